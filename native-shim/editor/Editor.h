#pragma once

#include "plugin/Processor.h"

namespace tragus::editor {

/** The plugin's window. It draws what the engine publishes, and holds no DSP. */
std::unique_ptr<juce::AudioProcessorEditor> create(Processor& processor);

} // namespace tragus::editor

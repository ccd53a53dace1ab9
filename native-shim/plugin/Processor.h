#pragma once

#include "plugin/HostParameter.h"
#include "plugin/Instance.h"

#include <juce_audio_processors/juce_audio_processors.h>

namespace tragus {

class Vst3Audio;

/** Presents an Instance to JUCE. */
class Processor final : public juce::AudioProcessor, public juce::VST3ClientExtensions {
public:
    Processor();
    ~Processor() override;

    Instance& instance() { return core; }

    /** Throws std::bad_optional_access for an id that is not in the table. */
    HostParameter& parameter(const std::string& id) const { return *parameters[table::indexOf(id).value()]; }

    bool isBusesLayoutSupported(const BusesLayout& layout) const override;
    void prepareToPlay(double rateHz, int maxFrames) override;
    void releaseResources() override {}
    void reset() override { core.reset(); }
    using AudioProcessor::processBlock;
    void processBlock(juce::AudioBuffer<float>& buffer, juce::MidiBuffer& midi) override;
    double getTailLengthSeconds() const override { return core.tailSeconds(); }
    juce::AudioProcessorParameter* getBypassParameter() const override { return parameters.back(); }

    int getNumPrograms() override { return static_cast<int>(table::programs().size()); }
    int getCurrentProgram() override { return static_cast<int>(core.settings().program()); }
    void setCurrentProgram(int index) override;
    const juce::String getProgramName(int index) override;
    void changeProgramName(int /*index*/, const juce::String& /*name*/) override {}

    void getStateInformation(juce::MemoryBlock& state) override;
    void setStateInformation(const void* state, int size) override;

    const juce::String getName() const override { return "Tragus"; }
    bool acceptsMidi() const override { return false; }
    bool producesMidi() const override { return false; }
    bool hasEditor() const override { return true; }
    juce::AudioProcessorEditor* createEditor() override;

    int32_t queryIAudioProcessor(const Steinberg::TUID id, void** found) override;

private:
    void tellHost(Instance::Change change);
    void announceValues();

    std::vector<HostParameter*> parameters;
    std::unique_ptr<Vst3Audio> vst3Audio;
    /** JUCE's channel for each of the engine's, where the audio does come through JUCE. */
    std::vector<int> inputChannels;
    std::vector<int> outputChannels;
    Instance core{[this](Instance::Change change) { tellHost(change); }};
};

} // namespace tragus

#pragma once

#include "plugin/Buses.h"
#include "plugin/Instance.h"

#include <pluginterfaces/vst/ivstaudioprocessor.h>

namespace tragus {

/**
 * Stands in front of JUCE's IAudioProcessor, and takes the audio past it. JUCE's own overruns its buffers on a block
 * that is longer than announced, plays silence when Ardour passes more channels than it asked for, reorders channels by
 * labels that may be wrong, and in version 7 allocates in every block.
 */
class Vst3Audio final : public Steinberg::Vst::IAudioProcessor {
public:
    Vst3Audio(Steinberg::Vst::IAudioProcessor& juceProcessor, Instance& pluginInstance);

    /** Prepares the instance for the buses that the host has agreed to. */
    void prepare(double rateHz, int maxFrames);

    Steinberg::tresult PLUGIN_API setBusArrangements(Steinberg::Vst::SpeakerArrangement* inputs,
                                                     Steinberg::int32 inputCount,
                                                     Steinberg::Vst::SpeakerArrangement* outputs,
                                                     Steinberg::int32 outputCount) override;
    Steinberg::tresult PLUGIN_API getBusArrangement(Steinberg::Vst::BusDirection direction, Steinberg::int32 index,
                                                    Steinberg::Vst::SpeakerArrangement& arrangement) override;
    Steinberg::tresult PLUGIN_API process(Steinberg::Vst::ProcessData& data) override;

    Steinberg::tresult PLUGIN_API queryInterface(const Steinberg::TUID id, void** found) override {
        return inner.queryInterface(id, found);
    }
    Steinberg::uint32 PLUGIN_API addRef() override { return inner.addRef(); }
    Steinberg::uint32 PLUGIN_API release() override { return inner.release(); }
    Steinberg::tresult PLUGIN_API canProcessSampleSize(Steinberg::int32 size) override {
        return inner.canProcessSampleSize(size);
    }
    Steinberg::uint32 PLUGIN_API getLatencySamples() override { return inner.getLatencySamples(); }
    Steinberg::uint32 PLUGIN_API getTailSamples() override { return inner.getTailSamples(); }
    Steinberg::tresult PLUGIN_API setupProcessing(Steinberg::Vst::ProcessSetup& setup) override {
        return inner.setupProcessing(setup);
    }
    Steinberg::tresult PLUGIN_API setProcessing(Steinberg::TBool state) override { return inner.setProcessing(state); }

private:
    Steinberg::Vst::IAudioProcessor& inner;
    Instance& instance;
    Steinberg::Vst::SpeakerArrangement input = buses::wideDefault;
    Steinberg::Vst::SpeakerArrangement output = buses::stereo;
    /** The host's channel for each of the engine's outputs. */
    std::array<int, buses::maxChannels> outputChannels{};
};

} // namespace tragus

#include "plugin/Vst3Audio.h"

#include <algorithm>
#include <numeric>

namespace tragus {

using namespace Steinberg;

Vst3Audio::Vst3Audio(Vst::IAudioProcessor& juceProcessor, Instance& pluginInstance)
    : inner(juceProcessor), instance(pluginInstance) {
    std::iota(outputChannels.begin(), outputChannels.end(), 0);
}

void Vst3Audio::prepare(double rateHz, int maxFrames) {
    const auto channels = buses::channelsInOrder(buses::speakersOf(output), buses::maxChannels, "wav");
    std::copy(channels.begin(), channels.end(), outputChannels.begin());
    instance.prepare(rateHz, maxFrames, buses::wiringOf(input, output));
}

tresult PLUGIN_API Vst3Audio::setBusArrangements(Vst::SpeakerArrangement* inputs, int32 inputCount,
                                                 Vst::SpeakerArrangement* outputs, int32 outputCount) {
    const tresult result = inner.setBusArrangements(inputs, inputCount, outputs, outputCount);
    if (result == kResultTrue) {
        input = inputCount > 0 ? inputs[0] : input;
        output = outputCount > 0 ? outputs[0] : output;
    } else { // JUCE has moved to the nearest buses that it can offer.
        inner.getBusArrangement(Vst::kInput, 0, input);
        inner.getBusArrangement(Vst::kOutput, 0, output);
    }
    return result;
}

tresult PLUGIN_API Vst3Audio::getBusArrangement(Vst::BusDirection direction, int32 index,
                                                Vst::SpeakerArrangement& arrangement) {
    if (index != 0) {
        return kResultFalse;
    }
    arrangement = direction == Vst::kInput ? input : output;
    return kResultTrue;
}

tresult PLUGIN_API Vst3Audio::process(Vst::ProcessData& data) {
    // Without audio, JUCE only exchanges parameter changes.
    Vst::ProcessData changes = data;
    changes.numSamples = changes.numInputs = changes.numOutputs = 0;
    inner.process(changes);
    if (data.symbolicSampleSize != Vst::kSample32) {
        return kResultFalse;
    }

    HostBlock block{nullptr, 0, nullptr, 0, data.numSamples, data.processMode == Vst::kOffline};
    if (data.numInputs > 0 && data.inputs != nullptr && data.inputs->channelBuffers32 != nullptr) {
        block.inputs = data.inputs->channelBuffers32;
        block.inputCount = data.inputs->numChannels;
    }
    std::array<float*, buses::maxChannels> sorted{};
    if (data.numOutputs > 0 && data.outputs != nullptr && data.outputs->channelBuffers32 != nullptr) {
        std::transform(outputChannels.begin(), outputChannels.end(), sorted.begin(), [&](int channel) {
            return channel < data.outputs->numChannels ? data.outputs->channelBuffers32[channel] : nullptr;
        });
        block.outputs = sorted.data();
        block.outputCount = buses::maxChannels;
        data.outputs->silenceFlags = 0;
    }
    instance.process(block);
    return kResultTrue;
}

} // namespace tragus

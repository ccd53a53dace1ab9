#include "plugin/Processor.h"

#include "editor/Editor.h"
#include "plugin/Vst3Audio.h"

namespace tragus {
namespace {

using Channels = juce::AudioChannelSet;

Channels defaultInput() {
    if (juce::PluginHostType::getPluginLoadedAs() != juce::AudioProcessor::wrapperType_VST3) {
        return Channels::stereo();
    }
    // What VST3 knows as buses::wideDefault.
    Channels wide;
    for (int type = Channels::left; type <= Channels::topRearLeft; ++type) {
        wide.addChannel(static_cast<Channels::ChannelType>(type));
    }
    return wide;
}

/** The names of tragus.geometry.Speaker for JUCE's channels; none if one has no such name. */
std::vector<std::string> speakersOf(const Channels& channels) {
    const bool hasSides = channels.getChannelIndexForType(Channels::leftSurroundSide) >= 0;
    std::map<Channels::ChannelType, std::string> names{{Channels::centre, "CENTRE"}, {Channels::LFE, "LFE"}};
    const auto pair = [&](Channels::ChannelType left, Channels::ChannelType right, const std::string& place) {
        names[left] = place + "LEFT";
        names[right] = place + "RIGHT";
    };
    pair(Channels::left, Channels::right, "");
    pair(Channels::wideLeft, Channels::wideRight, "WIDE_");
    pair(Channels::leftSurround, Channels::rightSurround, hasSides ? "REAR_" : "SIDE_");
    pair(Channels::leftSurroundSide, Channels::rightSurroundSide, "SIDE_");
    pair(Channels::leftSurroundRear, Channels::rightSurroundRear, "REAR_");
    pair(Channels::topFrontLeft, Channels::topFrontRight, "TOP_FRONT_");
    pair(Channels::topSideLeft, Channels::topSideRight, "TOP_SIDE_");
    pair(Channels::topRearLeft, Channels::topRearRight, "TOP_REAR_");
    std::vector<std::string> speakers;
    for (const auto type : channels.getChannelTypes()) {
        speakers.push_back(names[type]);
    }
    return buses::isBed(speakers) ? speakers : std::vector<std::string>{};
}

} // namespace

Processor::Processor()
    : AudioProcessor(BusesProperties().withInput("Input", defaultInput()).withOutput("Output", Channels::stereo())) {
    std::vector<std::unique_ptr<juce::AudioProcessorParameterGroup>> groups;
    for (std::size_t index = 0; index < table::parameters().size(); ++index) {
        const juce::String title = table::parameters()[index].group;
        auto group = std::find_if(groups.begin(), groups.end(), [&](auto& known) { return known->getName() == title; });
        if (group == groups.end()) {
            const auto id = title.toLowerCase().retainCharacters("abcdefghijklmnopqrstuvwxyz0123456789");
            group = groups.insert(group, std::make_unique<juce::AudioProcessorParameterGroup>(id, title, " | "));
        }
        auto parameter = std::make_unique<HostParameter>(core.settings(), index);
        parameters.push_back(parameter.get());
        (*group)->addChild(std::move(parameter));
    }
    for (auto& group : groups) {
        addParameterGroup(std::move(group));
    }
}

Processor::~Processor() = default;

bool Processor::isBusesLayoutSupported(const BusesLayout& layout) const {
    const int inputs = layout.getMainInputChannels();
    const int outputs = layout.getMainOutputChannels();
    return inputs >= 1 && inputs <= buses::maxChannels && outputs >= 2 && outputs <= buses::maxChannels;
}

void Processor::prepareToPlay(double rateHz, int maxFrames) {
    if (vst3Audio) {
        vst3Audio->prepare(rateHz, maxFrames);
        return;
    }
    // JUCE has sorted the channels its own way. They go back into the order of an Audio Unit, which the user can name.
    const Channels input = getChannelLayoutOfBus(true, 0);
    const auto speakers = speakersOf(input);
    Wiring wiring{input.size(), getMainBusNumOutputChannels(), {}, input.getAmbisonicOrder() > 0 ? "ambix" : "", false};
    inputChannels = buses::channelsInOrder(speakers, wiring.inputs, "itu");
    outputChannels = buses::channelsInOrder(speakersOf(getChannelLayoutOfBus(false, 0)), wiring.outputs, "wav");
    for (std::size_t channel = 0; channel < speakers.size(); ++channel) {
        wiring.speakers.push_back(speakers[static_cast<std::size_t>(inputChannels[channel])]);
    }
    core.prepare(rateHz, maxFrames, wiring);
}

void Processor::processBlock(juce::AudioBuffer<float>& buffer, juce::MidiBuffer& /*midi*/) {
    const auto sorted = [&](const std::vector<int>& channels) {
        std::array<float*, buses::maxChannels> pointers{};
        std::transform(channels.begin(), channels.end(), pointers.begin(), [&](int channel) {
            return channel < buffer.getNumChannels() ? buffer.getWritePointer(channel) : nullptr;
        });
        return pointers;
    };
    const auto inputs = sorted(inputChannels);
    const auto outputs = sorted(outputChannels);
    core.process({inputs.data(), buses::maxChannels, outputs.data(), buses::maxChannels, buffer.getNumSamples(),
                  isNonRealtime()});
}

void Processor::setCurrentProgram(int index) {
    core.settings().setProgram(static_cast<std::size_t>(index));
    announceValues();
    updateHostDisplay(ChangeDetails().withProgramChanged(true));
}

const juce::String Processor::getProgramName(int index) { // NOLINT(readability-const-return-type)
    return juce::isPositiveAndBelow(index, getNumPrograms()) ? table::programs()[static_cast<std::size_t>(index)].name
                                                             : "";
}

void Processor::getStateInformation(juce::MemoryBlock& state) {
    const std::string text = core.saveState();
    state.append(text.data(), text.size());
}

void Processor::setStateInformation(const void* state, int size) {
    core.restoreState({static_cast<const char*>(state), static_cast<std::size_t>(std::max(size, 0))});
    announceValues();
}

juce::AudioProcessorEditor* Processor::createEditor() { return editor::create(*this).release(); }

int32_t Processor::queryIAudioProcessor(const Steinberg::TUID id, void** found) {
    // JUCE's VST3 component makes itself the play head, which is the one pointer to it that a plugin gets.
    auto* component = dynamic_cast<Steinberg::Vst::IAudioProcessor*>(getPlayHead());
    if (component == nullptr || !Steinberg::FUnknownPrivate::iidEqual(id, Steinberg::Vst::IAudioProcessor_iid)) {
        return VST3ClientExtensions::queryIAudioProcessor(id, found);
    }
    if (!vst3Audio) {
        vst3Audio = std::make_unique<Vst3Audio>(*component, core);
    }
    vst3Audio->addRef();
    *found = static_cast<Steinberg::Vst::IAudioProcessor*>(vst3Audio.get());
    return Steinberg::kResultOk;
}

void Processor::tellHost(Instance::Change change) {
    if (change == Instance::Change::latency) {
        setLatencySamples(core.latencyFrames());
    } else {
        updateHostDisplay(ChangeDetails().withNonParameterStateChanged(true));
    }
}

void Processor::announceValues() {
    for (HostParameter* parameter : parameters) {
        parameter->announce();
    }
}

} // namespace tragus

juce::AudioProcessor* JUCE_CALLTYPE createPluginFilter() { return new tragus::Processor(); }

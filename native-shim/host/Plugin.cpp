#include "host/Plugin.h"

#include <array>
#include <cstring>
#include <pluginterfaces/vst/ivstmessage.h>
#include <stdexcept>

namespace tragus::host {
namespace {

constexpr std::size_t mostChannels = 64;
constexpr std::size_t mostChangesInBlock = 1024;

void require(tresult result, const char* step) {
    if (result != kResultOk) {
        throw std::runtime_error(std::string("the plugin refused ") + step);
    }
}

template <typename Interface> Interface* query(Steinberg::FUnknown* object, const Steinberg::TUID id) {
    void* found = nullptr;
    require(object->queryInterface(id, &found), "an interface");
    return static_cast<Interface*>(found);
}

template <typename Interface> Interface* create(const Module& module, const char* classId, const char* id) {
    void* made = nullptr;
    require(module.factory().createInstance(classId, id, &made), "to be created");
    auto* object = static_cast<Interface*>(made);
    require(object->initialize(nullptr), "initialize");
    return object;
}

} // namespace

std::string stateWith(const Values& parameters, const Values& texts) {
    std::string state = "tragus-state 1\n";
    for (const auto& [id, text] : parameters) {
        state.append("parameter.").append(id).append("=").append(text).append("\n");
    }
    for (const auto& [name, text] : texts) {
        state.append("text.").append(name).append("=").append(text).append("\n");
    }
    return state + "end\n";
}

Plugin::Plugin(const Module& module) {
    Steinberg::PClassInfo effect;
    require(module.factory().getClassInfo(0, &effect), "to name its class");
    component = create<vst::IComponent>(module, effect.cid, vst::IComponent_iid);
    processor = query<vst::IAudioProcessor>(component, vst::IAudioProcessor_iid);
    Steinberg::TUID controllerClass;
    require(component->getControllerClassId(controllerClass), "to name its controller");
    controller = create<vst::IEditController>(module, controllerClass, vst::IEditController_iid);
    controller->setComponentHandler(&notices);
    connect(true);
    changes.list.reserve(mostChangesInBlock);
}

Plugin::Plugin(const Module& module, const Setup& setup, const Values& parameters) : Plugin(module) {
    for (const auto& [id, text] : parameters) {
        hostValueOf(id, text); // A state would ignore an unknown id.
    }
    restore(stateWith(parameters));
    prepare(setup);
}

Plugin::~Plugin() {
    release();
    connect(false);
    controller->setComponentHandler(nullptr);
    controller->terminate();
    component->terminate();
    controller->release();
    processor->release();
    component->release();
}

void Plugin::connect(bool connected) {
    auto* audioSide = query<vst::IConnectionPoint>(component, vst::IConnectionPoint_iid);
    auto* controlSide = query<vst::IConnectionPoint>(controller, vst::IConnectionPoint_iid);
    const auto step = connected ? &vst::IConnectionPoint::connect : &vst::IConnectionPoint::disconnect;
    (audioSide->*step)(controlSide);
    (controlSide->*step)(audioSide);
    audioSide->release();
    controlSide->release();
}

void Plugin::prepare(const Setup& setup) {
    release();
    Setup buses = setup;
    require(processor->setBusArrangements(&buses.input, 1, &buses.output, 1), "the buses");
    component->activateBus(vst::kAudio, vst::kInput, 0, 1);
    component->activateBus(vst::kAudio, vst::kOutput, 0, 1);
    activate(setup);
}

void Plugin::activate(const Setup& setup) {
    current = setup;
    vst::ProcessSetup announced{setup.offline ? vst::kOffline : vst::kRealtime, vst::kSample32, setup.maxFrames,
                                setup.rateHz};
    require(processor->setupProcessing(announced), "setupProcessing");
    require(component->setActive(1), "setActive");
    processor->setProcessing(1);
    active = true;
}

void Plugin::release() {
    if (active) {
        processor->setProcessing(0);
        component->setActive(0);
        active = false;
    }
}

vst::ParamID Plugin::hostId(const std::string& id) {
    vst::ParamID hash = 0;
    for (const char letter : id) {
        hash = 31 * hash + static_cast<unsigned char>(letter);
    }
    return hash & 0x7fffffffU;
}

std::vector<vst::ParameterInfo> Plugin::parameters() const {
    std::vector<vst::ParameterInfo> all(static_cast<std::size_t>(controller->getParameterCount()));
    for (std::size_t index = 0; index < all.size(); ++index) {
        controller->getParameterInfo(static_cast<int32>(index), all[index]);
    }
    return all;
}

double Plugin::hostValueOf(const std::string& id, const std::string& text) const {
    std::vector<vst::TChar> wide(text.begin(), text.end());
    wide.push_back(0);
    double hostValue = 0;
    require(controller->getParamValueByString(hostId(id), wide.data(), hostValue), ("the parameter " + id).c_str());
    return hostValue;
}

std::string Plugin::textOf(vst::ParamID id, double hostValue) const {
    vst::String128 wide{};
    require(controller->getParamStringByValue(id, hostValue, wide), "to show a value");
    return {std::begin(wide), std::find(std::begin(wide), std::end(wide), 0)};
}

std::string Plugin::get(const std::string& id) const {
    return textOf(hostId(id), controller->getParamNormalized(hostId(id)));
}

void Plugin::set(const std::string& id, const std::string& text) {
    const double hostValue = hostValueOf(id, text);
    controller->setParamNormalized(hostId(id), hostValue);
    automate(hostId(id), hostValue);
}

std::string Plugin::state() const {
    ByteStream stream;
    require(component->getState(&stream), "to save");
    return stream.bytes;
}

void Plugin::restore(const std::string& state) {
    ByteStream stream;
    stream.bytes = state;
    component->setState(&stream);
    stream.position = 0;
    controller->setComponentState(&stream);
}

void Plugin::process(const Audio& in, Audio& out, int at, int frames) {
    std::array<float*, mostChannels> inputs;
    std::array<float*, mostChannels> outputs;
    std::transform(in.begin(), in.end(), inputs.begin(),
                   [&](const Channel& channel) { return const_cast<float*>(channel.data()) + at; });
    std::transform(out.begin(), out.end(), outputs.begin(), [&](Channel& channel) { return channel.data() + at; });
    vst::AudioBusBuffers inputBus;
    inputBus.numChannels = static_cast<int32>(in.size());
    inputBus.channelBuffers32 = inputs.data();
    vst::AudioBusBuffers outputBus;
    outputBus.numChannels = static_cast<int32>(out.size());
    outputBus.channelBuffers32 = outputs.data();

    vst::ProcessData data;
    data.processMode = current.offline ? vst::kOffline : vst::kRealtime;
    data.numSamples = frames;
    data.numInputs = data.numOutputs = 1;
    data.inputs = &inputBus;
    data.outputs = &outputBus;
    data.inputParameterChanges = &changes;
    require(processor->process(data), "a block");
    changes.list.clear();
}

Audio Plugin::render(const Audio& in, int blockFrames) {
    const int step = blockFrames > 0 ? blockFrames : current.maxFrames;
    Audio out = silence(vst::SpeakerArr::getChannelCount(current.output), framesOf(in));
    for (int at = 0; at < framesOf(in); at += step) {
        process(in, out, at, std::min(step, framesOf(in) - at));
    }
    return out;
}

} // namespace tragus::host

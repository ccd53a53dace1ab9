#pragma once

#include "host/Audio.h"
#include "host/Module.h"
#include "host/Objects.h"

#include <map>
#include <pluginterfaces/vst/ivstaudioprocessor.h>
#include <pluginterfaces/vst/ivstcomponent.h>

namespace tragus::host {

/** Names and texts: parameters by id with their values as a user types them, or text settings. */
using Values = std::map<std::string, std::string>;

struct Setup {
    vst::SpeakerArrangement input = vst::SpeakerArr::k51;
    vst::SpeakerArrangement output = vst::SpeakerArr::kStereo;
    double rateHz = 48000;
    int maxFrames = 128;
    bool offline = true;
};

/** N channels as a host without labels asks for them. */
constexpr vst::SpeakerArrangement unlabelled(int channels) { return (vst::SpeakerArrangement{1} << channels) - 1; }

/** A saved state with these parameters and text settings, and the defaults for the rest. */
std::string stateWith(const Values& parameters, const Values& texts = {});

/** One instance. Parameters go by their text ids. */
class Plugin {
public:
    explicit Plugin(const Module& module);

    /** Restores `parameters` as a state, and prepares. */
    Plugin(const Module& module, const Setup& setup, const Values& parameters = {});
    ~Plugin();
    Plugin(const Plugin&) = delete;
    Plugin& operator=(const Plugin&) = delete;

    /** Releases if need be, sets the buses, and activates. */
    void prepare(const Setup& setup);

    /** Announces a rate and a block size and activates, whether or not it is active. */
    void activate(const Setup& setup);
    void release();

    static vst::ParamID hostId(const std::string& id);
    std::vector<vst::ParameterInfo> parameters() const;
    double hostValueOf(const std::string& id, const std::string& text) const;
    std::string textOf(vst::ParamID id, double hostValue) const;

    /** The current value, as the host shows it. */
    std::string get(const std::string& id) const;

    /** Sends a value with the next block, as automation does. It does not allocate. */
    void automate(vst::ParamID id, double hostValue) { changes.list.emplace_back(id, hostValue); }

    /** Sets a value as a user does in the host's own controls. */
    void set(const std::string& id, const std::string& text);

    std::string state() const;
    void restore(const std::string& state);

    /** One block, from frame `at` of both. It passes as many channels as they have, and does not allocate. */
    void process(const Audio& in, Audio& out, int at, int frames);

    /** All of `in`, in blocks of the announced size unless another is given. */
    Audio render(const Audio& in, int blockFrames = 0);

    int latencyFrames() const { return static_cast<int>(processor->getLatencySamples()); }

    vst::IComponent* component = nullptr;
    vst::IAudioProcessor* processor = nullptr;
    vst::IEditController* controller = nullptr;
    Notices notices;

private:
    void connect(bool connected);

    Setup current;
    Changes changes;
    bool active = false;
};

} // namespace tragus::host

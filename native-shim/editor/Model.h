#pragma once

#include "editor/Theme.h"
#include "plugin/Processor.h"

#include <deque>
#include <set>

namespace tragus::editor {

constexpr int ticksPerSecond = 30;
constexpr float silenceDb = -120;

/** Where a source stands. */
struct Place {
    float azimuthDeg;
    float elevationDeg;
    float metres;
};

/** One input channel that plays. */
struct Channel {
    juce::String label;
    std::optional<Place> place;
    float levelDb = silenceDb;
    bool silent = false;
};

/** All that the editor knows: the parameters, and the latest answers of tragus.bridge.EditorFeed. */
class Model {
public:
    using Reply = std::function<void(const juce::var&)>;

    explicit Model(Processor& owner) : processor(owner) {}

    Processor& processor;
    /** Each runs after every tick. Whoever adds one lives as long as the editor. */
    std::vector<std::function<void()>> onTick;
    /** The ids of the parameters that have a control. */
    std::set<std::string> shown;

    juce::var view;
    juce::var curves;
    std::vector<Channel> channels;
    /** Peaks since the last tick. */
    std::vector<float> outputsDb;
    int selected = 0;
    bool clicking = false;

    float value(const std::string& id) const {
        const HostParameter& parameter = processor.parameter(id);
        return parameter.row.fromHost(parameter.getValue());
    }

    /** One whole gesture. */
    void set(const std::string& id, float wanted) const {
        HostParameter& parameter = processor.parameter(id);
        if (!juce::approximatelyEqual(parameter.getValue(), parameter.row.toHost(wanted))) {
            parameter.beginChangeGesture();
            parameter.setValueNotifyingHost(parameter.row.toHost(wanted));
            parameter.endChangeGesture();
        }
    }

    juce::String setting(const std::string& name) const { return utf8(processor.instance().setting(name)); }
    void setSetting(const std::string& name, const juce::String& text) const {
        processor.instance().setSetting(name, text.toStdString());
    }
    juce::String status(const std::string& name) const { return utf8(processor.instance().status(name)); }

    bool playsMeasuredRoom() const { return status("hrtf.room").isNotEmpty(); }
    bool hasObjects() const { return view["kind"] == "objects"; }
    static std::string objectId(int index, const char* part) { return "obj" + std::to_string(index + 1) + "_" + part; }

    /** `reply` runs in a later tick, unless the request fails, which leaves a complaint. */
    void request(const char* command, const juce::String& argument, Reply reply) {
        pending.push_back({compose(command, argument), std::move(reply)});
    }

    /** What went wrong with the user's last action. It stands for some seconds. */
    void complain(const juce::String& text) {
        complaintText = text;
        complaintTicks = 12 * ticksPerSecond;
    }
    juce::String complaint() const { return complaintTicks > 0 ? complaintText : juce::String(); }

    void tick() {
        --complaintTicks;
        std::fill(outputsDb.begin(), outputsDb.end(), silenceDb);
        for (Channel& channel : channels) {
            channel.levelDb = fallen(channel.levelDb);
        }
        if (servePending()) {
            fetchCurves();
            fetchView();
        }
        for (const auto& listener : onTick) {
            listener();
        }
    }

    /** A meter's reading one tick later, if nothing louder has come. */
    static float fallen(float levelDb) { return std::max(silenceDb, levelDb - 36.0F / ticksPerSecond); }

private:
    struct Request {
        std::string text;
        Reply reply;
        int ticksLeft = 10 * ticksPerSecond;
    };

    std::string compose(const char* command, const juce::String& argument) {
        const Settings& settings = processor.instance().settings();
        if (const auto revision = settings.valueRevision(); valuesRevision != revision) {
            valuesRevision = revision;
            values.clear();
            for (std::size_t index = 0; index < table::parameters().size(); ++index) {
                values += table::parameters()[index].toExactText(settings.value(index)) + " ";
            }
        }
        return command + (" " + std::to_string(++serial)) + "\n" + values + "\n" + argument.toStdString();
    }

    juce::var ask(const std::string& text) const { return juce::JSON::parse(utf8(processor.instance().ask(text))); }

    /** Returns whether the engine is free for other requests. It keeps only its last answer for a second try. */
    bool servePending() {
        if (pending.empty()) {
            return true;
        }
        const juce::var answer = ask(pending.front().text);
        if (answer.isVoid() && --pending.front().ticksLeft > 0) {
            return false;
        }
        const Reply reply = pending.front().reply;
        pending.pop_front();
        if (answer.isVoid()) {
            complain("The engine does not answer. It starts when the host activates the plugin.");
        } else if (answer.hasProperty("error")) {
            complain(answer["error"]);
        } else if (reply) {
            reply(answer);
        }
        return true;
    }

    void fetchCurves() {
        if (const auto revision = processor.instance().settings().valueRevision(); curvesRevision != revision) {
            if (const juce::var answer = ask(compose("curves", {})); answer.hasProperty("decay")) {
                curves = answer;
                curvesRevision = revision;
            }
        }
    }

    void fetchView() {
        const juce::var answer = ask(compose("view", clicking ? "click" : ""));
        if (!answer.hasProperty("channels")) {
            return;
        }
        view = answer;
        channels.resize(static_cast<std::size_t>(view["channels"].size()));
        int index = 0;
        for (Channel& channel : channels) {
            const juce::var& fresh = view["channels"][index++];
            const juce::var& place = fresh["place"];
            channel = {fresh["label"],
                       place.isArray() ? std::optional(Place{place[0], place[1], place[2]}) : std::nullopt,
                       std::max<float>(channel.levelDb, fresh["level"]), fresh["silent"]};
        }
        selected = std::min(selected, index - 1);
        outputsDb.clear();
        for (const juce::var& level : *view["outputs"].getArray()) {
            outputsDb.push_back(level);
        }
    }

    std::deque<Request> pending;
    std::optional<std::uint32_t> valuesRevision;
    std::optional<std::uint32_t> curvesRevision;
    std::string values;
    // Starts anywhere, so that no request equals the last one of an earlier editor.
    std::uint32_t serial = juce::Time::getMillisecondCounter();
    juce::String complaintText;
    int complaintTicks = 0;
};

} // namespace tragus::editor

#pragma once

#include "plugin/Settings.h"
#include "plugin/Status.h"
#include "plugin/Steward.h"
#include "plugin/Stream.h"

#include <chrono>
#include <memory>

namespace tragus {

/** One instance of the plugin, whatever its format. Nothing that goes wrong in it reaches the host as an exception. */
class Instance {
public:
    enum class Change { latency, textSettings };

    /** `onChange` is called on any thread but the audio thread. */
    explicit Instance(std::function<void(Change)> onChange);
    ~Instance();
    Instance(const Instance&) = delete;
    Instance& operator=(const Instance&) = delete;

    /** Returns when the engine is ready to play, or has failed. The first call in a process starts the JVM. */
    void prepare(double rateHz, int maxFrames, const Wiring& wiring);

    /** Drops the sound in progress. Any thread may call it. */
    void reset() noexcept { stream.reset(); }

    void process(const HostBlock& block) noexcept;

    Settings& settings() { return userSettings; }
    std::string saveState() const { return userSettings.save().write(); }

    /** A state that cannot be read changes nothing, and leaves an error in the status. */
    void restoreState(std::string_view state);

    /** Text settings are saved with the project, and reach Java soon after they change, or before a bounce goes on. */
    std::string setting(const std::string& name) const;
    void setSetting(const std::string& name, const std::string& text);

    /** "input" is what the input is taken to be; "error" and "warning" give a line for each that stands. */
    std::string status(const std::string& name) const { return statusTexts.get(name); }

    /** Java's answer to the editor; empty if there is no engine, or if it is busy for more than a moment. */
    std::string ask(const std::string& request);

    int latencyFrames() const noexcept { return latency; }
    float tailSeconds() const noexcept { return tail; }

    /** The share of real time that processing takes, smoothed over about half a second. */
    float load() const noexcept { return smoothedLoad; }

private:
    struct Format {
        int rateHz;
        int maxFrames;
        Wiring wiring;
    };

    void render(const HostBlock& block) noexcept;

    // On the steward's thread:
    void startEngine();
    void sendSettings();
    void collectTexts();
    void reportLatency();
    void makeRound() noexcept;

    std::function<void(Change)> notify;
    Settings userSettings;
    Status statusTexts;
    Stream stream{userSettings};

    /** Held by `prepare` and by `process`, which plays silence rather than wait for it. */
    std::atomic_flag inUse = ATOMIC_FLAG_INIT;
    std::optional<Format> format;
    std::unique_ptr<Session> session;
    /** While this is set the audio thread may call the session; otherwise the steward may rebuild it. */
    std::atomic<bool> playing{false};
    std::atomic<bool> hasSession{false};
    std::atomic<bool> stackTooSmall{false};
    std::atomic<bool> asking{false};
    std::atomic<std::uint32_t> sentTextRevision{0};
    std::atomic<int> latency{0};
    std::atomic<float> tail{0};
    std::atomic<float> smoothedLoad{0};

    std::atomic<int> reportedLatency{0};
    int restarts = 0;
    std::optional<std::chrono::steady_clock::time_point> restartTime;

    // Last, so that its thread ends before the rest is destroyed.
    Steward steward{[this] { makeRound(); }};
};

} // namespace tragus

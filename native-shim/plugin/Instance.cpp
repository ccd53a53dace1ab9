#include "plugin/Instance.h"

#include <algorithm>
#include <cmath>

namespace tragus {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

constexpr int mostRestarts = 6;
constexpr auto firstRestartPause = 2s;
constexpr float loadSmoothingSeconds = 0.5F;

std::string fallbackNotice(const std::string& cause) {
    return "The engine is not running, so this is a plain stereo downmix: " + cause;
}

void silence(const HostBlock& block) noexcept {
    for (int output = 0; output < block.outputCount; ++output) {
        if (block.outputs[output] != nullptr) {
            std::fill_n(block.outputs[output], block.frames, 0.0F);
        }
    }
}

} // namespace

Instance::Instance(std::function<void(Change)> onChange) : notify(std::move(onChange)) {}

Instance::~Instance() {
    if (hasSession) {
        steward.post([this] { session.reset(); }).wait();
    }
}

void Instance::prepare(double rateHz, int maxFrames, const Wiring& wiring) {
    const Format wanted{static_cast<int>(std::lround(std::max(rateHz, 1.0))), maxFrames, wiring};
    while (inUse.test_and_set(std::memory_order_acquire)) {
        std::this_thread::yield();
    }
    const auto task = [&] {
        // Hosts prepare again after each change of latency, and some at each stop.
        if (!playing || format->rateHz != wanted.rateHz || format->maxFrames != wanted.maxFrames ||
            !(format->wiring == wanted.wiring)) {
            playing = false;
            format.reset();
            stream.prepare(wanted.rateHz, wanted.maxFrames, wanted.wiring);
            format = wanted;
            restarts = 0;
        }
        startEngine();
    };
    try {
        steward.post(task).get();
    } catch (const std::exception& failure) {
        statusTexts.set("error.engine", std::string("The plugin could not get ready: ") + failure.what());
    }
    stream.reset();
    inUse.clear(std::memory_order_release);
    reportedLatency = latency.load();
    notify(Change::latency);
}

void Instance::process(const HostBlock& block) noexcept {
    if (block.frames <= 0) {
        return;
    }
    if (inUse.test_and_set(std::memory_order_acquire)) {
        silence(block);
        return;
    }
    if (format) {
        render(block);
    } else {
        silence(block);
    }
    inUse.clear(std::memory_order_release);
}

void Instance::render(const HostBlock& block) noexcept {
    while (block.offline && playing && sentTextRevision != userSettings.textRevision()) {
        std::this_thread::sleep_for(1ms);
    }
    const auto start = Clock::now();
    const bool hadEngine = playing;
    const auto result = stream.process(block, hadEngine ? session.get() : nullptr, latency);
    if (result == Session::Result::done) {
        latency.store(stream.memory.controls.latencyFrames, std::memory_order_relaxed);
    } else if (result == Session::Result::stackTooSmall) {
        stackTooSmall = true;
    } else if (hadEngine) {
        playing = false;
    }
    const float blockSeconds = static_cast<float>(block.frames) / static_cast<float>(format->rateHz);
    const float share = std::chrono::duration<float>(Clock::now() - start).count() / blockSeconds;
    const float weight = std::min(1.0F, blockSeconds / loadSmoothingSeconds);
    smoothedLoad.store(smoothedLoad + weight * (share - smoothedLoad), std::memory_order_relaxed);
}

void Instance::restoreState(std::string_view state) {
    try {
        const State parsed = State::parse(state);
        userSettings.restore(parsed);
        statusTexts.set("error.state", "");
        statusTexts.set("warning.state", parsed.version > State::currentVersion
                                             ? "These settings come from a newer Tragus. What this one does not "
                                               "understand is not heard, but is kept."
                                             : "");
    } catch (const std::exception& failure) {
        statusTexts.set("error.state", std::string("The saved settings were not loaded: ") + failure.what());
    }
}

std::string Instance::setting(const std::string& name) const { return userSettings.texts()[name]; }

void Instance::setSetting(const std::string& name, const std::string& text) {
    if (userSettings.setText(name, text)) {
        notify(Change::textSettings);
    }
}

std::string Instance::ask(const std::string& request) {
    // A request that outlasts our patience is still carried out, and no others pile up behind it.
    if (!hasSession || asking.exchange(true)) {
        return {};
    }
    const auto answer = std::make_shared<std::string>();
    const auto task = [this, request, answer] {
        try {
            sendSettings();
            *answer = session->ask(request);
        } catch (const std::exception& failure) {
            statusTexts.set("error.bridge", failure.what());
        }
        asking = false;
    };
    return steward.post(task).wait_for(50ms) == std::future_status::ready ? *answer : std::string();
}

void Instance::startEngine() {
    restartTime.reset();
    try {
        if (!session) {
            session = std::make_unique<Session>(stream.memory);
            hasSession = true;
        }
        stream.shareValues();
        sendSettings();
        session->prepare(format->rateHz, format->wiring);
        latency = stream.memory.controls.latencyFrames;
        collectTexts();
        statusTexts.set("error.engine", "");
        playing = true;
    } catch (const std::exception& failure) {
        playing = false;
        statusTexts.set("error.engine", fallbackNotice(failure.what()));
    }
}

void Instance::sendSettings() {
    const auto revision = userSettings.textRevision();
    if (revision == sentTextRevision) {
        return;
    }
    try {
        session->configure(userSettings.texts());
    } catch (const std::exception& failure) {
        statusTexts.set("error.bridge", failure.what());
    }
    sentTextRevision = revision;
}

void Instance::collectTexts() {
    Texts status;
    Texts settings;
    session->poll(status, settings);
    tail = stream.memory.controls.tailSeconds;
    for (const auto& [name, text] : status) {
        statusTexts.set(name, name == "error.engine" && !text.empty() ? fallbackNotice(text) : text);
    }
    for (const auto& [name, text] : settings) {
        userSettings.setText(name, text);
    }
}

void Instance::reportLatency() {
    const int frames = latency;
    if (reportedLatency.exchange(frames) != frames) {
        notify(Change::latency);
    }
}

void Instance::makeRound() noexcept {
    try {
        if (session) {
            sendSettings();
            collectTexts();
            statusTexts.set("error.bridge", "");
        }
    } catch (const std::exception& failure) {
        statusTexts.set("error.bridge", std::string("The engine does not answer: ") + failure.what());
    }
    if (stackTooSmall.exchange(false)) {
        statusTexts.set("error.thread", fallbackNotice("the host's audio thread has too small a stack for Java"));
    }
    // What failed for want of memory often works once the garbage is gone.
    if (!playing && format && restarts < mostRestarts && !restartTime) {
        restartTime = Clock::now() + firstRestartPause * (1 << restarts);
    } else if (restartTime && Clock::now() > *restartTime) {
        ++restarts;
        startEngine();
    }
    reportLatency();
}

} // namespace tragus

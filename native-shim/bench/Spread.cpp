#include "bench/Bench.h"
#include "host/Java.h"
#include "plugin/Table.h"

#include <chrono>
#include <cmath>
#include <future>
#include <iostream>
#include <list>
#include <random>
#include <thread>

namespace tragus::bench {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

constexpr int inputs = 12;
constexpr int instances = 8;
constexpr int glidesPerBlock = 4;
constexpr int blocksPerModeChange = 47;
constexpr auto reloadPause = 1s;
constexpr int audioPriority = 70;

struct Paced {
    std::vector<double> microseconds;
    bool realTime = false;
};

/** Runs `work` when each block is due, and notes how long after that moment it was done. */
Paced pace(const Work& work, Clock::time_point start, int blocks) {
    Paced result;
    result.microseconds.reserve(static_cast<std::size_t>(blocks));
    const sched_param priority{audioPriority};
    result.realTime = pthread_setschedparam(pthread_self(), SCHED_FIFO, &priority) == 0;
    const auto period = std::chrono::nanoseconds(std::lround(1000 * blockMicroseconds));
    auto due = start;
    for (int block = 0; block < blocks; ++block) {
        std::this_thread::sleep_until(due);
        work();
        const auto done = Clock::now();
        result.microseconds.push_back(std::chrono::duration<double, std::micro>(done - due).count());
        // After a miss a sound card goes on from the present; it does not catch up.
        due = std::max(due + period, done);
    }
    return result;
}

void printLine(const std::string& name, Paced paced) {
    auto& times = paced.microseconds;
    std::sort(times.begin(), times.end());
    const auto at = [&](double share) {
        return fixed(times[static_cast<std::size_t>(share * static_cast<double>(times.size() - 1))], 0);
    };
    const auto missed = times.end() - std::upper_bound(times.begin(), times.end(), blockMicroseconds);
    std::cout << "| " << name << (paced.realTime ? "" : ", without real-time priority") << " | " << at(0.5) << " | "
              << at(0.999) << " | " << at(1) << " | " << missed << " of " << times.size() << " |\n";
}

/** Sweeps every continuous parameter of every instance, and may set one choice after another at random. */
class Automation {
public:
    explicit Automation(bool withChoices) : switching(withChoices) {
        for (const table::Parameter& parameter : table::parameters()) {
            (parameter.kind == table::Kind::choice ? choices : glides).push_back(host::Plugin::hostId(parameter.id));
        }
    }

    void send(host::Plugin& plugin, int instance, int block) {
        const double seconds = block * blockMicroseconds * 1e-6;
        plugin.automate(yaw, std::fmod(0.5 + seconds / 2, 1));
        for (int step = 0; step < glidesPerBlock; ++step) {
            const auto index = static_cast<std::size_t>(block * glidesPerBlock + step) % glides.size();
            if (glides[index] != yaw) {
                const auto phase = static_cast<double>(index) + instance;
                plugin.automate(glides[index], 0.5 + 0.5 * std::sin(phase + seconds / 2));
            }
        }
        if (switching && block % blocksPerModeChange == 0 && block / blocksPerModeChange % instances == instance) {
            plugin.automate(choices[random() % choices.size()], std::uniform_real_distribution<>()(random));
        }
    }

private:
    const bool switching;
    const host::vst::ParamID yaw = host::Plugin::hostId("yaw");
    std::vector<host::vst::ParamID> glides;
    std::vector<host::vst::ParamID> choices;
    std::mt19937 random{1};
};

/** Swaps an instance's HRTF between the built-in one and a file, through its state, as a host's main thread would. */
void reloadHrtf(host::Plugin& plugin, const std::filesystem::path& file) {
    std::string state = plugin.state();
    const std::string without = std::regex_replace(state, std::regex("text\\.[^\n]*\n"), "");
    if (without == state) {
        plugin.restore(state.insert(state.find('\n') + 1, "text.hrtf=" + file.string() + "\n"));
    } else {
        plugin.restore(without);
    }
}

void spread(const Context& context, bool switching) {
    std::list<host::Plugin> plugins;
    for (int instance = 0; instance < instances; ++instance) {
        plugins.emplace_back(context.module, liveSetup(inputs));
    }
    host::java::allocatedBytes();
    const host::Audio in = host::noise(inputs, blockFrames);
    host::Audio out = host::silence(2, blockFrames);
    Automation automation(switching);
    int block = 0;
    std::int64_t bytesWhenAttached = 0;
    std::int64_t bytes = 0;
    const int blocks = static_cast<int>(context.pacedSeconds * 1e6 / blockMicroseconds);
    const Work playAll = [&] {
        if (block == 0) {
            // This attaches the thread, as the plugin would have; the time that takes is counted.
            bytesWhenAttached = host::java::allocatedBytes();
        }
        int instance = 0;
        for (host::Plugin& plugin : plugins) {
            automation.send(plugin, instance++, block);
            plugin.process(in, out, 0, blockFrames);
        }
        if (++block == blocks) {
            bytes = host::java::allocatedBytes() - bytesWhenAttached;
        }
    };

    const auto first = Clock::now() + 20ms;
    auto idle = std::async(std::launch::async, pace, [] {}, first, blocks);
    auto playing = std::async(std::launch::async, pace, playAll, first, blocks);
    std::vector<double> pss{pssMegabytes()};
    for (int reload = 0; playing.wait_for(reloadPause) != std::future_status::ready; ++reload) {
        if (switching) {
            reloadHrtf(*std::next(plugins.begin(), reload % instances), context.scratch / "hrtf.sofa");
        }
        // Reading it holds up the process's page faults, so it is done seldom.
        if (pss.size() == 1 && Clock::now() - first > std::chrono::duration<double>(context.pacedSeconds / 2)) {
            pss.push_back(pssMegabytes());
        }
    }

    std::cout << "| µs from due to done, of " << fixed(blockMicroseconds, 0)
              << " | Median | 99.9 % | Worst | Missed |\n| --- | --: | --: | --: | --: |\n";
    printLine(switching ? "Eight instances, switching" : "Eight instances, gliding", playing.get());
    printLine("A native thread that does nothing", idle.get());
    std::cout << "\nThe audio thread allocated " << bytes << " bytes. The process's PSS was " << fixed(pss.front(), 0)
              << " MB at the start, " << fixed(pss.back(), 0) << " MB halfway and " << fixed(pssMegabytes(), 0)
              << " MB at the end.\n\n";
}

} // namespace

void spreadGliding(const Context& context) { spread(context, false); }

void spreadSwitching(const Context& context) { spread(context, true); }

} // namespace tragus::bench

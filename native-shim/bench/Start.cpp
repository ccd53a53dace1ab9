#include "bench/Bench.h"

#include <chrono>
#include <fstream>
#include <iostream>
#include <list>
#include <thread>

namespace tragus::bench {
namespace {

using Clock = std::chrono::steady_clock;

constexpr int inputs = 12;
constexpr int laterInstances = 16;

/** Adds an instance, and returns the seconds until its first block has been played. */
double add(const Context& context, std::list<host::Plugin>& plugins) {
    const host::Audio in = host::noise(inputs, blockFrames);
    const auto before = Clock::now();
    plugins.emplace_back(context.module, liveSetup(inputs)).render(in);
    return std::chrono::duration<double>(Clock::now() - before).count();
}

double pssAfterPlaying(std::list<host::Plugin>& plugins) {
    const host::Audio in = host::noise(inputs, rateHz / 10);
    for (int tenth = 0; tenth < 50; ++tenth) {
        const auto due = Clock::now() + std::chrono::milliseconds(100);
        for (host::Plugin& plugin : plugins) {
            plugin.render(in);
        }
        std::this_thread::sleep_until(due);
    }
    return pssMegabytes();
}

} // namespace

double pssMegabytes() {
    std::ifstream rollup("/proc/self/smaps_rollup");
    double kibibytes = 0;
    std::string word;
    while (rollup >> word && word != "Pss:") {
    }
    rollup >> kibibytes;
    return kibibytes * 1024 / 1e6;
}

void start(const Context& context) {
    std::list<host::Plugin> plugins;
    const double emptyPss = pssMegabytes();
    const double firstSeconds = add(context, plugins);
    const double firstPss = pssAfterPlaying(plugins) - emptyPss;
    double slowestSeconds = 0;
    for (int instance = 0; instance < laterInstances; ++instance) {
        slowestSeconds = std::max(slowestSeconds, add(context, plugins));
    }
    const double laterPss = (pssAfterPlaying(plugins) - emptyPss - firstPss) / laterInstances;

    const auto line = [](const char* name, double value, int decimals, double target, const char* unit) {
        std::cout << "| " << name << " | " << fixed(value, decimals) << unit << " | " << verdict(value, target, unit)
                  << " |\n";
    };
    std::cout << "| 7.1.4 in the default room | Measured | Target |\n| --- | --: | --- |\n";
    line("First instance ready, with the JVM's start", firstSeconds, 2, 1.5, " s");
    line("Slowest of 16 later instances", slowestSeconds, 3, 0.1, " s");
    line("Memory (PSS) of the first instance", firstPss, 0, 200, " MB");
    line("Memory of each later one", laterPss, 1, 10, " MB");
    std::cout << '\n';
}

} // namespace tragus::bench

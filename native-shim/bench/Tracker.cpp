#include "bench/Bench.h"
#include "host/TrackerSender.h"

#include <chrono>
#include <cmath>
#include <iostream>
#include <thread>

namespace tragus::bench {
namespace {

using Clock = std::chrono::steady_clock;
using Milliseconds = std::chrono::duration<double, std::milli>;

constexpr int trials = 40;
// Enough for the slowest glide to settle.
constexpr int trialBlocks = 40;
constexpr double blockMs = blockMicroseconds / 1000;
constexpr float stepDeg = 10;

/** One cycle to a block, so that the output repeats exactly until something turns. */
host::Audio tone(int channels) {
    host::Audio audio = host::silence(channels, blockFrames);
    for (std::size_t frame = 0; frame < audio[0].size(); ++frame) {
        audio[0][frame] = static_cast<float>(std::sin(2 * std::acos(-1.0) * static_cast<double>(frame) / blockFrames));
    }
    return audio;
}

struct Delays {
    std::vector<double> firstMs;
    std::vector<double> halfMs;
};

/** Sends a packet at `phase` of a block, plays on in real time, and times the blocks' ends against it. */
void timePacket(host::Plugin& plugin, const host::Audio& in, const std::function<void()>& send, double phase,
                Delays& delays) {
    const host::Audio before = plugin.render(in);
    const auto start = Clock::now();
    std::this_thread::sleep_until(start + Milliseconds(phase * blockMs));
    const auto sent = Clock::now();
    send();
    std::vector<std::pair<double, host::Audio>> blocks;
    for (int block = 1; block <= trialBlocks; ++block) {
        std::this_thread::sleep_until(start + Milliseconds(block * blockMs));
        host::Audio out = plugin.render(in);
        blocks.emplace_back(Milliseconds(Clock::now() - sent).count(), std::move(out));
    }
    const double wholeDb = host::errorDb(blocks.back().second, before);
    const auto timeTo = [&](double shareDb) {
        return std::find_if(blocks.begin(), blocks.end() - 1,
                            [&](const auto& block) { return host::errorDb(block.second, before) > wholeDb + shareDb; })
            ->first;
    };
    delays.firstMs.push_back(timeTo(-40));
    delays.halfMs.push_back(timeTo(-6));
}

void row(const Context& context, const char* name, const char* input, int channels, bool moveObject) {
    const host::TrackerSender sender;
    host::Plugin plugin(context.module);
    plugin.restore(
        host::stateWith({{"input", input}, {"early", "off"}, {"late", "off"}}, {{"tracker", sender.setting("adm")}}));
    plugin.prepare(liveSetup(channels));
    const host::Audio in = tone(channels);
    Delays delays;
    // The first two fill the filters, and give the port time to open.
    for (int trial = -2; trial < trials; ++trial) {
        const float degrees = trial % 2 == 0 ? stepDeg : 0;
        const std::string packet =
            moveObject ? host::osc("/adm/obj/1/azim", {degrees}) : host::osc("/adm/lis/ypr", {degrees, 0, 0});
        delays = trial == 0 ? Delays{} : delays;
        timePacket(plugin, in, [&] { sender.send(packet); }, (std::abs(trial) + 0.5) / trials, delays);
    }
    std::sort(delays.firstMs.begin(), delays.firstMs.end());
    std::sort(delays.halfMs.begin(), delays.halfMs.end());
    std::cout << "| " << name << " | " << fixed(delays.firstMs[trials / 2], 1) << " | "
              << fixed(delays.firstMs.back(), 1) << " | " << verdict(delays.firstMs.back(), 10) << " | "
              << fixed(delays.halfMs[trials / 2], 1) << " |\n";
}

} // namespace

void tracker(const Context& context) {
    std::cout << "| From a packet to changed output, in ms | Median | Worst | Target | Half of the turn, median |\n"
              << "| --- | --: | --: | --- | --: |\n";
    row(context, "Head, 7.1.4 bed", "7.1.4", 12, false);
    row(context, "Head, 16 objects", "objects", 16, false);
    row(context, "One object, by ADM-OSC", "objects", 16, true);
    std::cout << '\n';
}

} // namespace tragus::bench

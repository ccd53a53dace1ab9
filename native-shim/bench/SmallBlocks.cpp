#include "bench/Bench.h"

#include <chrono>
#include <cmath>
#include <iostream>

namespace tragus::bench {

/** The parametric decoder works in frames of 2048 samples; this shows whether a small block ever pays for a whole one.
 */
void smallBlocks(const Context& context) {
    using Clock = std::chrono::steady_clock;
    constexpr int frames = 64;
    constexpr int loopBlocks = 256;
    constexpr int blocks = 40000;
    constexpr double deadlineMicroseconds = 1e6 * frames / rateHz;

    host::Setup setup = liveSetup(4);
    setup.maxFrames = frames;
    host::Plugin plugin(context.module, setup, {{"input", "ambix"}, {"decoder", "parametric"}});
    const host::Audio in = host::noise(4, loopBlocks * frames);
    host::Audio out = host::silence(2, loopBlocks * frames);
    const auto yaw = host::Plugin::hostId("yaw");
    int block = 0;
    const Work play = [&] {
        plugin.automate(yaw, std::fmod(0.5 * block * frames / rateHz, 1));
        plugin.process(in, out, block++ % loopBlocks * frames, frames);
    };
    warmUp({play});
    std::vector<double> microseconds(blocks);
    for (double& time : microseconds) {
        const auto before = Clock::now();
        play();
        time = std::chrono::duration<double, std::micro>(Clock::now() - before).count();
    }
    std::sort(microseconds.begin(), microseconds.end());
    const double slow = microseconds[blocks - blocks / 1000];
    std::cout << "| µs for a 64-sample block, of " << fixed(deadlineMicroseconds, 0)
              << " | Median | 99.9 % | Target |\n| --- | --: | --: | --- |\n"
              << "| Parametric decoder, default room, head turning | " << fixed(microseconds[blocks / 2], 1) << " | "
              << fixed(slow, 1) << " | " << verdict(slow, std::floor(deadlineMicroseconds / 4)) << " |\n\n";
}

} // namespace tragus::bench

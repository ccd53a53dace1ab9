#include "bench/Bench.h"

#include <chrono>
#include <iostream>

namespace tragus::bench {

// From naming the file to the first block through it, in a JVM that has read no SOFA file yet. A bounce waits for that.
void load(const Context& context) {
    host::Plugin plugin(context.module, host::Setup{});
    const host::Audio in = host::noise(6, blockFrames);
    plugin.render(in);
    const auto before = std::chrono::steady_clock::now();
    plugin.restore(host::stateWith({}, {{"hrtf", context.scratch / "sphere.sofa"}}));
    plugin.render(in);
    const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - before).count();
    if (plugin.state().find("text.hrtf.sha256=") == std::string::npos) {
        throw std::runtime_error("the plugin did not load sphere.sofa");
    }
    std::cout << "| Loading | Measured | Target |\n| --- | --: | --- |\n| A SOFA file of 2354 directions | "
              << fixed(seconds, 2) << " s | " << verdict(seconds, 1.5, " s") << " |\n\n";
}

} // namespace tragus::bench

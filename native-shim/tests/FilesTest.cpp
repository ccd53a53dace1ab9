#include "tests/Support.h"

#include <cmath>
#include <fstream>

using namespace tragus::host;

namespace {

constexpr int inputs = 6;

/** A ring of twelve directions, whose level says which way each faces. Another `gain` gives other contents. */
Path writeSet(const Path& file, float gain) {
    Audio set = silence(24, 128);
    for (std::size_t step = 0; step < 12; ++step) {
        const float leftward = std::sin(static_cast<float>(step) * 0.5236F);
        set[2 * step][30] = gain * (1 + 0.8F * leftward);
        set[2 * step + 1][30] = gain * (1 - 0.8F * leftward);
    }
    writeWav(file, set, rateHz);
    return file;
}

Audio bounce(Plugin& plugin) {
    plugin.prepare({});
    return plugin.render(noise(inputs, 4096));
}

/** Chooses the files in a new project, and gives what it saves. */
std::string projectWith(const Module& module, const Values& files, Audio& heard) {
    Plugin plugin(module, {});
    plugin.restore(stateWith(dry, files));
    heard = plugin.render(noise(inputs, 4096));
    CHECK(eventually([&] { return plugin.state().find("text.hrtf.sha256=") != std::string::npos; }));
    return plugin.state();
}

} // namespace

TEST_CASE("a reopened project plays its HRTF and headphone EQ from the first frame of a bounce") {
    const Module module(bundle());
    const Path eq = scratch() / "eq.txt";
    std::ofstream(eq) << "Preamp: -6 dB\nFilter 1: ON PK Fc 1000 Hz Gain 6 dB Q 1\n";
    Audio heard;
    const std::string project =
        projectWith(module, {{"hrtf", writeSet(scratch() / "Zo\xc3\xab = me.wav", 0.5F)}, {"headphone_eq", eq}}, heard);

    Plugin reopened(module);
    reopened.restore(project);
    CHECK(errorDb(bounce(reopened), heard) < sameDb);
    CHECK(reopened.state() == project);

    Plugin builtIn(module, {}, dry);
    CHECK(errorDb(bounce(builtIn), heard) > -6);
}

TEST_CASE("a project whose HRTF has moved or changed says so, plays the built-in set and keeps the reference") {
    const Module module(bundle());
    const Path set = writeSet(scratch() / "ears.wav", 0.5F);
    Audio heard;
    const std::string project = projectWith(module, {{"hrtf", set}}, heard);
    Plugin builtIn(module, {}, dry);
    const Audio expected = bounce(builtIn);

    const auto reopen = [&](const std::string& words) {
        Plugin plugin(module);
        plugin.restore(project);
        CHECK(errorDb(bounce(plugin), expected) < sameDb);
        CHECK(eventuallyLogs(set.string() + words));
        CHECK(plugin.state() == project);
    };
    writeSet(set, 0.25F);
    reopen(": has changed");
    std::filesystem::remove(set);
    reopen(": has moved");
}

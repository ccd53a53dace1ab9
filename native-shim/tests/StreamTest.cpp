// Whatever blocks, buses and samples the host sends.

#include "tests/Heap.h"
#include "tests/Support.h"

#include <cmath>
#include <random>
#include <unistd.h>

using namespace tragus::host;
namespace arrangements = vst::SpeakerArr;

namespace {

bool allAre(const Audio& audio, const std::function<bool(float)>& test) {
    return std::all_of(audio.begin(), audio.end(),
                       [&](const Channel& channel) { return std::all_of(channel.begin(), channel.end(), test); });
}

Values dryWith(const Values& more) {
    Values values = dry;
    values.insert(more.begin(), more.end());
    return values;
}

/** How late an impulse on the first input arrives, after a stretch of silence in which a fade would pass. */
int arrivalFrames(Plugin& plugin, int channels) {
    Audio in = silence(channels, 2 * fadeFrames + plugin.latencyFrames() + 512);
    in[0][2 * fadeFrames] = 1;
    const Channel left = plugin.render(in)[0];
    const auto loudest = std::max_element(left.begin(), left.end(), [](float a, float b) { return a * a < b * b; });
    return static_cast<int>(loudest - left.begin()) - 2 * fadeFrames;
}

} // namespace

TEST_CASE("blocks may be empty or longer than announced") {
    const Module module(bundle());
    const Audio in = noise(6, 40000);
    const Audio expected = Plugin(module, {}).render(in);
    for (const int blockFrames : {1, 37, 4096, 40000}) {
        CHECK(errorDb(Plugin(module, {}).render(in, blockFrames), expected) < sameDb);
    }

    Plugin plugin(module, {});
    Audio out = silence(2, framesOf(in));
    std::mt19937 random(1);
    for (int at = 0, frames = 0; at < framesOf(in); at += frames) {
        frames = std::min(random() % 3 == 0 ? 0 : static_cast<int>(random() % 700), framesOf(in) - at);
        plugin.process(in, out, at, frames);
    }
    CHECK(errorDb(out, expected) < sameDb);
}

TEST_CASE("after a change of rate or layout it sounds like a new instance") {
    const Module module(bundle());
    Plugin plugin(module);
    Audio early = noise(2, 128);
    plugin.process(early, early, 0, 128);
    CHECK(allAre(early, [](float sample) { return sample == 0; }));

    for (const Setup& setup : {Setup{arrangements::k51}, Setup{arrangements::k71_4, arrangements::kStereo, 96000, 64},
                               Setup{arrangements::kMono, arrangements::kStereo, 44100, 1024},
                               Setup{arrangements::kStereo, arrangements::k51, 192000, 16}, Setup{arrangements::k51}}) {
        const Audio in = noise(arrangements::getChannelCount(setup.input), 4096);
        plugin.prepare(setup);
        const Audio out = plugin.render(in);
        CHECK(levelDb(out[0]) > -40);
        CHECK(errorDb(out, Plugin(module, setup).render(in)) < sameDb);
    }
    // Without a release in between, at the same rate and at another.
    for (const double rate : {48000, 88200}) {
        const Setup setup{arrangements::k51, arrangements::kStereo, rate};
        const Audio in = noise(6, 4096);
        plugin.activate(setup);
        CHECK(errorDb(plugin.render(in), Plugin(module, setup).render(in)) < sameDb);
    }
    CHECK(logged().empty());
}

TEST_CASE("channels go by their labels and by their count where those mean nothing") {
    const Module module(bundle());
    const auto checkPlaysAs = [&](vst::SpeakerArrangement bus, const std::string& input,
                                  const std::vector<int>& order) {
        CAPTURE(input);
        const int channels = arrangements::getChannelCount(bus);
        const Audio in = noise(channels, 4096);
        Audio inWavOrder = in;
        std::transform(order.begin(), order.end(), inWavOrder.begin(),
                       [&](int channel) { return in[static_cast<std::size_t>(channel)]; });
        const Audio expected = Plugin(module, {unlabelled(channels)}, dryWith({{"input", input}})).render(inWavOrder);
        CHECK(errorDb(Plugin(module, {bus}, dry).render(in), expected) < sameDb);
    };
    checkPlaysAs(arrangements::kMono, "mono", {});
    checkPlaysAs(arrangements::k40Music, "quad", {});
    checkPlaysAs(arrangements::k71Music, "7.1", {});
    checkPlaysAs(arrangements::k51_4, "5.1.4", {});
    checkPlaysAs(arrangements::k71_2, "7.1.2", {});
    checkPlaysAs(arrangements::k71_4, "7.1.4", {});
    checkPlaysAs(arrangements::k91_6, "9.1.6", {6, 7, 2, 3, 4, 5, 8, 9, 10, 11, 12, 13, 14, 15, 0, 1});
    checkPlaysAs(arrangements::kAmbi3rdOrderACN, "ambix", {});
    checkPlaysAs(unlabelled(8), "7.1", {});
    checkPlaysAs(unlabelled(12), "7.1.4", {});
}

TEST_CASE("a bus that the host left alone plays as stereo and asks about the rest") {
    const Module module(bundle());
    Plugin plugin(module);
    plugin.activate({});
    Audio in = noise(2, 4096);
    const Audio expected = Plugin(module, {arrangements::kStereo}).render(in);
    in.resize(16, Channel(4096));
    CHECK(errorDb(plugin.render(in), expected) < sameDb);
    CHECK(logged().empty());
    plugin.render(noise(16, 4096));
    CHECK(eventuallyLogs("only its first two channels"));
}

TEST_CASE("the host may pass more or fewer channels than it asked for and share its buffers") {
    const Module module(bundle());
    Audio in = noise(16, 4096);
    const Audio expected = Plugin(module, {}).render({in.begin(), in.begin() + 6});
    Plugin(module, {}).process(in, in, 0, 4096);
    CHECK(errorDb(in, expected) < sameDb);

    Audio front = noise(2, 4096);
    const Audio narrow = Plugin(module, {}).render(front);
    front.resize(6, Channel(4096));
    CHECK(errorDb(narrow, Plugin(module, {}).render(front)) < sameDb);
}

TEST_CASE("a wide output bus carries loudspeakers") {
    const Module module(bundle());
    Plugin plugin(module, {arrangements::kAmbi1stOrderACN, arrangements::k51}, dryWith({{"output", "5.1"}}));
    Audio front = silence(4, 16384);
    front[0] = front[3] = noise(1, 16384)[0];
    const Audio speakers = plugin.render(front);
    for (const std::size_t other : {0U, 1U, 3U, 4U, 5U}) {
        CHECK(levelDb(speakers[other]) < levelDb(speakers[2]) - 30);
    }
}

TEST_CASE("bypass fades without a click to the downmix") {
    const Module module(bundle());
    const Audio in = noise(6, 4096);
    Plugin bypassed(module, {}, {{"bypass", "on"}});
    CHECK(bypassed.latencyFrames() > 0);
    CHECK(errorDb(bypassed.render(in), downmixOf(in, bypassed.latencyFrames())) < sameDb);

    // The second difference of this tone is 0.00017 of its peak; a hard switch would be of the order of the peak.
    Audio tone = silence(6, 24000);
    for (std::size_t frame = 0; frame < tone[0].size(); ++frame) {
        tone[0][frame] = static_cast<float>(std::sin(2 * M_PI * 100 * static_cast<double>(frame) / rateHz));
    }
    Plugin plugin(module, live(), dry);
    Audio out = silence(2, framesOf(tone));
    for (int part = 0; part < 4; ++part) {
        plugin.set("bypass", part % 2 == 0 ? "off" : "on");
        plugin.process(tone, out, part * 5900, 5900);
    }
    for (const Channel& ear : out) {
        float sharpest = 0;
        for (std::size_t frame = 2000; frame < 23000; ++frame) {
            sharpest = std::max(sharpest, std::abs(ear[frame - 1] - 2 * ear[frame] + ear[frame + 1]));
        }
        CHECK(sharpest < 0.002);
    }
    CHECK(errorDb(slice(out, 20000, 23000), slice(downmixOf(tone, plugin.latencyFrames()), 20000, 23000)) < sameDb);
}

TEST_CASE("the host hears of a new latency and the bypass follows it") {
    const Module module(bundle());
    Plugin plugin(module, {unlabelled(4)}, dryWith({{"input", "quad"}, {"bypass", "on"}}));
    const int bedLatency = plugin.latencyFrames();
    CHECK(bedLatency <= rateHz / 1000);
    CHECK(arrivalFrames(plugin, 4) == bedLatency);

    const int noticesBefore = plugin.notices.latencyChanges;
    plugin.set("input", "ambix");
    plugin.render(silence(4, 8192));
    REQUIRE(eventually([&] { return plugin.latencyFrames() > 1000 && plugin.notices.latencyChanges > noticesBefore; }));
    CHECK(arrivalFrames(plugin, 4) == plugin.latencyFrames());

    // A host that restores a state while the plugin is off reads the latency as soon as it is on again.
    plugin.release();
    plugin.restore(stateWith({{"input", "quad"}, {"decay", "4"}}));
    plugin.activate({});
    CHECK(plugin.latencyFrames() == bedLatency);
    CHECK(plugin.processor->getTailSamples() >= 4 * rateHz);
}

TEST_CASE("NaN and infinity do not reach the output and leave no trace") {
    const Module module(bundle());
    const Audio clean = noise(6, rateHz);
    Audio in = clean;
    in[0][100] = NAN;
    in[2][1000] = INFINITY;
    in[3][2000] = -INFINITY;
    in[4][3000] = 3e38F;
    for (const char* bypass : {"off", "on"}) {
        const Audio expected = Plugin(module, {}, {{"bypass", bypass}}).render(clean);
        Plugin plugin(module, {}, {{"bypass", bypass}});
        for (const vst::ParameterInfo& parameter : plugin.parameters()) {
            if ((parameter.flags & vst::ParameterInfo::kIsProgramChange) == 0) {
                plugin.automate(parameter.id, NAN);
            }
        }
        const Audio out = plugin.render(in);
        CHECK(allAre(out, [](float sample) { return std::abs(sample) < 2; }));
        // Four lost samples are 40 dB down at first, and the room's 0.3 s takes them far below that.
        CHECK(errorDb(slice(out, rateHz / 2, rateHz), slice(expected, rateHz / 2, rateHz)) < -80);
    }

    Plugin plugin(module, {});
    for (const double extreme : {INFINITY, -INFINITY}) {
        for (const vst::ParameterInfo& parameter : plugin.parameters()) {
            if (parameter.stepCount == 0) {
                plugin.automate(parameter.id, extreme);
            }
        }
        CHECK(allAre(plugin.render(slice(clean, 0, 8192)), [](float sample) { return std::isfinite(sample); }));
    }
    plugin.restore(stateWith({{"yaw", "nan"}, {"gain", "inf"}}));
    CHECK(rendersBinaurally(plugin));
    CHECK(logged().empty());
}

TEST_CASE("no subnormals are left in the output or the heap after a long silence") {
    const Module module(bundle());
    Plugin plugin(module, {}, {{"decay", "0.2"}});
    for (const char* engine : {"network", "bands", "captured", "sparse"}) {
        CAPTURE(engine);
        plugin.set("reverb", engine);
        CHECK(levelDb(plugin.render(noise(6, 8192))[0]) > -40);
        // Tables may hold a few of their own. At 300 dB a second, the tail passes through the subnormals within 3 s.
        const long inTables = heap::subnormalCount();
        for (int second = 0; second < 4; ++second) {
            const Audio out = plugin.render(silence(6, rateHz));
            CHECK(allAre(out, [](float sample) { return std::fpclassify(sample) != FP_SUBNORMAL; }));
        }
        CHECK(heap::subnormalCount() <= inTables);
    }
}

TEST_CASE("the audio thread allocates nothing while every parameter moves") {
    const Module module(bundle());
    Plugin plugin(module, {unlabelled(12), arrangements::kStereo, rateHz, 128, false});
    const auto parameters = plugin.parameters();
    const Audio in = noise(12, 128);
    Audio out = silence(2, 128);
    std::mt19937 random(1);
    std::uniform_real_distribution<> hostValue;
    java::allocatedBytes();
    const auto bytesBefore = java::allocatedBytes();
    // The C library makes room for the plugin's thread-local variables in the first block.
    plugin.process(in, out, 0, 128);
    const auto mallocsBefore = java::mallocCalls();
    for (int block = 0; block < 3000; ++block) {
        for (const vst::ParameterInfo& parameter : parameters) {
            const bool isProgram = (parameter.flags & vst::ParameterInfo::kIsProgramChange) != 0;
            if (!isProgram && random() % (parameter.stepCount == 0 ? 20 : 200) == 0) {
                plugin.automate(parameter.id, hostValue(random));
            }
        }
        plugin.process(in, out, 0, 128);
        // Leaves the worker time to build what the new settings need.
        usleep(500);
    }
    const auto mallocs = java::mallocCalls() - mallocsBefore;
    CHECK(java::allocatedBytes() - bytesBefore == 0);
    CHECK(mallocs == 0);
    CHECK(logged().find("downmix") == std::string::npos);
}

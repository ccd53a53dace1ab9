#include "host/TrackerSender.h"
#include "tests/Support.h"

#include <chrono>
#include <cmath>
#include <future>
#include <optional>

namespace tragus::host {
namespace {

// The head has arrived, and the filters hold nothing older, long before the second half of this.
constexpr int frames = 8192;

// A pose that went through a quaternion and floats differs by a millionth of a degree; one degree makes -25 dB.
constexpr double samePoseDb = -70;

struct Pose {
    float yaw;
    float pitch;
    float roll;
};

/** Two dry objects, off every axis and off the edges between measured directions, so that any wrong turn shows. */
Values scene() {
    Values values = dry;
    values.insert({{"input", "objects"},
                   {"obj1_azimuth", "41"},
                   {"obj1_elevation", "22"},
                   {"obj2_azimuth", "-103"},
                   {"obj2_elevation", "-13"}});
    return values;
}

Setup twoObjects(bool offline) {
    Setup setup;
    setup.input = unlabelled(2);
    setup.offline = offline;
    return setup;
}

Audio ears(Plugin& plugin) { return slice(plugin.render(noise(2, frames)), frames / 2, frames); }

/** What the parameters make of a pose, with no tracker. */
Audio earsFor(const Module& module, Pose pose, Values values = scene()) {
    values.insert({{"yaw", std::to_string(pose.yaw)},
                   {"pitch", std::to_string(pose.pitch)},
                   {"roll", std::to_string(pose.roll)}});
    Plugin plugin(module, twoObjects(true), values);
    return ears(plugin);
}

void listen(Plugin& plugin, const std::string& setting, const Values& values = scene()) {
    plugin.restore(stateWith(values, {{"tracker", setting}}));
    plugin.prepare(twoObjects(false));
}

/** Repeats the packet, as a tracker does, until the plugin sounds like this. */
bool follows(Plugin& plugin, const TrackerSender& sender, const std::string& packet, const Audio& expected) {
    return eventually([&] {
        sender.send(packet);
        return errorDb(ears(plugin), expected) < samePoseDb;
    });
}

std::string adm(Pose pose) { return osc("/adm/lis/ypr", {pose.yaw, pose.pitch, pose.roll}); }

/** The scene's turn, which undoes the head's: roll, pitch and yaw taken back in that order. */
std::string iemQuaternion(Pose pose) {
    const auto half = [](float degrees) { return degrees * std::acos(-1.0F) / 360; };
    const float cy = std::cos(half(pose.yaw));
    const float sy = -std::sin(half(pose.yaw));
    const float cp = std::cos(half(pose.pitch));
    const float sp = std::sin(half(pose.pitch));
    const float cr = std::cos(half(pose.roll));
    const float sr = -std::sin(half(pose.roll));
    return osc("/SceneRotator/quaternions", {cr * cp * cy - sr * sp * sy, sr * cp * cy + cr * sp * sy,
                                             cr * sp * cy - sr * cp * sy, cr * cp * sy + sr * sp * cy});
}

const std::vector<std::pair<std::string, std::function<std::string(Pose)>>>& senders() {
    static const std::vector<std::pair<std::string, std::function<std::string(Pose)>>> all{
        {"adm", adm},
        {"sparta", [](Pose p) { return osc("/ypr", {p.yaw, -p.pitch, p.roll}); }},
        {"sparta",
         [](Pose p) { return oscBundle({osc("/yaw", {p.yaw}), osc("/pitch", {-p.pitch}), osc("/roll", {p.roll})}); }},
        {"iem", iemQuaternion},
        {"iem", [](Pose p) { return osc("/SceneRotator/ypr", {-p.yaw, p.pitch, -p.roll}); }},
        {"nvsonic", [](Pose p) { return osc("/ypr", {-p.yaw, p.pitch, p.roll}); }},
        {"opentrack", [](Pose p) { return opentrack(-p.yaw, p.pitch, -p.roll); }},
        {"adm invert=yaw invert=roll", [](Pose p) { return adm({-p.yaw, p.pitch, -p.roll}); }}};
    return all;
}

TEST_CASE("every convention turns the head about each axis, and about all three") {
    const Module module(bundle());
    std::vector<std::pair<Pose, Audio>> poses;
    for (const Pose pose : {Pose{70, 0, 0}, Pose{0, 35, 0}, Pose{0, 0, 50}, Pose{-130, -25, 40}}) {
        poses.emplace_back(pose, earsFor(module, pose));
    }
    Plugin plugin(module);
    for (const auto& convention : senders()) {
        const TrackerSender sender;
        listen(plugin, sender.setting(convention.first));
        for (const auto& turn : poses) {
            INFO(convention.first, " to ", turn.first.yaw, ", ", turn.first.pitch, ", ", turn.first.roll);
            REQUIRE(follows(plugin, sender, convention.second(turn.first), turn.second));
        }
    }
}

TEST_CASE("a turn to the left brings the front to the right ear, and a tilt to the right brings the top to the left") {
    const Module module(bundle());
    const TrackerSender sender;
    Plugin plugin(module);
    Values one = dry;
    one.insert({{"input", "objects"}, {"obj2_gain", "off"}});
    listen(plugin, sender.setting("adm"), one);
    const auto reaches = [&](Pose pose, std::size_t ear) {
        return eventually([&] {
            sender.send(adm(pose));
            const Audio heard = ears(plugin);
            // The head shadows white noise from the side by over 10 dB.
            return levelDb(heard[ear]) > levelDb(heard[1 - ear]) + 6;
        });
    };
    CHECK(reaches({90, 0, 0}, 1));
    plugin.set("obj1_elevation", "90");
    CHECK(reaches({0, 0, 90}, 0));
}

TEST_CASE("two instances follow one sender, and the second goes on when the first is removed") {
    const Module module(bundle());
    const TrackerSender sender;
    std::optional<Plugin> first(module);
    Plugin second(module);
    listen(*first, sender.setting("adm"));
    listen(second, sender.setting("adm"));
    const Audio turned = earsFor(module, {60, 10, 0});
    CHECK(follows(*first, sender, adm({60, 10, 0}), turned));
    CHECK(follows(second, sender, adm({60, 10, 0}), turned));
    first.reset();
    CHECK(follows(second, sender, adm({-45, 0, 20}), earsFor(module, {-45, 0, 20})));
}

TEST_CASE("the tracker adds to Yaw, moves objects, holds, is saved, and stays out of a bounce") {
    const Module module(bundle());
    const TrackerSender sender;
    Plugin plugin(module);
    listen(plugin, sender.setting("adm"));
    plugin.set("yaw", "30");
    Values moved = scene();
    moved["obj2_azimuth"] = "157";
    const std::string packet = oscBundle({adm({20, 0, 0}), osc("/adm/obj/2/azim", {157})});
    const Audio tracked = earsFor(module, {50, 0, 0}, moved);
    REQUIRE(follows(plugin, sender, packet, tracked));

    plugin.prepare(twoObjects(true));
    CHECK(errorDb(ears(plugin), earsFor(module, {30, 0, 0})) < samePoseDb);

    Plugin reopened(module);
    reopened.restore(plugin.state());
    reopened.prepare(twoObjects(false));
    CHECK(follows(reopened, sender, packet, tracked));

    plugin.prepare(twoObjects(false));
    CHECK(errorDb(ears(plugin), tracked) < samePoseDb);
    // The object's parameter takes it back.
    moved["obj2_azimuth"] = "-8";
    plugin.set("obj2_azimuth", "-8");
    CHECK(errorDb(ears(plugin), earsFor(module, {50, 0, 0}, moved)) < samePoseDb);
}

TEST_CASE("a busy port is reported, and taken when it comes free") {
    const Module module(bundle());
    const TrackerSender sender;
    std::optional<LoopbackSocket> other(sender.target);
    Plugin plugin(module);
    listen(plugin, sender.setting("adm"));
    CHECK(eventuallyLogs("Cannot open port " + sender.port()));
    other.reset();
    CHECK(follows(plugin, sender, adm({80, 0, 0}), earsFor(module, {80, 0, 0})));
}

TEST_CASE("a flood of good and bad packets changes no sample, and the audio thread allocates nothing") {
    const Module module(bundle());
    const TrackerSender sender;
    const Pose pose{25, 10, -15};
    const Audio expected = earsFor(module, pose);
    const Audio in = noise(2, frames);
    Audio out = silence(2, frames);
    Plugin plugin(module);
    listen(plugin, sender.setting("adm"));
    std::int64_t allocated = 0;
    const auto play = [&] {
        const auto before = java::allocatedBytes();
        for (int at = 0; at < frames; at += 128) {
            plugin.process(in, out, at, 128);
        }
        allocated += java::allocatedBytes() - before;
        return errorDb(slice(out, frames / 2, frames), expected);
    };
    java::allocatedBytes();
    // The first packet counts too: that is when Java would link the code that it reaches.
    REQUIRE(eventually([&] {
        sender.send(oscBundle({adm(pose), osc("/adm/obj/1/azim", {41})}));
        return play() < samePoseDb;
    }));

    const std::string wrong = adm({-90, 0, 0});
    const std::vector<std::string> packets{adm(pose),
                                           wrong.substr(0, wrong.size() - 4),
                                           oscBundle({wrong, adm({NAN, 0, 0})}),
                                           adm({0, INFINITY, 0}),
                                           oscBundle(std::vector(300, wrong)),
                                           oscBundle(std::vector(200, adm(pose))),
                                           std::string(48, '\xff')};
    auto flood = std::async(std::launch::async, [&] {
        const auto end = std::chrono::steady_clock::now() + std::chrono::seconds(1);
        for (std::size_t count = 0; count < 100000 && std::chrono::steady_clock::now() < end; ++count) {
            sender.send(packets[count % packets.size()]);
        }
    });
    do {
        REQUIRE(play() < samePoseDb);
    } while (flood.wait_for(std::chrono::milliseconds(5)) != std::future_status::ready);
    CHECK(allocated == 0);
    CHECK(follows(plugin, sender, adm({-70, 0, 0}), earsFor(module, {-70, 0, 0})));
}

} // namespace
} // namespace tragus::host

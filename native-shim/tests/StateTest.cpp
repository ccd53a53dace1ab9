#include "plugin/State.h"
#include "tests/Support.h"

#include <fstream>
#include <random>
#include <set>
#include <thread>

using namespace tragus::host;

namespace {

bool saves(const Plugin& plugin, const std::string& line) {
    return plugin.state().find(line + "\n") != std::string::npos;
}

} // namespace

TEST_CASE("the ids that projects store never change") {
    const Module module(bundle());
    Steinberg::PClassInfo effect;
    module.factory().getClassInfo(0, &effect);
    CHECK(std::string(effect.cid, sizeof effect.cid) == "\xab\xcd\xef\x01\x91\x82\xfa\xebTrgsTrg1");

    const Plugin plugin(module);
    std::set<vst::ParamID> ids;
    for (const vst::ParameterInfo& parameter : plugin.parameters()) {
        CHECK(ids.insert(parameter.id).second);
        CHECK(((parameter.flags & vst::ParameterInfo::kIsBypass) != 0) == (parameter.id == Plugin::hostId("bypass")));
    }
    CHECK(Plugin::hostId("yaw") == 119407);
    CHECK(plugin.textOf(119407, 0.75) == "90.0");
}

TEST_CASE("the host's range maps to each kind of parameter") {
    const Module module(bundle());
    const Plugin plugin(module);
    const auto shown = [&](const char* id, double hostValue) { return plugin.textOf(Plugin::hostId(id), hostValue); };
    CHECK(shown("late", 0) == "off");
    CHECK(shown("late", 0.0001) == "-60.0");
    CHECK(shown("late", 0.5) == "-24.0");
    CHECK(shown("late", 1) == "12.0");
    CHECK(shown("pitch", 0.25) == "-45.0");
    CHECK(shown("decay", 0.5) == "1.41");
    CHECK(shown("order", 1.0 / 3) == "wav");

    CHECK(plugin.hostValueOf("late", "Off") == 0);
    CHECK(plugin.hostValueOf("late", "-60 dB") > 0);
    CHECK(plugin.hostValueOf("yaw", "-22,5 deg") == 0.4375);
    CHECK(plugin.hostValueOf("yaw", "999") == 1);
    CHECK(plugin.hostValueOf("yaw", "left") == 0.5);
}

TEST_CASE("a program sets the room and leaves the head alone") {
    const Module module(bundle());
    Plugin plugin(module);
    const auto all = plugin.parameters();
    const auto program = std::find_if(all.begin(), all.end(), [](const vst::ParameterInfo& parameter) {
        return (parameter.flags & vst::ParameterInfo::kIsProgramChange) != 0;
    });
    REQUIRE(program != all.end());
    const std::string defaults = plugin.state();
    std::map<std::string, double> hostValueByName;
    for (int step = 0; step <= program->stepCount; ++step) {
        const double hostValue = static_cast<double>(step) / program->stepCount;
        hostValueByName[plugin.textOf(program->id, hostValue)] = hostValue;
    }

    plugin.set("yaw", "45");
    plugin.controller->setParamNormalized(program->id, hostValueByName.at("dry"));
    CHECK(saves(plugin, "program=dry"));
    CHECK(saves(plugin, "parameter.late=off"));
    CHECK(saves(plugin, "parameter.yaw=45"));

    // Reopening a project does not load its program over what the user changed since.
    plugin.set("late", "-6");
    Plugin reopened(module);
    reopened.restore(plugin.state());
    CHECK(reopened.controller->getParamNormalized(program->id) == doctest::Approx(hostValueByName.at("dry")));
    CHECK(reopened.get("late") == "-6.0");

    plugin.set("yaw", "0");
    plugin.controller->setParamNormalized(program->id, hostValueByName.at("studio"));
    CHECK(plugin.state() == defaults);
}

TEST_CASE("a state of version 1 still loads") {
    std::ifstream file(TRAGUS_TEST_DATA "/state-1.txt");
    const std::string sample(std::istreambuf_iterator<char>(file), {});
    const Module module(bundle());
    Plugin plugin(module);
    plugin.restore(sample);
    CHECK(plugin.get("input") == "7.1.4");
    CHECK(plugin.get("yaw") == "-37.5");
    CHECK(plugin.get("early") == "off");
    CHECK(plugin.get("decay") == "1.25");
    CHECK(plugin.get("bypass") == "on");
    std::istringstream lines(sample);
    for (std::string line; std::getline(lines, line);) {
        CHECK(saves(plugin, line));
    }
}

TEST_CASE("any settings survive saving and loading exactly") {
    const Module module(bundle());
    Plugin plugin(module);
    Plugin reopened(module);
    std::mt19937 random(1);
    for (int round = 0; round < 20; ++round) {
        for (const vst::ParameterInfo& parameter : plugin.parameters()) {
            plugin.controller->setParamNormalized(parameter.id, std::uniform_real_distribution<>()(random));
        }
        reopened.restore(plugin.state());
        CHECK(reopened.state() == plugin.state());
    }

    const std::string alphabet("ab=\\\n\r\0 en0\xc3\xa9", 13);
    const auto anyText = [&] {
        std::string text(random() % 8, ' ');
        std::generate(text.begin(), text.end(), [&] { return alphabet[random() % alphabet.size()]; });
        return text;
    };
    for (int round = 0; round < 2000; ++round) {
        const tragus::State state{1, {{anyText(), anyText()}, {anyText(), anyText()}}};
        REQUIRE(tragus::State::parse(state.write()).entries == state.entries);
    }
}

TEST_CASE("a truncated or foreign state changes nothing") {
    const Module module(bundle());
    Plugin plugin(module);
    plugin.set("yaw", "45");
    const std::string before = plugin.state();
    const std::string other = stateWith({{"yaw", "-90"}, {"decay", "3"}});
    for (std::size_t length = 0; length < other.size(); ++length) {
        plugin.restore(other.substr(0, length));
        REQUIRE(plugin.state() == before);
    }
    CHECK(logged().find("cut short") != std::string::npos);

    std::mt19937 random(1);
    std::string garbage(4096, ' ');
    std::generate(garbage.begin(), garbage.end(), [&] { return static_cast<char>(random()); });
    for (const std::string& foreign : {garbage, std::string("VC2!<?xml version=\"1.0\"?><Other gain=\"1\"/>"),
                                       std::string("tragus-state x\nend\n"), "tragus-state 1\n" + garbage}) {
        plugin.restore(foreign);
        CHECK(plugin.state() == before);
    }
    CHECK(logged().find("not those of Tragus") != std::string::npos);
}

TEST_CASE("a newer state loads and loses nothing") {
    const Module module(bundle());
    Plugin plugin(module);
    plugin.restore("tragus-state 9\nparameter.yaw=10\nparameter.input=22.2\nparameter.decay=90\nparameter.warp=7\n"
                   "program=moon\nscenes=a,b\ntext.later=yes\nend\n");
    CHECK(plugin.get("yaw") == "10.0");
    CHECK(plugin.get("input") == "auto");
    CHECK(plugin.get("decay") == "20.0");
    for (const char* line : {"tragus-state 9", "parameter.input=22.2", "parameter.decay=90", "parameter.warp=7",
                             "program=moon", "scenes=a,b", "text.later=yes"}) {
        CHECK(saves(plugin, line));
    }
    CHECK(logged().find("newer Tragus") != std::string::npos);
    plugin.set("input", "5.1");
    CHECK(saves(plugin, "parameter.input=5.1"));
}

TEST_CASE("a state restored during playback sounds like one restored before prepare") {
    const Module module(bundle());
    const Values turned{{"yaw", "70"}, {"order", "film"}, {"early", "off"}, {"late", "off"}};
    const Audio in = noise(6, 16384);
    const Audio expected = slice(Plugin(module, {}, turned).render(in), 8192, 16384);

    Plugin plugin(module, live(), dry);
    std::atomic<bool> done{false};
    std::thread audio([&] {
        while (!done) {
            CHECK(levelDb(plugin.render(in)[0]) < -10);
        }
    });
    for (int round = 0; round < 100; ++round) {
        plugin.restore(stateWith(round % 2 == 0 ? dry : turned, {{"round", std::to_string(round)}}));
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
    }
    done = true;
    audio.join();
    CHECK(eventually([&] { return errorDb(slice(plugin.render(in), 8192, 16384), expected) < -80; }));
}

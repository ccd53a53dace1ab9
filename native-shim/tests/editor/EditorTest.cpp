// The editor from the inside, where its controls have names. WindowTest.cpp works the built bundle from the outside.

#include "editor/PresetBar.h"
#include "host/TrackerSender.h"
#include "tests/editor/Audit.h"
#include "tests/editor/Studio.h"

#include <fstream>

namespace tragus::host {
namespace {

using Channels = juce::AudioChannelSet;

constexpr bool left = true;
constexpr bool right = false;

// Where the scene draws an object at 1 m, from its middle.
constexpr float metre = 101;

Values with(Values values, const Values& more) {
    values.insert(more.begin(), more.end());
    return values;
}

/** Audits the page that shows, and writes it to the folder of screenshots, at the smallest, usual and largest size. */
void inspect(Studio& studio, const juce::String& name, Audit& audit) {
    // Some ticks, for the meters and the curves to arrive.
    std::this_thread::sleep_for(std::chrono::milliseconds(600));
    for (const int width : {800, 2000, 1000}) {
        Ui::run([&] {
            studio.editor->setSize(width, width * 16 / 25);
            audit.walk(*studio.editor);
        });
        const juce::File file = juce::File(TRAGUS_SCREENSHOTS).getChildFile(name + "-" + juce::String(width) + ".png");
        REQUIRE((file.deleteFile() && file.create().wasOk()));
        juce::FileOutputStream stream(file);
        CHECK(juce::PNGImageFormat().writeImageToStream(studio.picture(), stream));
    }
    INFO(name.toStdString());
    CHECK(audit.faults.joinIntoString("\n").toStdString() == "");
    audit.faults.clear();
}

/** The gestures that a host needs in order to write automation. */
void checkGestures(const Studio& studio) {
    CHECK(studio.gestures > 0);
    CHECK(studio.openGestures == 0);
    CHECK(studio.editsOutsideGestures == 0);
}

TEST_CASE("every page fits at every size, and every parameter has a control") {
    Studio studio(Channels::create7point1point4(), {{"yaw", "20"}});
    Audit audit;
    studio.sounding = 0b0001'0101'0111;
    REQUIRE(studio.shows("message", "Input: 7.1.4"));
    CHECK(studio.shows("latency", "0.3 ms"));
    Ui::run([&] {
        CHECK(studio.editor->getConstrainer()->getMinimumWidth() == 800);
        CHECK(studio.editor->getConstrainer()->getMaximumWidth() == 2000);
    });
    for (const juce::String page : {"Mix", "Room", "Listener", "Setup"}) {
        studio.click(page + " page");
        inspect(studio, page.toLowerCase(), audit);
    }
    for (const table::Parameter& row : table::parameters()) {
        INFO(row.id);
        CHECK((audit.ids.count(row.id) == 1 || row.id == "bypass"));
    }
}

TEST_CASE("sixteen objects and a sound field fit too") {
    Values spread{{"input", "objects"}};
    for (int number = 1; number <= 16; ++number) {
        const std::string object = "obj" + std::to_string(number);
        spread[object + "_azimuth"] = std::to_string(22 * number - 180);
        spread[object + "_elevation"] = number % 5 == 0 ? std::to_string(6 * number - 50) : "0";
        spread[object + "_distance"] = std::to_string(2 + number % 3);
    }
    Studio studio(Channels::discreteChannels(16), spread);
    Audit audit;
    studio.inputGain = 0.5F;
    inspect(studio, "objects", audit);
    studio.choose("input", "ambix");
    studio.click("Setup page");
    studio.choose("ambisonic_order", "first");
    studio.click("Mix page");
    REQUIRE(studio.shows("message", "parametric"));
    inspect(studio, "ambix", audit);
}

TEST_CASE("a knob is dragged, typed into, stepped and reset, and follows the host") {
    Studio studio(Channels::stereo(), dry);
    const auto text = [&] {
        return studio.find<juce::Slider>("gain").getTextFromValue(studio.find<juce::Slider>("gain").getValue());
    };
    REQUIRE(eventually([&] { return studio.leftDb > -40; }));
    studio.type("gain", "-40,5 dB");
    CHECK(studio.becomes("gain", -40.5F));
    CHECK(Ui::run(text) == "-40.5 dB");
    CHECK(eventually([&] { return studio.leftDb < -55; }));
    studio.type("gain", "loud");
    CHECK(studio.becomes("gain", -40.5F));
    Ui::run([&] { studio.find("gain").keyPressed(juce::KeyPress(juce::KeyPress::upKey)); });
    CHECK(studio.value("gain") > -40.4F);
    studio.drag(studio.pointOf("gain"), studio.pointOf("gain", {-100, 100}));
    CHECK(Ui::run(text) == "off");
    studio.doubleClick(studio.pointOf("gain"));
    CHECK(studio.becomes("gain", 0, 0));
    checkGestures(studio);

    studio.processor->parameter("gain").setValue(0.5F);
    CHECK(Studio::until([&] { return text() == "-24.0 dB"; }));

    studio.inputGain = 1000;
    CHECK(Studio::until([&] { return studio.find<juce::Button>("Peak and clip light").getToggleState(); }));
    studio.inputGain = 1;
    CHECK(eventually([&] {
        studio.click("Peak and clip light");
        return Ui::run([&] { return !studio.find<juce::Button>("Peak and clip light").getToggleState(); });
    }));
}

TEST_CASE("an object dragged to the left is drawn there and sounds there") {
    Studio studio(Channels::stereo(), with(dry, {{"input", "objects"}}));
    studio.sounding = 1;
    const Point side = studio.pointOf("Scene", {-metre, 0});
    const auto brightness = [&] {
        return studio.picture().getPixelAt(side.toInt().x, side.toInt().y - 15).getBrightness();
    };
    studio.pointOf("Channel 2");
    CHECK(brightness() < 0.4F);
    studio.drag(studio.pointOf("Scene", {0, -metre}), side);
    CHECK(studio.becomes("obj1_azimuth", 90, 1));
    CHECK(studio.becomes("obj1_distance", 1, 0.02F));
    CHECK(studio.soundsOnThe(left));
    CHECK(eventually([&] { return brightness() > 0.7F; }));

    // Turning the head about puts it on the right.
    studio.drag(studio.pointOf("Scene", {150, 0}), studio.pointOf("Scene", {-150, 10}));
    CHECK(studio.becomes("yaw", -176, 1));
    CHECK(studio.soundsOnThe(right));
    studio.doubleClick(studio.pointOf("Scene", {150, 0}));
    CHECK(studio.becomes("yaw", 0, 0));

    studio.drag(side, side.translated(0, -60), juce::ModifierKeys::shiftModifier);
    CHECK(studio.becomes("obj1_elevation", 30, 0.1F));
    studio.click("Channel 2");
    studio.pointOf("obj2_azimuth");
    checkGestures(studio);
}

TEST_CASE("solo and mute are heard, and saved") {
    Studio studio(Channels::create5point1(), dry);
    studio.click("Solo channel 5");
    CHECK(studio.soundsOnThe(left));
    studio.click("Solo channel 6");
    studio.click("Mute channel 5");
    CHECK(studio.soundsOnThe(right));
    studio.click("Mute channel 6");
    CHECK(eventually([&] { return studio.leftDb < -150 && studio.rightDb < -150; }));
    CHECK(studio.processor->instance().saveState().find("mute=5 6\n") != std::string::npos);
}

TEST_CASE("an octave's point is dragged, and the room is saved, browsed and loaded") {
    setenv("XDG_CONFIG_HOME", scratch().c_str(), 1);
    Studio studio(Channels::stereo(), {});
    CHECK(studio.shows("Preset", "studio"));
    studio.click("Room page");
    // The axis has 19 units to a doubling.
    studio.drag(studio.pointOf("decay_500"), studio.pointOf("decay_500", {0, -19}));
    CHECK(studio.becomes("decay_500", 2, 0.05F));
    const float dragged = studio.value("decay_500");
    CHECK(Studio::until([&] { return studio.find<juce::ComboBox>("Preset").getSelectedId() == 0; }));

    const Path file = scratch() / "m\xc3\xa1s \"grave\".json";
    Ui::run(
        [&] { studio.find("Preset").findParentComponentOfClass<editor::PresetBar>()->saveFile(editor::utf8(file)); });
    CHECK(studio.shows("Preset", editor::utf8(file.stem())));
    studio.choose("Preset", "dry");
    CHECK(studio.becomes("decay_500", 1));
    CHECK(std::isinf(studio.value("late")));
    studio.drop("Preset", file);
    CHECK(studio.becomes("decay_500", dragged));
    CHECK(studio.becomes("late", 0));
    studio.click("Next preset");
    CHECK(studio.shows("Preset", "studio"));

    std::ofstream(scratch() / "broken.json") << "{ no";
    studio.drop("Preset", scratch() / "broken.json");
    CHECK(studio.shows("message", "broken.json"));
    checkGestures(studio);
}

TEST_CASE("the listener drops files, and fits the ITD by measure and by ear") {
    Studio studio(Channels::stereo(), with(dry, {{"yaw", "-80"}}));
    Audit audit;
    studio.click("Listener page");
    std::ofstream(scratch() / "quiet.txt") << "Preamp: -30 dB\nFilter 1: ON PK Fc 1000 Hz Gain -3 dB Q 1\n";
    REQUIRE(eventually([&] { return studio.leftDb > -30; }));
    studio.drop("headphone_eq", scratch() / "quiet.txt");
    CHECK(eventually([&] { return studio.leftDb < -40; }));
    studio.drop("hrtf", scratch() / "quiet.txt");
    CHECK(studio.shows("message", "quiet.txt"));
    inspect(studio, "files", audit);
    studio.click("Clear headphone EQ");
    studio.click("Clear HRTF or BRIR set");
    CHECK(eventually([&] { return studio.leftDb > -30; }));

    studio.type("Tragus distance", "130");
    REQUIRE(eventually([&] { return studio.processor->instance().setting("tragus_mm") == "130"; }));
    const float small = studio.value("itd_scale");
    studio.type("Tragus distance", "160 mm");
    // The ratio of the two points on the method's line, whatever the HRTF.
    CHECK(studio.becomes("itd_scale", small * (0.00304F * 160 + 0.5792F) / (0.00304F * 130 + 0.5792F)));
    studio.type("Tragus distance", "14");
    CHECK(studio.shows("message", "80 to 220 mm"));

    studio.sounding = 0;
    REQUIRE(eventually([&] { return studio.leftDb < -150; }));
    studio.click("Play clicks");
    CHECK(studio.soundsOnThe(left));
    Ui::run([&] { studio.editor.reset(); });
    int quietReadings = 0;
    CHECK(eventually([&] { return (quietReadings = studio.leftDb < -150 ? quietReadings + 1 : 0) > 40; }));
}

TEST_CASE("a tracker is set up, shows its data, and is recentred") {
    const TrackerSender sender;
    std::optional<LoopbackSocket> other(sender.target);
    Studio studio(Channels::stereo(), with(dry, {{"input", "objects"}}));
    Audit audit;
    studio.click("Setup page");
    CHECK(studio.shows("tracker_status", "off"));
    // Not by the menu, which would open the convention's usual port.
    studio.processor->instance().setSetting("tracker", TrackerSender().setting("adm"));
    CHECK(studio.shows("Tracker convention", "ADM-OSC"));
    studio.type("Tracker port", "99999");
    CHECK(studio.shows("message", "1 to 65535"));
    studio.type("Tracker port", sender.port());
    CHECK(studio.shows("tracker_status", "trying again"));
    inspect(studio, "busy", audit);
    other.reset();
    REQUIRE(studio.shows("tracker_status", "Waiting"));

    CHECK(Studio::until([&] {
        sender.send(osc("/adm/lis/ypr", {90, 0, 0}));
        return studio.find<juce::Label>("tracker_status").getText().startsWith("Receiving");
    }));
    CHECK(studio.soundsOnThe(right));
    studio.click("Invert Yaw");
    CHECK(studio.soundsOnThe(left));
    CHECK(studio.processor->instance().setting("tracker") == sender.setting("adm") + " invert=yaw");
    studio.click("Recentre");
    CHECK(eventually([&] { return std::abs(studio.leftDb - studio.rightDb) < 0.5; }));
    studio.choose("Tracker convention", "Off");
    CHECK(studio.shows("tracker_status", "off"));
}

} // namespace
} // namespace tragus::host

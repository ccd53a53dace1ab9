#pragma once

#include "editor/ChannelStrips.h"
#include "editor/Curves.h"
#include "editor/FileSlot.h"
#include "editor/Scene.h"
#include "editor/Tracking.h"

/** Where each control lies. A page is 860 by 540. */
namespace tragus::editor {

/** For controls that have no effect at present. */
constexpr float restingAlpha = 0.45F;

inline KnobRow& addKnobs(Card& card, Model& model, int y, const KnobRow::Entries& entries) {
    return card.add<KnobRow>({6, y, card.getWidth() - 12, Knob::height}, model, entries);
}

/** All that a newcomer needs. */
class MixPage final : public juce::Component {
public:
    explicit MixPage(Model& model) : scene(model), strips(model) {
        place(*this, scene, {0, 0, 540, 432});
        place(*this, strips, {0, 444, 540, 96});

        place(*this, head, {552, 0, 308, 180});
        addRecentre(head, model, {216, 7, 80, 22});
        addKnobs(head, model, Card::top, {{"yaw", "Yaw"}, {"pitch", "Pitch"}, {"roll", "Roll"}});
        head.add<TrackerLight>({gap, 136, 284, 36}, model);

        place(*this, room, {552, 192, 308, 140});
        addKnobs(room, model, Card::top, {{"decay", "Decay"}, {"hf_ratio", "HF Ratio"}, {"dlr", "Direct/Late"}});

        place(*this, input, {552, 344, 308, 196});
        input.add<Choice>({gap, Card::top - 2, 284, rowHeight}, model, "input", "Format", 180);
        addSourceKnobs(model);
        model.onTick.emplace_back([this, &model] { room.setAlpha(model.playsMeasuredRoom() ? restingAlpha : 1); });
    }

private:
    /** The knobs of the selected object, or else those of a bed. */
    void addSourceKnobs(Model& model) {
        constexpr int y = 96;
        auto& subject = input.add<Text>({gap, 72, 284, 18});
        auto& bed =
            addKnobs(input, model, y, {{"distance", "Distance"}, {"distance_law", "Distance Law"}, {"lfe", "LFE"}});
        std::vector<KnobRow*> objects;
        for (int index = 0; table::indexOf(Model::objectId(index, "gain")); ++index) {
            objects.push_back(&addKnobs(input, model, y,
                                        {{Model::objectId(index, "azimuth"), "Azimuth"},
                                         {Model::objectId(index, "elevation"), "Elevation"},
                                         {Model::objectId(index, "distance"), "Distance"},
                                         {Model::objectId(index, "gain"), "Gain"}}));
        }
        model.onTick.emplace_back([&model, &subject, &bed, objects] {
            const int selected = model.hasObjects() ? model.selected : -1;
            const char* whole = model.view["kind"] == "field" ? "Sound field" : "Loudspeakers";
            subject.show(selected < 0 ? whole : "Object " + juce::String(selected + 1), colour::text);
            bed.setVisible(selected < 0);
            for (std::size_t index = 0; index < objects.size(); ++index) {
                objects[index]->setVisible(static_cast<int>(index) == selected);
            }
        });
    }

    Scene scene;
    ChannelStrips strips;
    Card head{"Head"};
    Card room{"Room"};
    Card input{"Input"};
};

class RoomPage final : public juce::Component {
public:
    explicit RoomPage(Model& model) {
        place(*this, decay, {0, 0, 608, 264});
        decay.add<Choice>({392, 6, 204, 26}, model, "reverb", "Engine", 140);
        decay.add<DecayCurve>({6, Card::top, 504, 222}, model);
        decay.add<Knob>({518, 48, 82, Knob::height}, model, "decay", "Decay");
        decay.add<Knob>({518, 152, 82, Knob::height}, model, "hf_ratio", "HF Ratio");

        place(*this, size, {620, 0, 240, 264});
        addKnobs(size, model, 48, {{"room_width", "Width"}, {"room_depth", "Depth"}, {"room_height", "Height"}});
        addKnobs(size, model, 152, {{"direct", "Direct"}, {"early", "Early"}, {"late", "Late"}});

        place(*this, level, {0, 276, 484, 264});
        level.add<Curve>({6, 28, 466, 132}, model, "level", Axis{-48, 14, false, {-36, -24, -12, 0, 12}, " dB"});
        addKnobs(level, model, 164,
                 {{"dlr", "Direct/Late"},
                  {"dlr_slope", "Slope"},
                  {"dlr_floor", "Floor"},
                  {"low_cut", "Low Cut"},
                  {"low_cut_slope", "Cut Slope"}});

        place(*this, coherence, {496, 276, 364, 264});
        coherence.add<Curve>({6, 28, 346, 132}, model, "coherence", Axis{-1.1F, 1.1F, false, {-1, 0, 1}, ""});
        addKnobs(coherence, model, 164,
                 {{"coherence_low", "Low"}, {"coherence_corner", "Corner"}, {"coherence_high", "High"}});
        model.onTick.emplace_back([this, &model] {
            for (Card* card : {&decay, &level, &coherence}) {
                card->setAlpha(model.playsMeasuredRoom() ? restingAlpha : 1);
            }
        });
    }

private:
    Card decay{"Decay time"};
    Card size{"Size and balance"};
    Card level{"Reverb level against direct sound"};
    Card coherence{"Coherence of the ears"};
};

class ListenerPage final : public juce::Component {
public:
    explicit ListenerPage(Model& model) {
        place(*this, ears, {0, 0, 500, 344});
        ears.add<FileSlot>({gap, Card::top, 476, 176}, model,
                           FileSlot::Kind{"hrtf", "HRTF or BRIR set", "*.sofa;*.wav", "Built-in",
                                          "Drop a SOFA file here: your own ears (HRTF) or a measured room (BRIR)."});
        int y = 224;
        for (const char* id : {"hrtf_eq", "hrtf_mirror", "brir_mode"}) {
            ears.add<Choice>({gap, y, 476, rowHeight}, model, id, model.processor.parameter(id).row.name, 160);
            y += 40;
        }

        place(*this, headphones, {0, 356, 500, 184});
        headphones.add<FileSlot>({gap, Card::top, 476, 136}, model,
                                 FileSlot::Kind{"headphone_eq", "headphone EQ", "*.txt;*.wav;*.flac", "None",
                                                "Drop an AutoEq or Equalizer APO text here, or an impulse response."});

        place(*this, fit, {512, 0, 348, 540});
        addKnobs(fit, model, Card::top + 4, {{"itd_scale", "ITD Scale"}});
        addFitByMeasure(model);
        addFitByEar(model);
    }

private:
    void addStep(int y, const char* title, int height, const char* words) {
        fit.add<Text>({gap, y, 324, 20}, title, colour::text);
        fit.add<Text>({gap, y + 24, 324, height}, words, colour::muted, juce::Justification::topLeft);
    }

    void addFitByMeasure(Model& model) {
        addStep(
            156, "By measure", 64,
            "Measure straight through your head, from the flap in front of one ear canal (the tragus) to the other.");
        auto& field = fit.add<Field>({gap, 248, 90, rowHeight}, "Tragus distance",
                                     "From tragus to tragus, in millimetres; about 140 for an adult.");
        fit.add<Text>({110, 248, 60, rowHeight}, "mm");
        auto& button = fit.add<Button>({196, 248, 140, rowHeight}, "Set ITD Scale", "Set ITD Scale by measure",
                                       "Sets ITD Scale for this distance and the HRTF that is loaded now.");
        button.onClick = [&model, &field] {
            model.request("itd", field.getText(), [&model, typed = field.getText()](const juce::var& answer) {
                model.set("itd_scale", answer["itd_scale"]);
                model.setSetting("tragus_mm", typed);
            });
        };
        field.onTextChange = button.onClick;
        field.offer(model.setting("tragus_mm"));
    }

    void addFitByEar(Model& model) {
        addStep(308, "By ear, with a head tracker", 124,
                "Play the clicks and turn ITD Scale up to 1.5. Turn your head from side to side: the clicks swing "
                "the other way. Lower the scale until they stay still in front of you. If they follow your nose, "
                "it is too low.");
        auto& button = fit.add<Button>({gap, 460, 324, 32}, "Play clicks", "Play clicks",
                                       "Dry clicks from the front, while the host runs audio. No bounce has them.");
        button.setToggleable(true);
        button.onClick = [&model] { model.clicking = !model.clicking; };
        model.onTick.emplace_back([this, &model, &button] {
            model.clicking = model.clicking && isVisible();
            button.setToggleState(model.clicking, juce::dontSendNotification);
            button.setButtonText(model.clicking ? "Stop clicks" : "Play clicks");
        });
    }

    Card ears{"Ears and measured rooms"};
    Card headphones{"Headphone EQ"};
    Card fit{"Head size"};
};

/** Made last: it takes every choice that has no control elsewhere. */
class SetupPage final : public juce::Component {
public:
    explicit SetupPage(Model& model) : tracker(model) {
        place(*this, tracker, {0, 0, 470, 540});
        place(*this, formats, {482, 0, 378, 540});
        int y = Card::top + 8;
        std::string group;
        for (const table::Parameter& row : table::parameters()) {
            if (row.kind != table::Kind::choice || row.id == "bypass" || model.shown.count(row.id) != 0) {
                continue;
            }
            if (std::exchange(group, row.group) != row.group) {
                formats.add<Text>({gap, y, 354, rowHeight}, row.group, colour::text);
                y += 32;
            }
            formats.add<Choice>({gap, y, 354, rowHeight}, model, row.id, row.name, 160);
            y += 40;
        }
    }

private:
    TrackerCard tracker;
    Card formats{"Formats"};
};

} // namespace tragus::editor

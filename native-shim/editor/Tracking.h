#pragma once

#include "editor/Model.h"
#include "editor/Widgets.h"

namespace tragus::editor {

/** A light that shows data arriving, and the tracker's state in words. */
class TrackerLight final : public juce::Component {
public:
    explicit TrackerLight(Model& model) {
        words.setComponentID("tracker_status");
        model.onTick.emplace_back([this, &model] {
            const juce::var& tracker = model.view["tracker"];
            const juce::String state = tracker["state"];
            const bool trouble = state == "busy" || state == "unrecognised";
            const juce::Colour idle = trouble ? colour::warning : colour::line;
            const juce::Colour wanted = state == "receiving" ? colour::accent : idle;
            words.show(tracker["text"], trouble ? colour::warning : colour::muted);
            words.setTooltip(words.getText());
            if (std::exchange(shade, wanted) != wanted) {
                repaint();
            }
        });
    }

    void resized() override { place(*this, words, getLocalBounds().withTrimmedLeft(20)); }

    void paint(juce::Graphics& g) override {
        g.setColour(shade);
        g.fillEllipse(circle({7, static_cast<float>(getHeight()) / 2}, 5));
    }

private:
    Text words;
    juce::Colour shade = colour::line;
};

inline void addRecentre(Card& card, Model& model, Area area) {
    auto& button = card.add<Button>(area, "Recentre", "Recentre",
                                    "Takes the way that you face now as straight ahead, in every Tragus on this port.");
    button.onClick = [&model] { model.request("recentre", {}, {}); };
    model.onTick.emplace_back([&button, &model] { button.setEnabled(model.view["tracker"]["state"] != "off"); });
}

/** Edits the text setting "tracker", whose form tragus.tracking.TrackerSettings defines. */
class TrackerCard final : public Card {
public:
    explicit TrackerCard(Model& owner) : Card("Head tracking"), model(owner) {
        add<Text>(row(0).withWidth(150), "Sender");
        describe(convention, "Tracker convention", "What sends the pose. Each has its own messages and signs.");
        place(*this, convention, row(0).withLeft(180));
        convention.onChange = [this] { save(true); };

        add<Text>(row(1).withWidth(150), "UDP port");
        place(*this, port, row(1).withLeft(180).withWidth(90));
        port.onTextChange = [this] { save(false); };

        add<Text>(row(2).withWidth(150), "Invert");
        Area axes = row(2).withLeft(180);
        for (const char* axis : {"Yaw", "Pitch", "Roll"}) {
            inversions.push_back(&addSwitch(axes.removeFromLeft(84), axis, juce::String("Invert ") + axis,
                                            "For a tracker that turns the wrong way about this axis."));
        }
        add<Text>(row(3).withWidth(150), "Network");
        network = &addSwitch(row(3).withLeft(180), "Accept other machines", "Accept other machines",
                             "Lets anyone on your network turn the head. Otherwise only this computer is heard.");

        add<TrackerLight>(row(5).withTrimmedRight(112).expanded(0, 6), model);
        addRecentre(*this, model, row(5).removeFromRight(100));
        add<Text>(row(6).withWidth(150), "Head");
        place(*this, pose, row(6).withLeft(180));
        add<Text>(row(8).withHeight(130),
                  "Send your tracker's data to this port at 127.0.0.1, face the front, and press Recentre.\n\n"
                  "The tracker turns the head on top of Yaw, Pitch and Roll. When its data stops, the head stays "
                  "where it is. Offline bounces ignore it.",
                  colour::muted, juce::Justification::topLeft);
        model.onTick.emplace_back([this] { refresh(); });
    }

private:
    static Area row(int index) { return {gap, top + 8 + 40 * index, 446, rowHeight}; }

    juce::ToggleButton& addSwitch(Area area, const juce::String& caption, const juce::String& name, const char* help) {
        auto& button = add<juce::ToggleButton>(area, caption);
        describe(button, name, help);
        button.setMouseClickGrabsKeyboardFocus(false);
        button.onClick = [this] { save(false); };
        return button;
    }

    /** A new convention starts on its usual port. */
    void save(bool newConvention) {
        const juce::String typed = port.getText().trim();
        const bool valid = typed.length() <= 5 && typed.containsOnly("0123456789") && typed.getIntValue() >= 1 &&
                           typed.getIntValue() <= 65535;
        if (!newConvention && !valid) {
            model.complain("The port cannot be '" + typed + "'; it takes 1 to 65535.");
            shown.clear();
            return;
        }
        juce::String text = ids[convention.getSelectedItemIndex()];
        if (text == "off") {
            model.setSetting("tracker", {});
            return;
        }
        text << (newConvention ? "" : " port=" + typed) << (network->getToggleState() ? " network" : "");
        for (const juce::ToggleButton* axis : inversions) {
            text << (axis->getToggleState() ? " invert=" + axis->getButtonText().toLowerCase() : "");
        }
        model.setSetting("tracker", text);
    }

    void refresh() {
        const juce::var& tracker = model.view["tracker"];
        const juce::var& head = model.view["head"];
        for (int index = ids.size(); index < tracker["conventions"].size(); ++index) {
            ids.add(tracker["conventions"][index][0]);
            convention.addItem(tracker["conventions"][index][1], index + 1);
        }
        if (head.isArray()) {
            const auto angle = [&](int axis) {
                return juce::String(juce::roundToInt<double>(head[axis])) + degreeSign();
            };
            pose.show("yaw " + angle(0) + "   pitch " + angle(1) + "   roll " + angle(2), colour::text);
        }
        // Only a change is shown, so that an edit on its way to the engine is not undone.
        const juce::String settings = juce::JSON::toString(tracker["settings"], true);
        if (std::exchange(shown, settings) != settings) {
            show(tracker["settings"]);
        }
    }

    void show(const juce::var& settings) {
        const int index = ids.indexOf(settings["convention"].toString());
        convention.setSelectedItemIndex(index, juce::dontSendNotification);
        port.offer(index > 0 ? settings["port"].toString() : juce::String());
        port.setEnabled(index > 0);
        network->setToggleState(settings["network"], juce::dontSendNotification);
        network->setEnabled(index > 0);
        for (juce::ToggleButton* axis : inversions) {
            const bool inverted = settings["inverted"].indexOf(axis->getButtonText().toLowerCase()) >= 0;
            axis->setToggleState(inverted, juce::dontSendNotification);
            axis->setEnabled(index > 0);
        }
    }

    Model& model;
    juce::StringArray ids;
    juce::ComboBox convention;
    Field port{"Tracker port", "The UDP port to listen on. Instances on the same port follow the same tracker."};
    std::vector<juce::ToggleButton*> inversions;
    juce::ToggleButton* network = nullptr;
    Text pose;
    juce::String shown;
};

} // namespace tragus::editor

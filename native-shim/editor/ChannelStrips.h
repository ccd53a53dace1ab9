#pragma once

#include "editor/Model.h"
#include "editor/Widgets.h"

namespace tragus::editor {

/** One input channel: its name, level, solo and mute. */
class ChannelStrip final : public juce::Component {
public:
    ChannelStrip(Model& owner, int channel)
        : model(owner), index(channel), number(channel + 1),
          name({}, "Channel " + number, "Input channel " + number + ". Click an object to select it."),
          solo("S", "Solo channel " + number, "Plays only the soloed channels, in bounces too."),
          mute("M", "Mute channel " + number, "Silences this channel, in bounces too.") {
        name.setColour(juce::TextButton::buttonColourId, colour::card);
        name.setColour(juce::TextButton::buttonOnColourId, colour::text);
        solo.setColour(juce::TextButton::buttonOnColourId, colour::warning);
        mute.setColour(juce::TextButton::buttonOnColourId, colour::error);
        name.onClick = [this] { model.selected = index; };
        solo.onClick = [this] { toggle("solo"); };
        mute.onClick = [this] { toggle("mute"); };
        solo.setToggleable(true);
        mute.setToggleable(true);
    }

    void show(const Channel& channel) {
        name.setButtonText(channel.label);
        name.setToggleState(model.hasObjects() && model.selected == index, juce::dontSendNotification);
        solo.setToggleState(listed("solo").contains(number), juce::dontSendNotification);
        mute.setToggleState(listed("mute").contains(number), juce::dontSendNotification);
        const int wanted = juce::roundToInt(meterShare(channel.levelDb) * static_cast<float>(meter.getWidth()));
        if (wanted != litWidth || channel.silent != silent) {
            litWidth = wanted;
            silent = channel.silent;
            repaint(meter);
        }
    }

    void resized() override {
        Area area = getLocalBounds().reduced(1, 0);
        place(*this, name, area.removeFromTop(20));
        meter = area.removeFromTop(12).reduced(0, 4);
        place(*this, solo, area.removeFromTop(22));
        place(*this, mute, area.removeFromBottom(22));
    }

    void paint(juce::Graphics& g) override {
        g.setColour(colour::well);
        g.fillRect(meter);
        g.setColour(silent ? colour::line : colour::accent);
        g.fillRect(meter.withWidth(litWidth));
    }

private:
    juce::StringArray listed(const char* setting) const {
        return juce::StringArray::fromTokens(model.setting(setting), false);
    }

    void toggle(const char* setting) const {
        juce::StringArray numbers = listed(setting);
        if (!numbers.addIfNotAlreadyThere(number)) {
            numbers.removeString(number);
        }
        model.setSetting(setting, numbers.joinIntoString(" "));
    }

    Model& model;
    int index;
    juce::String number;
    Button name;
    Button solo;
    Button mute;
    Area meter;
    int litWidth = 0;
    bool silent = false;
};

/** A strip for each channel that plays. */
class ChannelStrips final : public juce::Component {
public:
    explicit ChannelStrips(Model& owner) : model(owner) {
        setTitle("Channels");
        model.onTick.emplace_back([this] { refresh(); });
    }

    void paint(juce::Graphics& g) override {
        g.setColour(colour::card);
        g.fillRoundedRectangle(getLocalBounds().toFloat(), cornerRadius);
    }

private:
    void refresh() {
        const int count = static_cast<int>(model.channels.size());
        if (count != strips.size()) {
            strips.clear();
            const int width = std::min(48, (getWidth() - 2 * gap) / std::max(count, 1));
            Area area = getLocalBounds().withSizeKeepingCentre(count * width, 78);
            for (int index = 0; index < count; ++index) {
                place(*this, *strips.add(new ChannelStrip(model, index)), area.removeFromLeft(width));
            }
        }
        for (int index = 0; index < count; ++index) {
            strips[index]->show(model.channels[static_cast<std::size_t>(index)]);
        }
    }

    Model& model;
    juce::OwnedArray<ChannelStrip> strips;
};

} // namespace tragus::editor

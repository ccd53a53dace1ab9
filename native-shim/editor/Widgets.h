#pragma once

#include "editor/Theme.h"

/** Parts that know nothing of the plugin. Sizes are in the units of the editor at its natural size. */
namespace tragus::editor {

using Area = juce::Rectangle<int>;

constexpr int gap = 12;
constexpr int rowHeight = 28;

inline void place(juce::Component& parent, juce::Component& child, Area area) {
    parent.addAndMakeVisible(child);
    child.setBounds(area);
}

/** Gives a control its name and its help, for the eye and for a screen reader. */
template <typename Control> void describe(Control& control, const juce::String& name, const juce::String& help) {
    control.setTitle(name);
    control.setHelpText(help);
    control.setTooltip(help);
}

/** Words that the user cannot edit. */
class Text : public juce::Label {
public:
    explicit Text(const juce::String& words = {}, juce::Colour shade = colour::muted,
                  juce::Justification alignment = juce::Justification::centredLeft) {
        setFont(editor::font(bodySize));
        setBorderSize({});
        setMinimumHorizontalScale(1);
        setJustificationType(alignment);
        show(words, shade);
    }

    void show(const juce::String& words, juce::Colour shade = colour::muted) {
        setText(words, juce::dontSendNotification);
        setColour(textColourId, shade);
    }
};

/** A short text to type into. */
class Field final : public Text {
public:
    Field(const juce::String& name, const juce::String& help) : Text({}, colour::text, juce::Justification::centred) {
        describe(*this, name, help);
        setEditable(true);
        setColour(backgroundColourId, colour::well);
        setColour(outlineColourId, colour::line);
    }

    /** Leaves alone what the user is typing. */
    void offer(const juce::String& words) {
        if (!isBeingEdited()) {
            setText(words, juce::dontSendNotification);
        }
    }
};

class Button final : public juce::TextButton {
public:
    Button(const juce::String& caption, const juce::String& name, const juce::String& help) : TextButton(caption) {
        describe(*this, name, help);
        setMouseClickGrabsKeyboardFocus(false);
    }
};

/** A titled plate that holds related controls. */
class Card : public juce::Component {
public:
    static constexpr int top = 36;

    explicit Card(const juce::String& name) : heading(name, colour::text) {
        setTitle(name);
        setFocusContainerType(FocusContainerType::focusContainer);
        heading.setFont(font(bodySize, juce::Font::bold));
        place(*this, heading, {gap, 8, 12 + 9 * name.length(), 20});
    }

    void paint(juce::Graphics& g) override {
        g.setColour(colour::card);
        g.fillRoundedRectangle(getLocalBounds().toFloat(), cornerRadius);
    }

    /** A component that the card owns, at `area`. */
    template <typename Child, typename... Arguments> Child& add(Area area, Arguments&&... arguments) {
        auto* child = new Child(std::forward<Arguments>(arguments)...);
        owned.add(child);
        place(*this, *child, area);
        return *child;
    }

private:
    Text heading;
    juce::OwnedArray<juce::Component> owned;
};

} // namespace tragus::editor

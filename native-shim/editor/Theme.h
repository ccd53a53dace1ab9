#pragma once

#include <juce_gui_basics/juce_gui_basics.h>

namespace tragus::editor {

namespace colour {
inline const juce::Colour window{0xff14171c};
inline const juce::Colour card{0xff1e232b};
inline const juce::Colour well{0xff171b21};
inline const juce::Colour raised{0xff2b323d};
inline const juce::Colour line{0xff3a4350};
inline const juce::Colour text{0xffe4e8ee};
inline const juce::Colour muted{0xff9aa5b4};
inline const juce::Colour accent{0xff55c7c0};
inline const juce::Colour above{0xffb3a1f5};
inline const juce::Colour warning{0xffeebb55};
inline const juce::Colour error{0xfff47c7c};
} // namespace colour

constexpr float cornerRadius = 6;
constexpr float bodySize = 14.5F;
constexpr float smallSize = 13;

inline juce::Font font(float height, int style = juce::Font::plain) {
#if JUCE_MAJOR_VERSION >= 8
    return juce::FontOptions(height, style);
#else
    return {height, style};
#endif
}

inline juce::String utf8(const std::string& text) { return juce::String::fromUTF8(text.c_str()); }

inline juce::String degreeSign() { return juce::String::charToString(0xb0); }

inline juce::Rectangle<float> circle(juce::Point<float> centre, float radius) {
    return juce::Rectangle<float>(2 * radius, 2 * radius).withCentre(centre);
}

/** A level's share of a meter that runs from -60 to 0 dB. */
inline float meterShare(float levelDb) { return juce::jlimit(0.0F, 1.0F, 1 + levelDb / 60); }

/** The editor's look. */
class Theme final : public juce::LookAndFeel_V4 {
public:
    Theme()
        : LookAndFeel_V4({colour::window, colour::raised, colour::raised, colour::line, colour::text, colour::accent,
                          colour::window, colour::accent, colour::text}) {
        setColour(juce::Slider::textBoxOutlineColourId, juce::Colours::transparentBlack);
        setColour(juce::TextButton::buttonOnColourId, colour::accent);
        setColour(juce::TextEditor::focusedOutlineColourId, colour::accent);
        setColour(juce::TextEditor::highlightedTextColourId, colour::text);
        setColour(juce::CaretComponent::caretColourId, colour::text);
        setColour(juce::TooltipWindow::backgroundColourId, colour::raised);
        setColour(juce::TooltipWindow::textColourId, colour::text);
        setColour(juce::ToggleButton::tickColourId, colour::accent);
        setColour(juce::ToggleButton::tickDisabledColourId, colour::muted);
    }

    juce::Font getTextButtonFont(juce::TextButton& button, int /*height*/) override {
        return font(button.getHeight() < 26 ? smallSize : bodySize);
    }
    juce::Font getComboBoxFont(juce::ComboBox& /*box*/) override { return font(bodySize); }
    juce::Font getPopupMenuFont() override { return font(bodySize + 1); }

    juce::Label* createSliderTextBox(juce::Slider& slider) override {
        juce::Label* label = LookAndFeel_V4::createSliderTextBox(slider);
        label->setFont(font(bodySize));
        label->setBorderSize({});
        return label;
    }

    void drawButtonBackground(juce::Graphics& g, juce::Button& button, const juce::Colour& fill, bool over,
                              bool down) override {
        const float lift = down ? 0.2F : 0.1F;
        g.setColour(fill.brighter(over || down ? lift : 0).withMultipliedAlpha(button.isEnabled() ? 1 : 0.5F));
        drawPlate(g, button);
    }

    void drawButtonText(juce::Graphics& g, juce::TextButton& button, bool /*over*/, bool /*down*/) override {
        const int id = button.getToggleState() ? juce::TextButton::textColourOnId : juce::TextButton::textColourOffId;
        g.setColour(button.findColour(id).withMultipliedAlpha(button.isEnabled() ? 1 : 0.4F));
        g.setFont(getTextButtonFont(button, button.getHeight()));
        g.drawText(button.getButtonText(), button.getLocalBounds(), juce::Justification::centred);
    }

    void drawToggleButton(juce::Graphics& g, juce::ToggleButton& button, bool over, bool down) override {
        const auto box = circle({10, static_cast<float>(button.getHeight()) / 2}, 8);
        drawTickBox(g, button, box.getX(), box.getY(), box.getWidth(), box.getHeight(), button.getToggleState(),
                    button.isEnabled(), over, down);
        g.setColour(colour::text.withMultipliedAlpha(button.isEnabled() ? 1 : 0.4F));
        g.setFont(font(bodySize));
        g.drawText(button.getButtonText(), button.getLocalBounds().withTrimmedLeft(26), juce::Justification::left);
        drawFocus(g, button);
    }

    void drawComboBox(juce::Graphics& g, int width, int height, bool /*down*/, int /*x*/, int /*y*/, int /*w*/,
                      int /*h*/, juce::ComboBox& box) override {
        g.setColour(colour::raised);
        drawPlate(g, box);
        const auto tip = juce::Point<int>(width - 15, height / 2 + 3).toFloat();
        juce::Path arrow;
        arrow.startNewSubPath(tip.translated(-4.5F, -5));
        arrow.lineTo(tip);
        arrow.lineTo(tip.translated(4.5F, -5));
        g.setColour(colour::muted);
        g.strokePath(arrow, juce::PathStrokeType(1.6F));
    }

    void drawRotarySlider(juce::Graphics& g, int x, int y, int width, int height, float position, float startAngle,
                          float endAngle, juce::Slider& slider) override {
        const auto centre = juce::Rectangle<int>(x, y, width, height).toFloat().getCentre();
        const float radius = static_cast<float>(std::min(width, height)) / 2 - 4;
        const auto angleAt = [&](double share) { return juce::jmap(static_cast<float>(share), startAngle, endAngle); };
        const auto drawArc = [&](float from, float to, juce::Colour shade) {
            juce::Path arc;
            arc.addCentredArc(centre.x, centre.y, radius, radius, 0, from, to, true);
            g.setColour(shade);
            g.strokePath(arc, {3, juce::PathStrokeType::curved, juce::PathStrokeType::rounded});
        };
        // The lit arc runs from the default, so that it shows at a glance what has been changed.
        drawArc(startAngle, endAngle, colour::line);
        drawArc(angleAt(slider.getDoubleClickReturnValue()), angleAt(position), colour::accent);
        g.setColour(colour::raised.brighter(slider.isMouseOverOrDragging() ? 0.15F : 0));
        g.fillEllipse(circle(centre, radius - 5));
        g.setColour(colour::text);
        g.drawLine({centre.getPointOnCircumference(radius * 0.25F, angleAt(position)),
                    centre.getPointOnCircumference(radius - 6, angleAt(position))},
                   2);
        if (slider.hasKeyboardFocus(false)) {
            g.drawEllipse(circle(centre, radius - 5), 1);
        }
    }

    static void drawFocus(juce::Graphics& g, const juce::Component& component) {
        if (component.hasKeyboardFocus(false)) {
            g.setColour(colour::text.withAlpha(0.7F));
            g.drawRoundedRectangle(component.getLocalBounds().toFloat().reduced(0.5F), cornerRadius - 2, 1);
        }
    }

private:
    static void drawPlate(juce::Graphics& g, const juce::Component& component) {
        g.fillRoundedRectangle(component.getLocalBounds().toFloat(), cornerRadius - 2);
        drawFocus(g, component);
    }
};

} // namespace tragus::editor

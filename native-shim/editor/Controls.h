#pragma once

#include "editor/Model.h"
#include "editor/Widgets.h"

/** Controls of one parameter each. They read it once a tick, so that the audio thread never calls into the editor. */
namespace tragus::editor {

/** A slider over the host's range of 0 to 1, with units, typed values, a default and gestures. */
class ParameterSlider : public juce::Slider {
public:
    ParameterSlider(Model& model, const std::string& id)
        : Slider(RotaryHorizontalVerticalDrag, NoTextBox), parameter(model.processor.parameter(id)),
          mirrored(id == "yaw" || utf8(id).endsWith("_azimuth")) {
        model.shown.insert(id);
        setComponentID(id);
        describe(*this, parameter.row.name, utf8(parameter.row.help));
        setRange(0, 1);
        setDoubleClickReturnValue(true, flipped(parameter.getDefaultValue()));
        setWantsKeyboardFocus(true);
        setMouseClickGrabsKeyboardFocus(false);
        model.onTick.emplace_back([this] { setValue(flipped(parameter.getValue()), juce::dontSendNotification); });
    }

    ~ParameterSlider() override {
        if (gestures > 0) {
            parameter.endChangeGesture();
        }
    }

    juce::String getTextFromValue(double position) override {
        juce::String number = parameter.getText(static_cast<float>(flipped(position)), 0);
        const juce::String unit = utf8(parameter.row.unit).replace("decade", "dec");
        if (unit.isEmpty() || number == "off") {
            return number;
        }
        return number + (unit == "deg" ? degreeSign() : " " + unit);
    }

    double getValueFromText(const juce::String& text) override { return flipped(parameter.getValueForText(text)); }

    void startedDragging() override {
        if (gestures++ == 0) {
            parameter.beginChangeGesture();
        }
    }

    void stoppedDragging() override {
        if (--gestures == 0) {
            parameter.endChangeGesture();
        }
    }

    void valueChanged() override {
        startedDragging();
        parameter.setValueNotifyingHost(static_cast<float>(flipped(getValue())));
        stoppedDragging();
    }

    void focusGained(FocusChangeType /*cause*/) override { repaint(); }
    void focusLost(FocusChangeType /*cause*/) override { repaint(); }

protected:
    HostParameter& parameter;

private:
    /** Angles grow to the left, and their dials should point the way that the thing does. */
    double flipped(double share) const { return mirrored ? 1 - share : share; }

    bool mirrored;
    int gestures = 0;
};

/** A dial between its caption and its value. */
class Knob final : public juce::Component {
public:
    static constexpr int height = 92;

    Knob(Model& model, const std::string& id, const juce::String& words)
        : caption(words, colour::muted, juce::Justification::centred), dial(model, id) {
        if (model.processor.parameter(id).row.kind == table::Kind::angle) {
            dial.setRotaryParameters(juce::MathConstants<float>::pi, 3 * juce::MathConstants<float>::pi, true);
        }
        caption.setAccessible(false);
    }

    void resized() override {
        Area area = getLocalBounds();
        place(*this, caption, area.removeFromTop(18));
        dial.setTextBoxStyle(juce::Slider::TextBoxBelow, false, getWidth(), 18);
        place(*this, dial, area);
    }

private:
    Text caption;
    ParameterSlider dial;
};

/** Knobs side by side, each given by its parameter's id and its caption. */
class KnobRow final : public juce::Component {
public:
    using Entries = std::vector<std::pair<std::string, const char*>>;

    KnobRow(Model& model, const Entries& entries) {
        for (const auto& [id, caption] : entries) {
            knobs.add(new Knob(model, id, caption));
        }
    }

    void resized() override {
        Area area = getLocalBounds();
        for (Knob* knob : knobs) {
            place(*this, *knob, area.removeFromLeft(getWidth() / knobs.size()));
        }
    }

private:
    juce::OwnedArray<Knob> knobs;
};

/** A menu of a parameter's choices, with its caption on the left. */
class Choice final : public juce::Component {
public:
    Choice(Model& model, const std::string& id, const juce::String& words, int menuWidth)
        : caption(words), width(menuWidth) {
        const table::Parameter& row = model.processor.parameter(id).row;
        model.shown.insert(id);
        menu.setComponentID(id);
        describe(menu, row.name, utf8(row.help));
        for (const std::string& choice : row.choices) {
            menu.addItem(choice, menu.getNumItems() + 1);
        }
        caption.setAccessible(false);
        menu.onChange = [this, &model, id] { model.set(id, static_cast<float>(menu.getSelectedItemIndex())); };
        // The menu reports a choice a moment after it was made, and must not be put back in between.
        model.onTick.emplace_back([this, &model, id] {
            const int index = juce::roundToInt(model.value(id));
            if (std::exchange(shownIndex, index) != index) {
                menu.setSelectedItemIndex(index, juce::dontSendNotification);
            }
        });
    }

    void resized() override {
        Area area = getLocalBounds();
        place(*this, menu, area.removeFromRight(width));
        place(*this, caption, area);
    }

private:
    Text caption;
    juce::ComboBox menu;
    int width;
    int shownIndex = -1;
};

/** A drag that moves some parameters together. */
class Gesture {
public:
    Gesture(const Model& model, const std::vector<std::string>& ids) {
        for (const std::string& id : ids) {
            parameters.push_back(&model.processor.parameter(id));
            parameters.back()->beginChangeGesture();
        }
    }

    ~Gesture() {
        for (HostParameter* parameter : parameters) {
            parameter->endChangeGesture();
        }
    }

    Gesture(const Gesture&) = delete;
    Gesture& operator=(const Gesture&) = delete;

    void set(std::size_t index, float value) const {
        const table::Parameter& row = parameters[index]->row;
        const float wrapped = row.kind == table::Kind::angle ? std::remainder(value, 360.0F) : value;
        parameters[index]->setValueNotifyingHost(row.toHost(juce::jlimit(row.min, row.max, wrapped)));
    }

private:
    std::vector<HostParameter*> parameters;
};

} // namespace tragus::editor

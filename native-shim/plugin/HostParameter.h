#pragma once

#include "plugin/Settings.h"
#include "plugin/Table.h"

#include <juce_audio_processors/juce_audio_processors.h>

namespace tragus {

/**
 * A row of the parameter table as JUCE sees it. The value itself lives in the Settings. JUCE derives the host's id from
 * the text id, so that does not change as the table grows.
 */
class HostParameter final : public juce::RangedAudioParameter {
public:
    HostParameter(Settings& userSettings, std::size_t tableIndex)
        : RangedAudioParameter(
              {table::parameters()[tableIndex].id, 1}, table::parameters()[tableIndex].name,
              juce::AudioProcessorParameterWithIDAttributes().withLabel(table::parameters()[tableIndex].unit)),
          row(table::parameters()[tableIndex]), settings(userSettings), index(tableIndex), range(rangeOf(row)) {}

    float getValue() const override { return settings.hostValue(index); }
    float getDefaultValue() const override { return row.toHost(row.initial); }

    void setValue(float hostValue) override {
        settings.setHostValue(index, hostValue);
        announced = getValue();
    }

    /** Tells the host and the editor if the value has changed behind their backs, by a program or a restored state. */
    void announce() {
        if (announced.exchange(getValue()) != getValue()) {
            sendValueChangedMessageToListeners(getValue());
        }
    }

    /** In the row's unit. A level's range starts 1 dB under its least value, which stands for "off". */
    const juce::NormalisableRange<float>& getNormalisableRange() const override { return range; }

    bool isDiscrete() const override { return row.kind == table::Kind::choice; }
    bool isBoolean() const override { return row.id == "bypass"; }

    int getNumSteps() const override {
        return isDiscrete() ? static_cast<int>(row.choices.size())
                            : juce::AudioProcessor::getDefaultNumParameterSteps();
    }

    juce::String getText(float hostValue, int /*maximumLength*/) const override {
        return row.toText(std::isnan(hostValue) ? row.initial : row.fromHost(hostValue));
    }

    float getValueForText(const juce::String& text) const override {
        const auto value = row.fromText(text.toStdString());
        return value ? row.toHost(*value) : getValue();
    }

    const table::Parameter& row;

private:
    static juce::NormalisableRange<float> rangeOf(const table::Parameter& row) {
        const float start = row.kind == table::Kind::level ? row.min - 1 : row.min;
        return {start, std::max(row.max, start + 0.001F),
                [&row](float least, float, float hostValue) { return std::max(least, row.fromHost(hostValue)); },
                [&row](float, float, float value) { return value < row.min ? 0 : row.toHost(value); }};
    }

    Settings& settings;
    std::size_t index;
    juce::NormalisableRange<float> range;
    std::atomic<float> announced{settings.hostValue(index)};
};

} // namespace tragus

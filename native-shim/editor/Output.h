#pragma once

#include "editor/Controls.h"

namespace tragus::editor {

/** A peak meter for each output that carries sound. */
class Meters final : public juce::Component {
public:
    explicit Meters(Model& model) {
        setTitle("Output meters");
        setOpaque(true);
        model.onTick.emplace_back([this, &model] {
            const auto before = levelsDb;
            levelsDb.resize(std::max<std::size_t>(2, model.outputsDb.size()), silenceDb);
            for (std::size_t output = 0; output < model.outputsDb.size(); ++output) {
                levelsDb[output] = std::max(model.outputsDb[output], Model::fallen(levelsDb[output]));
            }
            if (levelsDb != before) {
                repaint();
            }
        });
    }

    void paint(juce::Graphics& g) override {
        g.fillAll(colour::card);
        auto area = getLocalBounds().toFloat().reduced(0, 8).withTrimmedLeft(30);
        const auto yOf = [&](float levelDb) { return area.getBottom() - meterShare(levelDb) * area.getHeight(); };
        g.setFont(font(smallSize));
        g.setColour(colour::muted);
        for (const float mark : {0.0F, -6.0F, -12.0F, -18.0F, -24.0F, -36.0F, -48.0F, -60.0F}) {
            g.drawText(juce::String(mark), juce::Rectangle<float>(0, yOf(mark) - 8, 24, 16),
                       juce::Justification::right);
        }
        const float width = area.getWidth() / static_cast<float>(levelsDb.size());
        for (const float levelDb : levelsDb) {
            const auto bar = area.removeFromLeft(width).reduced(width / 12, 0);
            g.setColour(colour::well);
            g.fillRect(bar);
            g.setColour(colour::accent);
            g.fillRect(bar.withTop(yOf(levelDb)));
            g.setColour(colour::warning);
            g.fillRect(bar.withTop(yOf(levelDb)).withBottom(std::max(yOf(levelDb), yOf(-6))));
        }
    }

private:
    std::vector<float> levelsDb{silenceDb, silenceDb};
};

/** The output, which every page shows. */
class OutputCard final : public Card {
public:
    explicit OutputCard(Model& model) : Card("Output") {
        auto& peak =
            add<Button>({gap, top, 80, 24}, "", "Peak and clip light",
                        "The highest peak while the editor has been open; red above full scale. Click to reset.");
        peak.setColour(juce::TextButton::buttonColourId, colour::well);
        peak.setColour(juce::TextButton::buttonOnColourId, colour::error);
        peak.onClick = [this] { highestDb = silenceDb; };
        add<Meters>({gap, 68, 80, 360}, model);
        add<Knob>({gap, 436, 80, Knob::height}, model, "gain", "Level");
        model.onTick.emplace_back([this, &model, &peak] {
            for (const float levelDb : model.outputsDb) {
                highestDb = std::max(highestDb, levelDb);
            }
            const juce::String number = (highestDb > 0 ? "+" : "") + juce::String(highestDb, 1);
            peak.setButtonText(highestDb < -99 ? "no peak" : number + " dB");
            peak.setToggleState(highestDb > 0, juce::dontSendNotification);
        });
    }

private:
    float highestDb = silenceDb;
};

/** What the input is taken to be, or whatever is wrong; the latency and the load. */
class StatusBar final : public juce::Component {
public:
    explicit StatusBar(Model& owner) : model(owner) {
        message.setComponentID("message");
        latency.setComponentID("latency");
        latency.setTooltip("The delay that the plugin reports to the host.");
        load.setTooltip("The share of real time that this instance takes.");
        model.onTick.emplace_back([this] { refresh(); });
    }

    void resized() override {
        Area area = getLocalBounds();
        place(*this, load, area.removeFromRight(104));
        place(*this, latency, area.removeFromRight(130));
        place(*this, message, area);
    }

private:
    void refresh() {
        const juce::String errors = (model.complaint() + "\n" + model.status("error")).trim();
        const juce::String troubles = (errors + "\n" + model.status("warning")).trim();
        const juce::String input = model.status("input");
        const char* room =
            model.playsMeasuredRoom() ? "\nA measured room plays; only Direct, Early and Late change it." : "";
        if (troubles.isNotEmpty()) {
            // Only a text without line breaks is shortened to fit. The tooltip has it all.
            message.show(troubles.replace("\n", "  |  "), errors.isEmpty() ? colour::warning : colour::error);
        } else if (model.processor.getBypassParameter()->getValue() > 0.5F) {
            message.show("Bypassed: this is a plain stereo downmix.", colour::warning);
        } else {
            message.show(input.isEmpty() ? "Waiting for the host to activate the plugin" : "Input: " + input + room);
        }
        message.setTooltip(troubles);
        const Instance& instance = model.processor.instance();
        const double rateHz = std::max(model.processor.getSampleRate(), 1.0);
        latency.show("Latency " + juce::String(1000 * instance.latencyFrames() / rateHz, 1) + " ms");
        // Slowly enough to be read.
        if (ticks++ % (ticksPerSecond / 3) == 0) {
            load.show("DSP " + juce::String(100 * instance.load(), 1) + " %");
        }
    }

    Model& model;
    Text message;
    Text latency{{}, colour::muted, juce::Justification::centredRight};
    Text load{{}, colour::muted, juce::Justification::centredRight};
    unsigned ticks = 0;
};

} // namespace tragus::editor

#pragma once

#include "editor/Controls.h"

namespace tragus::editor {

/** The vertical axis of a curve. */
struct Axis {
    float least;
    float most;
    bool logarithmic;
    std::vector<float> marks;
    const char* unit;

    float shareOf(float value) const {
        return logarithmic ? std::log(value / least) / std::log(most / least) : (value - least) / (most - least);
    }
};

/** One of the room's curves over frequency. */
class Curve : public juce::Component {
public:
    Curve(Model& owner, const char* curveName, Axis valueAxis)
        : model(owner), name(curveName), axis(std::move(valueAxis)) {
        setTitle(juce::String(name) + " curve");
        model.onTick.emplace_back([this] {
            if (!drawn.equalsWithSameType(model.curves)) {
                drawn = model.curves;
                repaint();
            }
        });
    }

    void paint(juce::Graphics& g) override {
        g.setColour(colour::well);
        g.fillRect(plot());
        paintGrid(g);
        const juce::var& points = model.curves[name];
        if (!points.isArray()) {
            return;
        }
        juce::Path path;
        path.startNewSubPath(pointOf(points[0]));
        for (const juce::var& point : *points.getArray()) {
            path.lineTo(pointOf(point));
        }
        const juce::Graphics::ScopedSaveState saved(g);
        g.reduceClipRegion(plot().toNearestInt());
        g.setColour(colour::accent);
        g.strokePath(path, juce::PathStrokeType(2));
        path.lineTo(plot().getBottomRight());
        path.lineTo(plot().getBottomLeft());
        g.setColour(colour::accent.withAlpha(0.09F));
        g.fillPath(path);
    }

protected:
    static constexpr int octaves = 9;
    static constexpr float lowestOctaveHz = 62.5F;

    juce::Rectangle<float> plot() const {
        return getLocalBounds().withTrimmedLeft(46).withTrimmedTop(6).withTrimmedBottom(18).toFloat();
    }

    /** Each octave has a column of the plot, and lies in its middle. */
    float xOf(float octave) const { return plot().getX() + (octave + 0.5F) * plot().getWidth() / octaves; }
    float yOf(float value) const { return plot().getBottom() - axis.shareOf(value) * plot().getHeight(); }

    juce::Point<float> pointOf(const juce::var& point) const {
        return {xOf(std::log2(static_cast<float>(point[0]) / lowestOctaveHz)), yOf(point[1])};
    }

    Model& model;

private:
    void paintGrid(juce::Graphics& g) const {
        const auto area = plot();
        g.setFont(font(smallSize));
        for (const float mark : axis.marks) {
            g.setColour(colour::raised);
            g.fillRect(area.withY(yOf(mark) - 0.5F).withHeight(1));
            g.setColour(colour::muted);
            g.drawText(juce::String(mark) + axis.unit, juce::Rectangle<float>(0, yOf(mark) - 8, area.getX() - 5, 16),
                       juce::Justification::right);
        }
        for (int octave = 0; octave < octaves; ++octave) {
            const float x = xOf(static_cast<float>(octave));
            const int hz = static_cast<int>(std::lround(std::ldexp(lowestOctaveHz, octave)));
            g.setColour(colour::raised);
            g.fillRect(area.withX(x - 0.5F).withWidth(1));
            g.setColour(colour::muted);
            g.drawText(hz < 1000 ? juce::String(hz) : juce::String(hz / 1000) + "k",
                       juce::Rectangle<float>(x - 20, area.getBottom() + 2, 40, 16), juce::Justification::centred);
        }
    }

    const char* name;
    Axis axis;
    juce::var drawn;
};

/** The decay time, with a point to drag in each octave. */
class DecayCurve final : public Curve {
public:
    explicit DecayCurve(Model& owner) : Curve(owner, "decay", {0.03F, 40, true, {0.1F, 0.3F, 1, 3, 10, 30}, " s"}) {
        for (int octave = 0; octave < octaves; ++octave) {
            handles.add(new Handle(*this, octave));
        }
    }

    void resized() override {
        const float width = plot().getWidth() / octaves;
        for (int octave = 0; octave < octaves; ++octave) {
            const float left = xOf(static_cast<float>(octave)) - width / 2;
            place(*this, *handles[octave], plot().withX(left).withWidth(width).toNearestIntEdges());
            handles[octave]->followPointer();
        }
    }

private:
    /** An octave's factor. It fills its column, since a slider must stay where it is while it is dragged. */
    class Handle final : public ParameterSlider {
    public:
        Handle(DecayCurve& owner, int index)
            : ParameterSlider(owner.model, "decay_" + std::to_string(std::lround(std::ldexp(lowestOctaveHz, index)))),
              curve(owner), octave(index) {
            setSliderStyle(RotaryVerticalDrag);
            setMouseCursor(juce::MouseCursor::UpDownResizeCursor);
            setRepaintsOnMouseActivity(true);
        }

        void followPointer() {
            setMouseDragSensitivity(juce::roundToInt(curve.yOf(parameter.row.min) - curve.yOf(parameter.row.max)));
        }

        void paint(juce::Graphics& g) override {
            const juce::var& points = curve.model.curves["octaves"];
            if (octave >= points.size()) {
                return;
            }
            const auto area = getLocalBounds().toFloat();
            const auto point =
                area.reduced(7).getConstrainedPoint(curve.pointOf(points[octave]) - getPosition().toFloat());
            const bool active = isMouseOverOrDragging() || hasKeyboardFocus(false);
            g.setColour(active ? colour::text : colour::accent);
            g.fillEllipse(circle(point, active ? 6.5F : 5));
            g.setColour(active ? colour::text : colour::muted);
            g.setFont(font(smallSize));
            const float seconds = points[octave][1];
            g.drawText(juce::String(seconds, seconds < 10 ? 2 : 1),
                       area.withY(point.y + (point.y < 28 ? 8.0F : -24.0F)).withHeight(16),
                       juce::Justification::centred);
        }

    private:
        DecayCurve& curve;
        int octave;
    };

    juce::OwnedArray<Handle> handles;
};

} // namespace tragus::editor

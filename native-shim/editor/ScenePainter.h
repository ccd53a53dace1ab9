#pragma once

#include "editor/Model.h"

namespace tragus::editor {

constexpr float sourceRadius = 15;

/** From the room to the picture: the front is up, and the left is left. A raised source moves toward the middle. */
struct SceneMap {
    juce::Point<float> centre;
    float unitsPerMetre;

    static float flatness(float elevationDeg) { return 1 - std::abs(elevationDeg) / 90; }

    juce::Point<float> pointOf(const Place& source) const {
        return centre.getPointOnCircumference(source.metres * flatness(source.elevationDeg) * unitsPerMetre,
                                              -juce::degreesToRadians(source.azimuthDeg));
    }

    float azimuthDegAt(juce::Point<float> point) const {
        return -juce::radiansToDegrees(centre.getAngleToPoint(point));
    }

    /** Keeps the elevation of `from`; near the poles, where the picture cannot tell it, its distance too. */
    Place placeAt(juce::Point<float> point, const Place& from) const {
        const float flat = flatness(from.elevationDeg);
        return {azimuthDegAt(point), from.elevationDeg,
                flat < 0.1F ? from.metres : point.getDistanceFrom(centre) / (flat * unitsPerMetre)};
    }
};

/** A direction that the Ambisonic decoder has found, fading as `life` falls from 1 to 0. */
struct Spark {
    Place place;
    float levelDb;
    /** From 0 in the bass to 1 in the treble. */
    float pitch;
    float life;
};

/** Draws one picture of the scene. */
struct ScenePainter {
    juce::Graphics& g;
    const Model& model;
    SceneMap map;

    void paint(juce::Rectangle<float> area, const std::deque<Spark>& sparks) const {
        g.fillAll(colour::window);
        g.setColour(colour::card);
        g.fillRoundedRectangle(area, cornerRadius);
        g.setFont(font(smallSize));
        paintRoom(area.reduced(12, 26));
        paintRings(0.42F * area.getHeight());
        for (const Spark& spark : sparks) {
            const float strength = meterShare(spark.levelDb + 15);
            g.setColour(
                colour::warning.interpolatedWith(colour::accent, spark.pitch).withAlpha(0.6F * spark.life * strength));
            g.fillEllipse(circle(map.pointOf(spark.place), 2 + 9 * strength * strength));
        }
        paintHead();
        for (const Channel& channel : model.channels) {
            paintSource(channel, false);
        }
        if (model.hasObjects()) {
            paintSource(model.channels[static_cast<std::size_t>(model.selected)], true);
        }
        paintCaptions(area.reduced(12, 5));
    }

private:
    /** A wall that lies beyond the picture is dashed at its edge. */
    void paintRoom(juce::Rectangle<float> limit) const {
        const juce::var& seat = model.view["seat"];
        const auto size =
            juce::Rectangle<float>(model.value("room_width"), model.value("room_depth")) * map.unitsPerMetre;
        const auto room =
            size + map.centre - (seat.isArray() ? size.getRelativePoint<float>(seat[0], seat[1]) : size.getCentre());
        const auto floor = room.getIntersection(limit);
        g.setColour(colour::well);
        g.fillRect(floor);
        g.setColour(colour::line.brighter(0.2F));
        const auto paintWall = [this](juce::Line<float> wall, bool toScale) {
            const std::array<float, 2> dashes{4, 5};
            toScale ? g.drawLine(wall, 2) : g.drawDashedLine(wall, dashes.data(), dashes.size());
        };
        paintWall({floor.getTopLeft(), floor.getTopRight()}, room.getY() >= limit.getY());
        paintWall({floor.getBottomLeft(), floor.getBottomRight()}, room.getBottom() <= limit.getBottom());
        paintWall({floor.getTopLeft(), floor.getBottomLeft()}, room.getX() >= limit.getX());
        paintWall({floor.getTopRight(), floor.getBottomRight()}, room.getRight() <= limit.getRight());
    }

    void paintRings(float mostRadius) const {
        const float reachMetres = mostRadius / map.unitsPerMetre;
        const float stepMetres = reachMetres < 2.2F ? 0.5F : std::ceil(reachMetres / 4.4F);
        for (int ring = 1; static_cast<float>(ring) * stepMetres <= reachMetres; ++ring) {
            const float metres = static_cast<float>(ring) * stepMetres;
            g.setColour(colour::line.withAlpha(0.55F));
            g.drawEllipse(circle(map.centre, metres * map.unitsPerMetre), 1);
            g.setColour(colour::muted.withAlpha(0.7F));
            g.drawText(juce::String(metres) + " m", around(map.pointOf({180, 0, metres}).translated(0, 9), 50),
                       juce::Justification::centred);
        }
    }

    void paintHead() const {
        const juce::var& head = model.view["head"];
        const auto radians = [&](int axis, const char* id) {
            return juce::degreesToRadians(head.isArray() ? static_cast<float>(head[axis]) : model.value(id));
        };
        const juce::Graphics::ScopedSaveState saved(g);
        g.addTransform(juce::AffineTransform::rotation(-radians(0, "yaw")).translated(map.centre));
        const float pitch = radians(1, "pitch");
        const float roll = radians(2, "roll");

        juce::Path gaze;
        gaze.addPieSegment(circle({}, 125), -0.35F, 0.35F, 0);
        g.setGradientFill({colour::accent.withAlpha(0.3F), {}, colour::accent.withAlpha(0.0F), {0, -125}, true});
        g.fillPath(gaze);

        const juce::Colour skin{0xff7d8a9c};
        juce::Path nose;
        nose.addTriangle(-7, -20, 7, -20, 0, -22 - 13 * std::cos(pitch));
        g.setColour(skin);
        g.fillPath(nose);
        g.fillEllipse(-21, -25, 42, 50);
        // The headphones: their band slides back as the nose rises, and the lower cup goes under the head.
        const float bandY = 14 * std::sin(pitch);
        juce::Path band;
        band.startNewSubPath(-23, 0);
        band.quadraticTo(20 * std::sin(roll), 2 * bandY, 23, 0);
        g.setColour(colour::text);
        g.strokePath(band, juce::PathStrokeType(4));
        for (const float side : {-1.0F, 1.0F}) {
            const float size = 1 - 0.4F * side * std::sin(roll);
            g.fillRoundedRectangle(juce::Rectangle<float>(9 * size, 21 * size).withCentre({24 * side, 0}), 4);
        }
    }

    void paintSource(const Channel& channel, bool selected) const {
        if (!channel.place) {
            return;
        }
        const auto point = map.pointOf(*channel.place);
        const int elevationDeg = juce::roundToInt(channel.place->elevationDeg);
        const juce::Colour byHeight = elevationDeg > 0 ? colour::above : colour::warning;
        const juce::Colour lit = elevationDeg == 0 ? colour::accent : byHeight;
        const juce::Colour shade = channel.silent ? colour::line.brighter(0.2F) : lit;
        const float share = channel.silent ? 0 : meterShare(channel.levelDb);
        g.setColour(shade.withAlpha(0.22F));
        g.fillEllipse(circle(point, sourceRadius + 13 * share * share));
        g.setColour(colour::card.interpolatedWith(shade, 0.35F * share));
        g.fillEllipse(circle(point, sourceRadius));
        g.setColour(selected ? colour::text : shade);
        g.drawEllipse(circle(point, sourceRadius), selected ? 2.2F : 1.5F);
        g.setColour(channel.silent ? colour::muted : colour::text);
        g.drawText(channel.label, around(point, 2 * sourceRadius), juce::Justification::centred);
        if (elevationDeg != 0) {
            g.setColour(shade);
            g.drawText(
                (elevationDeg > 0 ? "+" : "") + juce::String(elevationDeg) + degreeSign(),
                around(point.translated(0, (point.y > map.centre.y + 40 ? -1.0F : 1.0F) * (sourceRadius + 12)), 44),
                juce::Justification::centred);
        }
    }

    void paintCaptions(juce::Rectangle<float> area) const {
        const auto metres = [this](const char* id) { return juce::String(model.value(id), 1); };
        juce::String note = model.view.isVoid() ? "The engine is not running" : "";
        if (model.view["kind"] == "field") {
            note = "Dots: directions found by the parametric decoder";
        }
        g.setColour(colour::muted);
        g.drawText("Front", area, juce::Justification::centredTop);
        g.drawText(note, area, juce::Justification::bottomLeft);
        g.drawText("Room " + metres("room_width") + utf8(" \xc3\x97 ") + metres("room_depth") + " m", area,
                   juce::Justification::bottomRight);
    }

    static juce::Rectangle<float> around(juce::Point<float> point, float width) {
        return juce::Rectangle<float>(width, 16).withCentre(point);
    }
};

} // namespace tragus::editor

#pragma once

#include "editor/Controls.h"
#include "editor/ScenePainter.h"

namespace tragus::editor {

/** The scene from above, to be dragged. */
class Scene final : public juce::Component, public juce::SettableTooltipClient {
public:
    explicit Scene(Model& owner) : model(owner) {
        describe(*this, "Scene",
                 "The scene from above. Drag to turn the head, or drag an object to move it; with Shift, to raise it. "
                 "Double-click to reset.");
        setWantsKeyboardFocus(true);
        setMouseClickGrabsKeyboardFocus(false);
        setOpaque(true);
        model.onTick.emplace_back([this] { advance(); });
    }

    void paint(juce::Graphics& g) override {
        ScenePainter{g, model, map()}.paint(getLocalBounds().toFloat(), sparks);
        Theme::drawFocus(g, *this);
    }

    /** Where a source is drawn. */
    juce::Point<float> pointOf(const Place& source) const { return map().pointOf(source); }

    void mouseMove(const juce::MouseEvent& event) override {
        setMouseCursor(objectAt(event.position) ? juce::MouseCursor::DraggingHandCursor
                                                : juce::MouseCursor::NormalCursor);
    }

    void mouseDown(const juce::MouseEvent& event) override {
        gesture.reset();
        dragged = objectAt(event.position);
        raising = event.mods.isShiftDown();
        if (!dragged) {
            start = {model.value("yaw") - map().azimuthDegAt(event.position), 0, 0};
            gesture.emplace(model, std::vector<std::string>{"yaw"});
            return;
        }
        model.selected = *dragged;
        start = model.channels[static_cast<std::size_t>(*dragged)].place.value_or(start);
        const auto id = [this](const char* part) { return Model::objectId(model.selected, part); };
        gesture.emplace(model, raising ? std::vector{id("elevation")} : std::vector{id("azimuth"), id("distance")});
    }

    void mouseDrag(const juce::MouseEvent& event) override {
        if (!gesture) {
            return;
        }
        const auto moved = event.position - event.mouseDownPosition;
        if (!dragged) {
            gesture->set(0, start.azimuthDeg + map().azimuthDegAt(event.position));
        } else if (raising) {
            gesture->set(0, start.elevationDeg - moved.y / 2);
        } else {
            const Place to = map().placeAt(map().pointOf(start) + moved, start);
            gesture->set(0, to.azimuthDeg);
            gesture->set(1, to.metres);
        }
    }

    void mouseUp(const juce::MouseEvent& /*event*/) override { gesture.reset(); }

    void mouseDoubleClick(const juce::MouseEvent& /*event*/) override {
        gesture.reset();
        const auto id = [this](const char* part) { return Model::objectId(model.selected, part); };
        for (const std::string& reset : dragged ? std::vector{id("azimuth"), id("elevation"), id("distance")}
                                                : std::vector<std::string>{"yaw", "pitch", "roll"}) {
            model.set(reset, model.processor.parameter(reset).row.initial);
        }
    }

    bool keyPressed(const juce::KeyPress& key) override {
        const bool left = key == juce::KeyPress::leftKey;
        if (!left && key != juce::KeyPress::rightKey) {
            return false;
        }
        model.set("yaw", std::remainder(model.value("yaw") + (left ? 5.0F : -5.0F), 360.0F));
        return true;
    }

    void focusGained(FocusChangeType /*cause*/) override { repaint(); }
    void focusLost(FocusChangeType /*cause*/) override { repaint(); }

private:
    static constexpr float leastReachMetres = 1.5F;

    SceneMap map() const {
        return {getLocalBounds().toFloat().getCentre(), 0.35F * static_cast<float>(getHeight()) / reachMetres};
    }

    std::optional<int> objectAt(juce::Point<float> point) const {
        std::optional<int> found;
        for (int index = 0; model.hasObjects() && index < static_cast<int>(model.channels.size()); ++index) {
            const auto& source = model.channels[static_cast<std::size_t>(index)].place;
            // As they are drawn: the selected one on top, and then the later ones.
            if (source && pointOf(*source).getDistanceFrom(point) < sourceRadius + 2 && found != model.selected) {
                found = index;
            }
        }
        return found;
    }

    void advance() {
        float wantedMetres = leastReachMetres;
        juce::String picture = juce::JSON::toString(model.view["head"], true) + model.view["kind"].toString();
        for (const Channel& channel : model.channels) {
            const Place source = channel.place.value_or(Place{});
            wantedMetres = std::max(wantedMetres, source.metres);
            picture << channel.label << source.azimuthDeg << source.elevationDeg << source.metres
                    << meterShare(channel.levelDb) << (channel.silent ? "-" : "+");
        }
        // The scale holds during a drag, or the object would run from the pointer.
        if (!gesture) {
            const float rest = wantedMetres - reachMetres;
            reachMetres += std::abs(rest) < 0.005F ? rest : 0.3F * rest;
        }
        advanceSparks();
        picture << reachMetres << model.selected << model.value("room_width") << model.value("room_depth")
                << static_cast<int>(sparks.size());
        if (std::exchange(drawn, picture) != picture || !sparks.empty()) {
            repaint();
        }
    }

    void advanceSparks() {
        for (Spark& spark : sparks) {
            spark.life -= 3.0F / ticksPerSecond;
        }
        while (!sparks.empty() && sparks.front().life <= 0) {
            sparks.pop_front();
        }
        // The decoder keeps its last reading when the host stops sending audio.
        const bool sounding = !model.channels.empty() && model.channels.front().levelDb > -70;
        for (int index = 0; sounding && index < model.view["directions"].size(); ++index) {
            const juce::var& found = model.view["directions"][index];
            sparks.push_back({{found[0], found[1], reachMetres}, found[2], found[3], 1});
        }
    }

    Model& model;
    std::deque<Spark> sparks;
    float reachMetres = leastReachMetres;
    juce::String drawn;
    std::optional<Gesture> gesture;
    std::optional<int> dragged;
    bool raising = false;
    Place start{};
};

} // namespace tragus::editor

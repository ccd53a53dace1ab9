#pragma once

#include <juce_gui_basics/juce_gui_basics.h>
#include <set>

namespace tragus::host {

/** Walks what an editor shows, and notes whatever is clipped, overlaps, or lacks a name, help or keyboard focus. */
class Audit {
public:
    juce::StringArray faults;
    /** The ids of all components, hidden ones too. */
    std::set<juce::String> ids;

    void walk(juce::Component& parent) {
        juce::Array<juce::Component*> before;
        for (juce::Component* child : parent.getChildren()) {
            ids.insert(child->getComponentID());
            const bool floats = is<juce::TooltipWindow>(*child) || is<juce::ResizableCornerComponent>(*child);
            if (child->isShowing() && !floats) {
                checkPlace(*child, before);
                checkText(*child);
                checkHabits(*child);
                before.add(child);
            }
            walk(*child);
        }
    }

private:
    template <typename Type> static bool is(juce::Component& component) {
        return dynamic_cast<Type*>(&component) != nullptr;
    }

    static juce::String nameOf(juce::Component& component) {
        const auto* label = dynamic_cast<juce::Label*>(&component);
        return "'" + (label != nullptr ? label->getText() : component.getTitle()) + "' at " +
               component.getBounds().toString();
    }

    void expect(bool holds, juce::Component& component, const juce::String& otherwise) {
        if (!holds) {
            faults.add(nameOf(component) + " " + otherwise);
        }
    }

    void checkPlace(juce::Component& child, const juce::Array<juce::Component*>& siblings) {
        // A scaled edge may be rounded outward.
        expect(child.getParentComponent()->getLocalBounds().contains(
                   child.getBoundsInParent().reduced(child.isTransformed() ? 1 : 0)),
               child, "sticks out");
        for (juce::Component* sibling : siblings) {
            expect(!child.getBounds().intersects(sibling->getBounds()), child, "overlaps " + nameOf(*sibling));
        }
    }

    void checkText(juce::Component& child) {
        const auto fits = [](const juce::Font& font, const juce::String& text, juce::Rectangle<int> area) {
            juce::GlyphArrangement glyphs;
            glyphs.addJustifiedText(font, text, 0, 0, static_cast<float>(area.getWidth()), juce::Justification::left);
            const auto needed = glyphs.getBoundingBox(0, -1, false);
            return needed.getWidth() <= static_cast<float>(area.getWidth()) &&
                   needed.getHeight() <= static_cast<float>(area.getHeight());
        };
        if (auto* label = dynamic_cast<juce::Label*>(&child)) {
            const auto area = label->getBorderSize().subtractedFrom(label->getLocalBounds());
            expect(fits(label->getFont(), label->getText(), area), child, "is clipped");
        } else if (auto* button = dynamic_cast<juce::TextButton*>(&child)) {
            const juce::Font font = button->getLookAndFeel().getTextButtonFont(*button, button->getHeight());
            expect(fits(font, button->getButtonText(), button->getLocalBounds()), child, "is clipped");
        }
    }

    void checkHabits(juce::Component& child) {
        if (is<juce::Slider>(child) || is<juce::Button>(child) || is<juce::ComboBox>(child)) {
            expect(child.getTitle().isNotEmpty(), child, "has no accessible name");
            expect(dynamic_cast<juce::TooltipClient&>(child).getTooltip().isNotEmpty(), child, "has no tooltip");
            expect(child.getWantsKeyboardFocus() || !child.isEnabled(), child, "takes no keyboard focus");
        }
    }
};

} // namespace tragus::host

// The editor's parts are headers that only this file includes, as each unit that includes JUCE is slow to compile.
#include "editor/Editor.h"

#include "editor/Output.h"
#include "editor/Pages.h"
#include "editor/PresetBar.h"

namespace tragus::editor {
namespace {

constexpr int naturalWidth = 1000;
constexpr int naturalHeight = 640;
constexpr int leastWidth = 800;
constexpr int mostWidth = 2000;

constexpr int heightFor(int width) { return width * naturalHeight / naturalWidth; }

/** Everything in the window, laid out once at its natural size. */
class Content final : public juce::Component {
public:
    explicit Content(Model& model)
        : presets(model), mix(model), room(model), listener(model), setup(model), output(model), status(model) {
        setSize(naturalWidth, naturalHeight);
        wordmark.setFont(font(24, juce::Font::bold));
        place(*this, wordmark, {2 * gap, gap, 110, rowHeight});
        place(*this, presets, {140, gap, 424, rowHeight});
        addPage(mix, "Mix", "The scene, the head and the channels.");
        addPage(room, "Room", "The room's size and the curves of its reverb.");
        addPage(listener, "Listener", "Your ears, your headphones and your head's size.");
        addPage(setup, "Setup", "Head tracking, channel order and decoders.");
        place(*this, output, {884, 52, 104, 540});
        place(*this, status, {2 * gap, 594, naturalWidth - 4 * gap, 44});
        show(mix);
    }

private:
    void addPage(juce::Component& page, const char* name, const char* help) {
        page.setTitle(name);
        const int x = 620 + 93 * static_cast<int>(pages.size());
        Button& tab = *tabs.add(new Button(name, juce::String(name) + " page", help));
        tab.setColour(juce::TextButton::buttonColourId, colour::card);
        tab.setToggleable(true);
        tab.onClick = [this, &page] { show(page); };
        place(*this, tab, {x, gap, 89, rowHeight});
        place(*this, page, {gap, 52, 860, 540});
        pages.add(&page);
    }

    void show(const juce::Component& page) {
        for (int index = 0; index < pages.size(); ++index) {
            pages[index]->setVisible(pages[index] == &page);
            tabs[index]->setToggleState(pages[index] == &page, juce::dontSendNotification);
        }
    }

    Text wordmark{"Tragus", colour::text};
    PresetBar presets;
    MixPage mix;
    RoomPage room;
    ListenerPage listener;
    SetupPage setup;
    OutputCard output;
    StatusBar status;
    juce::Array<juce::Component*> pages;
    juce::OwnedArray<Button> tabs;
    juce::TooltipWindow tooltips{this};
};

/** Scales the content as a whole, so that it is sharp and in proportion at any size. */
class Editor final : public juce::AudioProcessorEditor, private juce::Timer {
public:
    explicit Editor(Processor& owner) : AudioProcessorEditor(owner), model(owner), content(model) {
        setTitle("Tragus");
        setOpaque(true);
        // Or a click on the background would hand the keys to the first button.
        setWantsKeyboardFocus(true);
        addAndMakeVisible(content);
        setLookAndFeel(&theme);
        const int saved = model.setting("editor_width").getIntValue();
        openingWidth = saved == 0 ? naturalWidth : juce::jlimit(leastWidth, mostWidth, saved);
        setSize(openingWidth, heightFor(openingWidth));
        setResizable(true, true);
        setResizeLimits(leastWidth, heightFor(leastWidth), mostWidth, heightFor(mostWidth));
        getConstrainer()->setFixedAspectRatio(static_cast<double>(naturalWidth) / naturalHeight);
        model.tick();
        startTimerHz(ticksPerSecond);
    }

    ~Editor() override {
        stopTimer();
        if (getWidth() != openingWidth) {
            model.setSetting("editor_width", juce::String(getWidth()));
        }
        setLookAndFeel(nullptr);
    }

    void paint(juce::Graphics& g) override { g.fillAll(colour::window); }

    void resized() override {
        // Some hosts ignore the proportions, and get a margin.
        content.setTransform(
            juce::RectanglePlacement(juce::RectanglePlacement::centred)
                .getTransformToFit(content.getLocalBounds().toFloat(), getLocalBounds().getUnion({1, 1}).toFloat()));
    }

private:
    void timerCallback() override { model.tick(); }

    Theme theme;
    Model model;
    Content content;
    int openingWidth = naturalWidth;
};

} // namespace

std::unique_ptr<juce::AudioProcessorEditor> create(Processor& processor) { return std::make_unique<Editor>(processor); }

} // namespace tragus::editor

#pragma once

#include "plugin/Processor.h"
#include "tests/Support.h"

#include <future>

namespace tragus::host {

using Point = juce::Point<float>;

/** JUCE's message loop, on a thread of its own, so that a test can wait for it. */
class Ui {
public:
    Ui() { started.get_future().wait(); }

    ~Ui() {
        juce::MessageManager::getInstance()->stopDispatchLoop();
        thread.join();
    }

    Ui(const Ui&) = delete;
    Ui& operator=(const Ui&) = delete;

    template <typename Work> static auto run(const Work& work) {
        const auto task = std::make_shared<std::packaged_task<decltype(work())()>>(work);
        auto result = task->get_future();
        juce::MessageManager::callAsync([task] { (*task)(); });
        return result.get();
    }

private:
    std::promise<void> started;
    std::thread thread{[this] {
        const juce::ScopedJuceInitialiser_GUI library;
        started.set_value();
        juce::MessageManager::getInstance()->runDispatchLoop();
    }};
};

/** The plugin's processor playing noise in real time, with its editor in a window. Input goes in through the window. */
class Studio final : private juce::AudioProcessorListener {
public:
    Studio(const juce::AudioChannelSet& input, const Values& parameters) {
        Ui::run([&] {
            processor = std::make_unique<Processor>();
            processor->instance().restoreState(stateWith(parameters));
            processor->setChannelLayoutOfBus(true, 0, input);
            processor->setRateAndBufferSizeDetails(rateHz, blockFrames);
            processor->prepareToPlay(rateHz, blockFrames);
            processor->addListener(this);
            openEditor();
        });
        audio = std::thread([this, channels = input.size()] { play(channels); });
    }

    ~Studio() override {
        playing = false;
        audio.join();
        Ui::run([this] {
            editor.reset();
            processor.reset();
        });
    }

    Studio(const Studio&) = delete;
    Studio& operator=(const Studio&) = delete;

    void openEditor() {
        editor.reset(processor->createEditorIfNeeded());
        editor->addToDesktop(0);
        editor->setVisible(true);
    }

    /** The control that shows, by its accessible name or its id. For the message thread. */
    template <typename Type = juce::Component> Type& find(const juce::String& name) const {
        auto* found = dynamic_cast<Type*>(search(*editor, name));
        if (found == nullptr) {
            throw std::runtime_error("the editor shows no '" + name.toStdString() + "'");
        }
        return *found;
    }

    /** A point of a control, counted from its middle, in the window. It waits for the control to show. */
    Point pointOf(const juce::String& name, Point offset = {}) const {
        until([&] { return search(*editor, name) != nullptr; });
        return Ui::run([&] {
            const juce::Component& control = find(name);
            return editor->getLocalPoint(&control, control.getLocalBounds().toFloat().getCentre() + offset);
        });
    }

    void drag(Point from, Point to, int keys = 0) {
        // Far enough apart not to count as a double click.
        clockMs += 2000;
        stroke(from, to, keys);
    }

    void click(const juce::String& name) { drag(pointOf(name), pointOf(name)); }

    void doubleClick(Point point) {
        drag(point, point);
        stroke(point, point, 0);
    }

    /** Types into a field, or into a knob's value. */
    void type(const juce::String& name, const juce::String& text) const {
        Ui::run([&] {
            auto* label = dynamic_cast<juce::Label*>(&find(name));
            label = label != nullptr ? label : dynamic_cast<juce::Label*>(find(name).getChildComponent(0));
            label->showEditor();
            label->getCurrentTextEditor()->setText(text);
            label->hideEditor(false);
        });
    }

    void choose(const juce::String& name, const juce::String& item) const {
        Ui::run([&] {
            auto& menu = find<juce::ComboBox>(name);
            for (int index = 0; index < menu.getNumItems(); ++index) {
                if (menu.getItemText(index) == item) {
                    menu.setSelectedItemIndex(index);
                }
            }
        });
    }

    /** Drops a file on a control, as from a file manager. */
    void drop(const juce::String& name, const Path& file) const {
        const juce::ComponentPeer::DragInfo info{{juce::String::fromUTF8(file.c_str())}, {}, pointOf(name).toInt()};
        Ui::run([&] { editor->getPeer()->handleDragDrop(info); });
    }

    static bool until(const std::function<bool()>& condition) {
        return eventually([&] { return Ui::run(condition); });
    }

    /** Whether a label or a menu comes to hold these words. */
    bool shows(const juce::String& name, const juce::String& words) const {
        return until([&] {
            const auto* menu = dynamic_cast<juce::ComboBox*>(&find(name));
            return (menu != nullptr ? menu->getText() : find<juce::Label>(name).getText()).contains(words);
        });
    }

    float value(const std::string& id) const {
        return processor->instance().settings().value(table::indexOf(id).value());
    }

    bool becomes(const std::string& id, float wanted, float tolerance = 1e-3F) const {
        return eventually([&] { return std::abs(value(id) - wanted) <= tolerance; });
    }

    /** Whether the left ear comes to be louder than the right, or the other way round, as a source at the side makes
     * it. */
    bool soundsOnThe(bool left) const {
        return eventually([&] { return (left ? 1 : -1) * (leftDb - rightDb) > 5; });
    }

    juce::Image picture() const {
        return Ui::run([this] { return editor->createComponentSnapshot(editor->getLocalBounds()); });
    }

    // First, so that the loop outlives the rest.
    Ui ui;
    std::unique_ptr<Processor> processor;
    std::unique_ptr<juce::AudioProcessorEditor> editor;
    /** A bit for each input that carries noise. */
    std::atomic<unsigned> sounding{~0U};
    std::atomic<float> inputGain{1};
    std::atomic<double> leftDb{-200};
    std::atomic<double> rightDb{-200};
    std::atomic<int> gestures{0};
    std::atomic<int> openGestures{0};
    std::atomic<int> editsOutsideGestures{0};

private:
    static constexpr int blockFrames = 960;

    static juce::Component* search(juce::Component& parent, const juce::String& name) {
        for (juce::Component* child : parent.getChildren()) {
            const bool named = child->getTitle() == name || child->getComponentID() == name;
            juce::Component* found = named ? child : search(*child, name);
            if (child->isVisible() && found != nullptr) {
                return found;
            }
        }
        return nullptr;
    }

    void stroke(Point from, Point to, int keys) {
        Ui::run([&] {
            const auto send = [&](Point point, int buttons) {
                const juce::ModifierKeys modifiers(buttons | keys);
                juce::ModifierKeys::currentModifiers = modifiers;
                editor->getPeer()->handleMouseEvent(juce::MouseInputSource::InputSourceType::mouse, point, modifiers, 0,
                                                    0, clockMs += 10);
            };
            send(from, 0);
            for (const float part : {0.0F, 0.3F, 0.6F, 1.0F}) {
                send(from + (to - from) * part, juce::ModifierKeys::leftButtonModifier);
            }
            send(to, 0);
        });
    }

    void play(int channels) {
        const Audio source = noise(channels, 50 * blockFrames);
        juce::AudioBuffer<float> buffer(channels, blockFrames);
        juce::MidiBuffer midi;
        for (std::size_t block = 0; playing; ++block) {
            for (int channel = 0; channel < channels; ++channel) {
                const float* samples = &source[static_cast<std::size_t>(channel)][block % 50 * blockFrames];
                buffer.copyFrom(channel, 0, samples, blockFrames,
                                (sounding >> channel & 1U) != 0 ? inputGain.load() : 0);
            }
            processor->processBlock(buffer, midi);
            leftDb = juce::Decibels::gainToDecibels<double>(buffer.getRMSLevel(0, 0, blockFrames), -200);
            rightDb = juce::Decibels::gainToDecibels<double>(buffer.getRMSLevel(1, 0, blockFrames), -200);
            std::this_thread::sleep_for(std::chrono::milliseconds(1000 * blockFrames / rateHz));
        }
    }

    void audioProcessorParameterChanged(juce::AudioProcessor* /*owner*/, int /*index*/, float /*value*/) override {
        editsOutsideGestures += openGestures == 0 ? 1 : 0;
    }
    void audioProcessorChanged(juce::AudioProcessor* /*owner*/, const ChangeDetails& /*details*/) override {}
    void audioProcessorParameterChangeGestureBegin(juce::AudioProcessor* /*owner*/, int /*index*/) override {
        ++gestures;
        ++openGestures;
    }
    void audioProcessorParameterChangeGestureEnd(juce::AudioProcessor* /*owner*/, int /*index*/) override {
        --openGestures;
    }

    juce::int64 clockMs = juce::Time::currentTimeMillis();
    std::atomic<bool> playing{true};
    std::thread audio;
};

} // namespace tragus::host

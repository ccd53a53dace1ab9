#pragma once

#include "editor/Model.h"
#include "editor/Widgets.h"

namespace tragus::editor {

/** Browses the factory presets and the user's, and loads and saves files through the engine. */
class PresetBar final : public juce::Component, public juce::FileDragAndDropTarget {
public:
    explicit PresetBar(Model& owner) : model(owner) {
        describe(menu, "Preset", "A room. It leaves the input, the head, the objects and the output as they are.");
        menu.setTextWhenNothingSelected("custom");
        place(*this, previous, {0, 0, rowHeight, rowHeight});
        place(*this, menu, {32, 0, 200, rowHeight});
        place(*this, next, {236, 0, rowHeight, rowHeight});
        place(*this, load, {276, 0, 72, rowHeight});
        place(*this, save, {352, 0, 72, rowHeight});
        menu.onChange = [this] { apply(menu.getSelectedId() - 1); };
        previous.onClick = [this] { step(-1); };
        next.onClick = [this] { step(1); };
        load.onClick = [this] { browse(false); };
        save.onClick = [this] { browse(true); };
        for (const table::Program& program : table::programs()) {
            presets.push_back({program, {}});
        }
        fillMenu();
        model.onTick.emplace_back([this] { refresh(); });
    }

    static juce::File folder() {
        const auto data = juce::File::getSpecialLocation(juce::File::userApplicationDataDirectory);
#if JUCE_MAC
        return data.getChildFile("Audio/Presets/Tragus");
#else
        return data.getChildFile("Tragus/presets");
#endif
    }

    void loadFile(const juce::File& file) {
        model.request("load", file.getFullPathName(), [this](const juce::var& preset) { apply(remember(preset)); });
    }

    void saveFile(const juce::File& file) {
        model.request("save", file.getFullPathName(), [this](const juce::var& preset) { current = remember(preset); });
    }

    bool isInterestedInFileDrag(const juce::StringArray& files) override { return files.size() == 1; }
    void filesDropped(const juce::StringArray& files, int /*x*/, int /*y*/) override { loadFile(files[0]); }

private:
    struct Preset {
        table::Program program;
        juce::String error;
    };

    static int factoryCount() { return static_cast<int>(table::programs().size()); }
    int count() const { return static_cast<int>(presets.size()); }
    const Preset& at(int index) const { return presets[static_cast<std::size_t>(index)]; }

    /** Adds one of the engine's answers to the user's presets, in place of any of its name, and returns its index. */
    int remember(const juce::var& answer) {
        Preset preset{{answer["name"].toString().toStdString(), {}}, answer["error"]};
        for (std::size_t index = 0; index < table::parameters().size(); ++index) {
            const table::Parameter& row = table::parameters()[index];
            if (const auto value = row.fromText(answer["values"][row.id.c_str()].toString().toStdString())) {
                preset.program.values.emplace_back(index, *value);
            }
        }
        int index = factoryCount();
        while (index < count() && at(index).program.name != preset.program.name) {
            ++index;
        }
        presets.resize(static_cast<std::size_t>(std::max(count(), index + 1)));
        presets[static_cast<std::size_t>(index)] = preset;
        fillMenu();
        return index;
    }

    void fillMenu() {
        menu.clear(juce::dontSendNotification);
        for (int index = 0; index < count(); ++index) {
            if (index == factoryCount()) {
                menu.addSectionHeading("Yours");
            }
            menu.addItem(at(index).program.name.empty() ? "?" : utf8(at(index).program.name), index + 1);
        }
        shownRevision.reset();
    }

    void step(int by) { apply((current + by + count()) % count()); }

    void apply(int index) {
        if (index < 0) {
            return;
        }
        current = index;
        shownRevision.reset();
        model.complain(at(index).error);
        for (const auto& [parameter, value] : at(index).program.values) {
            model.set(table::parameters()[parameter].id, value);
        }
        if (index < factoryCount()) {
            model.processor.setCurrentProgram(index);
        }
    }

    bool sounds(int index) const {
        const auto& values = at(index).program.values;
        return !values.empty() && std::all_of(values.begin(), values.end(), [this](const auto& entry) {
            const float hostValue = model.processor.instance().settings().hostValue(entry.first);
            return std::abs(hostValue - table::parameters()[entry.first].toHost(entry.second)) < 1e-5F;
        });
    }

    /** The menu names the preset that the controls match, however they came to. */
    void refresh() {
        if (!listed && !model.view.isVoid()) {
            listed = true;
            model.request("presets", folder().getFullPathName(), [this](const juce::var& answer) {
                for (int index = 0; index < answer["presets"].size(); ++index) {
                    remember(answer["presets"][index]);
                }
            });
        }
        const auto revision = model.processor.instance().settings().valueRevision();
        if (std::exchange(shownRevision, revision) == revision) {
            return;
        }
        for (int index = 0; index < count() && !sounds(current); ++index) {
            current = sounds(index) ? index : current;
        }
        menu.setSelectedId(sounds(current) ? current + 1 : 0, juce::dontSendNotification);
    }

    void browse(bool saving) {
        using Browser = juce::FileBrowserComponent;
        const bool hasFolder = saving ? folder().createDirectory().wasOk() : folder().isDirectory();
        const juce::File start = saving ? folder().getChildFile("my room.json") : folder();
        chooser.emplace(saving ? "Save the room" : "Load a room", hasFolder ? start : juce::File(), "*.json");
        const int mode = saving ? Browser::saveMode | Browser::warnAboutOverwriting : Browser::openMode;
        chooser->launchAsync(mode | Browser::canSelectFiles, [this, saving](const juce::FileChooser& done) {
            const juce::File file = done.getResult();
            if (file == juce::File()) {
                return;
            }
            const juce::File named(file.getFullPathName() + ".json");
            if (!saving) {
                loadFile(file);
            } else if (file.hasFileExtension("json")) {
                saveFile(file);
            } else if (named.exists()) {
                // The chooser asked about the name as it was typed, and not about this one.
                model.complain(named.getFileName() + " is already there. To replace it, choose it by its full name.");
            } else {
                saveFile(named);
            }
        });
    }

    Model& model;
    std::vector<Preset> presets;
    int current = 0;
    bool listed = false;
    std::optional<std::uint32_t> shownRevision;
    juce::ComboBox menu;
    Button previous{"<", "Previous preset", "Loads the preset before this one."};
    Button next{">", "Next preset", "Loads the preset after this one."};
    Button load{"Load...", "Load preset", "Loads a preset file. You can also drop one here."};
    Button save{"Save...", "Save preset", "Saves the room as a file, which 'tragus render --preset' takes too."};
    std::optional<juce::FileChooser> chooser;
};

} // namespace tragus::editor

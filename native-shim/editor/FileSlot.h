#pragma once

#include "editor/Model.h"
#include "editor/Widgets.h"

namespace tragus::editor {

/** The file of one text setting: chosen or dropped here, and shown with what the engine says of it. */
class FileSlot final : public juce::Component, public juce::FileDragAndDropTarget {
public:
    struct Kind {
        std::string setting;
        juce::String title;
        juce::String patterns;
        juce::String withoutFile;
        juce::String hint;
    };

    FileSlot(Model& owner, Kind fileKind)
        : model(owner), kind(std::move(fileKind)), choose("Choose...", "Choose " + kind.title, kind.hint),
          clear("Clear", "Clear " + kind.title, "Plays without this file.") {
        setComponentID(kind.setting);
        setTitle(kind.title);
        name.setFont(font(bodySize + 2));
        choose.onClick = [this] { browse(); };
        clear.onClick = [this] { use({}); };
        model.onTick.emplace_back([this] { refresh(); });
    }

    void resized() override {
        Area area = getLocalBounds().reduced(gap);
        Area top = area.removeFromTop(rowHeight);
        place(*this, clear, top.removeFromRight(64));
        place(*this, choose, top.removeFromRight(98).withTrimmedRight(6));
        place(*this, name, top.withTrimmedRight(6));
        place(*this, summary, area.removeFromTop(40).withTrimmedTop(6));
        place(*this, trouble, area);
    }

    void paint(juce::Graphics& g) override {
        const auto area = getLocalBounds().toFloat().reduced(1);
        g.setColour(colour::well);
        g.fillRoundedRectangle(area, cornerRadius);
        g.setColour(hovering ? colour::accent : colour::raised);
        g.drawRoundedRectangle(area, cornerRadius, hovering ? 2 : 1);
    }

    // The engine goes by a file's contents, and says so if they do not fit.
    bool isInterestedInFileDrag(const juce::StringArray& files) override { return files.size() == 1; }
    void fileDragEnter(const juce::StringArray& /*files*/, int /*x*/, int /*y*/) override { hover(true); }
    void fileDragExit(const juce::StringArray& /*files*/) override { hover(false); }

    void filesDropped(const juce::StringArray& files, int /*x*/, int /*y*/) override {
        hover(false);
        use(files[0]);
    }

private:
    /** Without its hash, the engine takes the file as it is now. */
    void use(const juce::String& path) const {
        model.setSetting(kind.setting, path);
        model.setSetting(kind.setting + ".sha256", {});
    }

    void hover(bool over) {
        hovering = over;
        repaint();
    }

    void browse() {
        const juce::String path = model.setting(kind.setting);
        chooser.emplace(kind.title, juce::File::isAbsolutePath(path) ? juce::File(path) : juce::File(), kind.patterns);
        chooser->launchAsync(juce::FileBrowserComponent::openMode | juce::FileBrowserComponent::canSelectFiles,
                             [this](const juce::FileChooser& done) {
                                 if (done.getResult() != juce::File()) {
                                     use(done.getResult().getFullPathName());
                                 }
                             });
    }

    void refresh() {
        const juce::String loaded = model.status(kind.setting + ".name");
        const juce::String details = model.status(kind.setting + ".summary");
        const juce::String error = model.status("error." + kind.setting);
        const juce::String path = model.setting(kind.setting);
        name.show(loaded.isEmpty() ? kind.withoutFile : loaded, colour::text);
        name.setTooltip(path);
        summary.show(details);
        const juce::String notes = (error + "\n" + model.status("warning." + kind.setting)).trim();
        if (notes.isEmpty()) {
            trouble.show(path.isEmpty() ? kind.hint : juce::String());
        } else {
            trouble.show(notes, error.isEmpty() ? colour::warning : colour::error);
        }
        trouble.setTooltip(notes);
        clear.setEnabled(path.isNotEmpty());
    }

    Model& model;
    Kind kind;
    Text name;
    Text summary{{}, colour::muted, juce::Justification::topLeft};
    Text trouble{{}, colour::muted, juce::Justification::topLeft};
    Button choose;
    Button clear;
    std::optional<juce::FileChooser> chooser;
    bool hovering = false;
};

} // namespace tragus::editor

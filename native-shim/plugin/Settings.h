#pragma once

#include "plugin/State.h"

#include <atomic>
#include <cstdint>
#include <mutex>
#include <vector>

namespace tragus {

/**
 * All that the user has set: parameters, text settings and the program. It needs no JVM, so it is saved back intact
 * whatever becomes of the engine. Any thread may call it, but only the noexcept calls are for the audio thread.
 */
class Settings {
public:
    Settings();

    /** By index into table::parameters(). */
    float value(std::size_t index) const noexcept { return slots[index].value; }
    float hostValue(std::size_t index) const noexcept { return slots[index].hostValue; }
    void setValue(std::size_t index, float value) noexcept;

    /** Ignores what is not a number. */
    void setHostValue(std::size_t index, float hostValue) noexcept;

    /** Changes after any value has. */
    std::uint32_t valueRevision() const noexcept { return valueChanges; }

    std::size_t program() const noexcept;
    void setProgram(std::size_t index) noexcept;

    std::map<std::string, std::string> texts() const;

    /** An empty text removes the setting. Returns whether anything changed. */
    bool setText(const std::string& name, const std::string& text);
    std::uint32_t textRevision() const noexcept { return textChanges; }

    /** What this release does not understand in `state` is kept, and saved again. */
    void restore(const State& state);
    State save() const;

private:
    struct Slot {
        std::atomic<float> value;
        std::atomic<float> hostValue;
        std::atomic<bool> changedSinceRestore;
    };

    static constexpr int unknownProgram = -1;

    std::vector<Slot> slots;
    std::atomic<std::uint32_t> valueChanges{0};
    std::atomic<std::uint32_t> textChanges{0};
    std::atomic<int> programIndex{0};

    mutable std::mutex mutex;
    std::map<std::string, std::string> textByName;
    State restored;
};

} // namespace tragus

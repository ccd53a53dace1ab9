#include "plugin/Settings.h"

#include "plugin/Table.h"

#include <algorithm>
#include <cmath>

namespace tragus {
namespace {

constexpr std::string_view textPrefix = "text.";
constexpr const char* programKey = "program";

std::string keyOf(const table::Parameter& parameter) { return "parameter." + parameter.id; }

} // namespace

Settings::Settings() : slots(table::parameters().size()) {
    for (std::size_t index = 0; index < slots.size(); ++index) {
        setValue(index, table::parameters()[index].initial);
    }
}

void Settings::setValue(std::size_t index, float value) noexcept {
    slots[index].value = value;
    slots[index].hostValue = table::parameters()[index].toHost(value);
    slots[index].changedSinceRestore = true;
    ++valueChanges;
}

void Settings::setHostValue(std::size_t index, float hostValue) noexcept {
    // Hosts echo what they were told; converting that back would round a restored value.
    if (std::isnan(hostValue) || hostValue == slots[index].hostValue) {
        return;
    }
    slots[index].value = table::parameters()[index].fromHost(hostValue);
    slots[index].hostValue = std::clamp(hostValue, 0.0F, 1.0F);
    slots[index].changedSinceRestore = true;
    ++valueChanges;
}

std::size_t Settings::program() const noexcept { return static_cast<std::size_t>(std::max(programIndex.load(), 0)); }

void Settings::setProgram(std::size_t index) noexcept {
    if (index < table::programs().size()) {
        programIndex = static_cast<int>(index);
        for (const auto& [parameter, value] : table::programs()[index].values) {
            setValue(parameter, value);
        }
    }
}

std::map<std::string, std::string> Settings::texts() const {
    const std::lock_guard lock(mutex);
    return textByName;
}

bool Settings::setText(const std::string& name, const std::string& text) {
    const std::lock_guard lock(mutex);
    const auto found = textByName.find(name);
    if (found == textByName.end() ? text.empty() : found->second == text) {
        return false;
    }
    if (text.empty()) {
        textByName.erase(found);
    } else {
        textByName[name] = text;
    }
    ++textChanges;
    return true;
}

void Settings::restore(const State& state) {
    const std::lock_guard lock(mutex);
    restored = {state.version, {}};
    textByName.clear();
    for (const auto& [key, text] : state.entries) {
        if (key.rfind(textPrefix, 0) == 0) {
            textByName[key.substr(textPrefix.size())] = text;
        } else {
            restored.entries[key] = text;
        }
    }
    ++textChanges;

    for (std::size_t index = 0; index < slots.size(); ++index) {
        const table::Parameter& parameter = table::parameters()[index];
        const auto entry = state.entries.find(keyOf(parameter));
        const auto value = entry != state.entries.end() ? parameter.fromText(entry->second) : std::nullopt;
        setValue(index, value.value_or(parameter.initial));
        slots[index].changedSinceRestore = entry == state.entries.end();
    }

    const auto name = state.entries.find(programKey);
    programIndex = unknownProgram;
    for (std::size_t index = 0; index < table::programs().size(); ++index) {
        if (name != state.entries.end() && name->second == table::programs()[index].name) {
            programIndex = static_cast<int>(index);
        }
    }
}

State Settings::save() const {
    const std::lock_guard lock(mutex);
    State state = restored;
    for (std::size_t index = 0; index < slots.size(); ++index) {
        const table::Parameter& parameter = table::parameters()[index];
        if (slots[index].changedSinceRestore) {
            state.entries[keyOf(parameter)] = parameter.toExactText(slots[index].value);
        }
    }
    for (const auto& [name, text] : textByName) {
        state.entries[std::string(textPrefix) + name] = text;
    }
    if (programIndex != unknownProgram) {
        state.entries[programKey] = table::programs()[program()].name;
    }
    return state;
}

} // namespace tragus

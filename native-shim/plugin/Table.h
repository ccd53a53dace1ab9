#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

/** What tragus.bridge.Export writes at build time, so that a host's scan starts no JVM. */
namespace tragus::table {

enum class Kind { linear, angle, log, level, choice };

/** Values are in the parameter's own unit. A choice is its index, and a level that is off is minus infinity. */
struct Parameter {
    std::string id;
    std::string name;
    std::string group;
    Kind kind;
    std::string unit;
    float min;
    float max;
    float initial;
    std::vector<std::string> choices;
    std::string help;

    /** To the host's range of 0 to 1. */
    float toHost(float value) const noexcept;
    float fromHost(float hostValue) const noexcept;

    /** Rounded for display, without the unit. */
    std::string toText(float value) const;

    /** The shortest text that `fromText` reads back as exactly `value`. */
    std::string toExactText(float value) const;

    /** Reads a choice's name, "off" or a number, which is clamped to the range. */
    std::optional<float> fromText(const std::string& text) const;
};

/** A factory preset: the value for each index of `parameters` that it sets. */
struct Program {
    std::string name;
    std::vector<std::pair<std::size_t, float>> values;
};

/** The speakers of one choice of `input`, in one choice of `order`. */
struct Bed {
    std::string input;
    std::string order;
    std::vector<std::string> speakers;
};

/** The engine's parameters in its own order, and then the plugin's bypass. */
const std::vector<Parameter>& parameters();

/** The first one holds the defaults. */
const std::vector<Program>& programs();

const std::vector<Bed>& beds();

/** What input=auto makes of one unlabelled channel, of two, and so on. */
const std::vector<std::string>& likeliestInputs();

std::optional<std::size_t> indexOf(const std::string& id);

} // namespace tragus::table

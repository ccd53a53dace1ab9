#pragma once

#include <map>
#include <string>
#include <string_view>

namespace tragus {

/**
 * What a host saves, as UTF-8 text: "tragus-state VERSION", a line of NAME=VALUE for each entry, and "end".
 * Backslash, line feed, carriage return and NUL are written \\, \n, \r and \0, and "=" in a name is written \e.
 */
struct State {
    static constexpr int currentVersion = 1;

    /** Throws std::runtime_error, with the cause, for text that is cut short or is not ours. */
    static State parse(std::string_view text);

    std::string write() const;

    int version = currentVersion;
    std::map<std::string, std::string> entries;
};

} // namespace tragus

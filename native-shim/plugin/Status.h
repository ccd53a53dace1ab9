#pragma once

#include <map>
#include <mutex>
#include <string>

namespace tragus {

/**
 * Named texts for the editor, such as "input" or "error.engine". Those whose names begin with "error" or "warning"
 * also go to standard error and to the log file. Not for the audio thread.
 */
class Status {
public:
    /** An empty text removes the entry. */
    void set(const std::string& name, const std::string& text);

    /** The text of `name` and of every "name.something", a line each. */
    std::string get(const std::string& name) const;

private:
    mutable std::mutex mutex;
    std::map<std::string, std::string> texts;
};

} // namespace tragus

#include "plugin/Status.h"

#include "jvm/Platform.h"

#include <cstdio>
#include <ctime>
#include <fstream>
#include <iomanip>

namespace tragus {
namespace {

constexpr std::uintmax_t longestLogBytes = 1 << 20;

bool isUnder(const std::string& name, const std::string& heading) {
    return name == heading || name.rfind(heading + ".", 0) == 0;
}

void writeToLog(const std::string& text) {
    static std::mutex writing;
    const std::lock_guard lock(writing);
    static_cast<void>(std::fprintf(stderr, "Tragus: %s\n", text.c_str()));

    // A log that cannot be written is no reason to stop.
    std::error_code error;
    const auto file = platform::logFolder() / "plugin.log";
    std::filesystem::create_directories(file.parent_path(), error);
    if (std::filesystem::file_size(file, error) > longestLogBytes && !error) {
        std::filesystem::rename(file, file.parent_path() / "plugin.old.log", error);
    }
    const std::time_t now = std::time(nullptr);
    std::tm utc{};
#ifdef _WIN32
    gmtime_s(&utc, &now);
#else
    gmtime_r(&now, &utc);
#endif
    std::ofstream(file, std::ios::app) << std::put_time(&utc, "%Y-%m-%dT%H:%M:%SZ ") << text << '\n';
}

} // namespace

void Status::set(const std::string& name, const std::string& text) {
    {
        const std::lock_guard lock(mutex);
        if (texts[name] == text) {
            return;
        }
        texts[name] = text;
    }
    if (!text.empty() && (isUnder(name, "error") || isUnder(name, "warning"))) {
        writeToLog(text);
    }
}

std::string Status::get(const std::string& name) const {
    const std::lock_guard lock(mutex);
    std::string lines;
    for (const auto& [key, text] : texts) {
        if (!text.empty() && isUnder(key, name)) {
            lines += (lines.empty() ? "" : "\n") + text;
        }
    }
    return lines;
}

} // namespace tragus

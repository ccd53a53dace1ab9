#include "jvm/Bundle.h"

#include <array>
#include <cstdint>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace tragus {
namespace {

constexpr const char* otherRuntimeVariable = "TRAGUS_JAVA_HOME";

[[noreturn]] void refuse(const platform::Path& file, const char* cause) {
    throw std::runtime_error(file.u8string() + " is " + cause + "; install Tragus again");
}

// From JDK 21 the JVM exits the process if it cannot open this file, before it has taken our exit hook.
void checkClassImage(const platform::Path& file) {
    constexpr std::uint32_t imageMagic = 0xCAFEDADA;
    constexpr std::uint32_t imageMajorVersion = 1;
    std::array<std::uint32_t, 2> header{};
    std::ifstream(file, std::ios::binary).read(reinterpret_cast<char*>(header.data()), sizeof header);
    if (header[0] != imageMagic || header[1] >> 16 != imageMajorVersion) {
        refuse(file, "damaged");
    }
}

// The older ZGC moves the heap to other addresses in each collection, which costs the audio thread page faults. JDK 21
// and 22 have the newer one, but only on request.
bool needsGenerationalOption(const platform::Path& javaHome) {
    std::ifstream release(javaHome / "release");
    for (std::string line; std::getline(release, line);) {
        if (line.rfind("JAVA_VERSION=\"21", 0) == 0 || line.rfind("JAVA_VERSION=\"22", 0) == 0) {
            return true;
        }
    }
    return false;
}

} // namespace

Bundle::Bundle(platform::Path resourcesFolder) : resources(std::move(resourcesFolder)) {}

void Bundle::verify() const {
    // Each line is a size in bytes, or "-" where signing changes it, then a space and a name.
    for (const std::string& line : lines("files.list")) {
        const auto space = line.find(' ');
        const std::string expected = line.substr(0, space);
        const platform::Path file = resources / line.substr(space + 1);
        std::error_code missing;
        const auto size = std::filesystem::file_size(file, missing);
        if (missing) {
            refuse(file, "missing");
        }
        if (expected != "-" && expected != std::to_string(size)) {
            refuse(file, "damaged");
        }
    }
    checkClassImage(resources / "runtime" / "lib" / "modules");
}

platform::Path Bundle::javaHome() const {
    const auto other = platform::environment(otherRuntimeVariable);
    return other ? std::filesystem::u8path(*other) : resources / "runtime";
}

std::vector<std::string> Bundle::jvmOptions(const std::string& face) const {
    std::vector<std::string> options = lines("jvm.options");
    for (std::string& option : lines(face + ".options")) {
        options.push_back(std::move(option));
    }
    if (face == "plugin" && needsGenerationalOption(javaHome())) {
        options.emplace_back("-XX:+ZGenerational");
    }
    if (!platform::environment(otherRuntimeVariable) && std::filesystem::exists(resources / "classes.jsa")) {
        options.push_back("-XX:SharedArchiveFile=" + platform::optionText(resources / "classes.jsa"));
    }
    std::istringstream extra(platform::environment("TRAGUS_JAVA_OPTIONS").value_or(""));
    for (std::string option; extra >> option;) {
        options.push_back(option);
    }
    return options;
}

std::vector<platform::Path> Bundle::classPath(const std::string& face) const {
    std::vector<platform::Path> jars;
    for (const std::string& name : lines(face + ".classpath")) {
        jars.push_back(resources / "lib" / name);
    }
    return jars;
}

std::vector<std::string> Bundle::lines(const std::string& name) const {
    std::ifstream file(resources / name);
    if (!file) {
        refuse(resources / name, "missing");
    }
    std::vector<std::string> result;
    for (std::string line; std::getline(file, line);) {
        line.erase(line.find_last_not_of(" \r") + 1);
        if (!line.empty() && line.front() != '#') {
            result.push_back(line);
        }
    }
    return result;
}

} // namespace tragus

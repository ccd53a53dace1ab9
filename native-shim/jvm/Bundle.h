#pragma once

#include "jvm/Platform.h"

#include <string>
#include <vector>

namespace tragus {

/** The Resources folder of the plugin's bundle: the Java runtime, the jars and the JVM's options. */
class Bundle {
public:
    explicit Bundle(platform::Path resourcesFolder);

    /** Throws, naming the file, if one is missing or has the wrong size. A truncated library crashes its loader. */
    void verify() const;

    /** The bundled runtime, unless TRAGUS_JAVA_HOME names another. */
    platform::Path javaHome() const;

    /** The shared options, then those of `face` ("plugin" or "command"), then TRAGUS_JAVA_OPTIONS. */
    std::vector<std::string> jvmOptions(const std::string& face) const;

    /** The engine and its libraries, then those that only `face` needs. */
    std::vector<platform::Path> classPath(const std::string& face) const;

private:
    std::vector<std::string> lines(const std::string& name) const;

    platform::Path resources;
};

} // namespace tragus

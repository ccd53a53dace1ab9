#pragma once

#include <jni.h>
#include <string>
#include <vector>

namespace tragus {

/**
 * Starts the JVM in `library` inside a host. A JVM that fails to start ends its process, so this runs it on a thread
 * that can be abandoned, and throws what the JVM had to say. The host's locale is kept. Call it once.
 */
JavaVM* startGuarded(void* library, std::vector<std::string> options);

} // namespace tragus

#pragma once

#include <chrono>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>

/** What differs between Linux, macOS and Windows. Functions that can fail throw std::runtime_error. */
namespace tragus::platform {

using Path = std::filesystem::path;

/** The file that holds this code, with links followed. */
Path binaryPath();

/** The user's folder for logs. It need not exist. */
Path logFolder();

/** An environment variable as UTF-8; nothing if it is unset or empty. */
std::optional<std::string> environment(const char* name);

/** A path as the JVM expects it in an option. */
std::string optionText(const Path& path);

/** The JVM library that the process already holds, or null. */
void* loadedJvmLibrary();

/** Loads the JVM library of a runtime for good. */
void* loadJvmLibrary(const Path& javaHome);

/** An exported function, or null. */
void* symbol(void* library, const char* name);

/** Keeps this code mapped when the host unloads the plugin: the JVM outlives that, and calls back into it. */
void pinBinary();

/** Takes a lock that all copies of the plugin in this process share, and returns the call that releases it. */
std::function<void()> lockAgainstOtherCopies(std::chrono::milliseconds patience);

/** Drops the real-time priority, the affinity and the blocked signals that a new thread inherits from the host's. */
void becomeOrdinaryThread();

/** How much of this thread's stack is still free. */
std::size_t freeStackBytes();

/** Calls `action` when this thread ends. A thread has one such action. */
void atThreadExit(void (*action)());

/** Calls `action` when this process exits with other threads still running, before what was loaded earlier is
 * destroyed. */
void atProcessExit(void (*action)());

/** Has a JVM that starts on this thread take file names as UTF-8, even if the host runs in the C locale. */
void useUtf8OnThisThread();

} // namespace tragus::platform

#include "jvm/GuardedStart.h"

#include "jvm/HostExit.h"
#include "jvm/Jni.h"
#include "jvm/Platform.h"
#include "jvm/Signals.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <chrono>
#include <clocale>
#include <cstdarg>
#include <cstdio>
#include <stdexcept>
#include <thread>

namespace tragus {
namespace {

using namespace std::chrono_literals;

enum class Outcome { starting, started, failed };

// Plain data, because the JVM's hooks take no context and may run inside a signal handler.
std::atomic<Outcome> outcome{Outcome::starting};
std::atomic<JavaVM*> startedVm{nullptr};
std::array<char, 600> transcript{};
std::atomic<std::size_t> transcriptLength{0};

jint JNICALL print(FILE* stream, const char* format, va_list arguments) {
    if (outcome == Outcome::started) {
        return std::vfprintf(stream == stdout ? stderr : stream, format, arguments);
    }
    std::array<char, 300> line{};
    const int wanted = std::vsnprintf(line.data(), line.size(), format, arguments);
    for (const char letter : std::string_view(line.data())) {
        const std::size_t at = transcriptLength++;
        if (at + 1 < transcript.size()) {
            transcript[at] = letter == '\n' ? ' ' : letter;
        }
    }
    return wanted;
}

/** Takes the place of exit() and abort() until the JVM is up. */
void JNICALL abandonStart() {
    if (outcome == Outcome::started) {
        return;
    }
    outcome = Outcome::failed;
    for (;;) {
        std::this_thread::sleep_for(1h);
    }
}

void JNICALL onExit(jint /*status*/) {
    abandonStart();
    hostExit::onJvmExit();
}

void start(void* library, const std::vector<std::string>& options) noexcept {
    platform::becomeOrdinaryThread();
    signals::divertCrashesOnThisThread([] { abandonStart(); });
    try {
        startedVm = createJvm(library, options,
                              {{const_cast<char*>("vfprintf"), reinterpret_cast<void*>(print)},
                               {const_cast<char*>("abort"), reinterpret_cast<void*>(abandonStart)},
                               {const_cast<char*>("exit"), reinterpret_cast<void*>(onExit)}});
        startedVm.load()->DetachCurrentThread();
    } catch (const std::exception&) {
        startedVm = nullptr;
    }
    signals::divertCrashesOnThisThread(nullptr);
    outcome = startedVm.load() != nullptr ? Outcome::started : Outcome::failed;
}

} // namespace

JavaVM* startGuarded(void* library, std::vector<std::string> options) {
    if (signals::share(library)) {
        // Otherwise the JVM would cover our handler, and offer a crash to the host's oldest handler first.
        options.emplace_back("-XX:+AllowUserSignalHandlers");
    }
    std::error_code noTemporaryFolder;
    const auto report = std::filesystem::temp_directory_path(noTemporaryFolder) / "tragus-crash-%p";
    options.push_back("-XX:ErrorFile=" + platform::optionText(report) + ".log");

    const std::string hostLocale = std::setlocale(LC_ALL, nullptr);
    std::thread(start, library, std::move(options)).detach();
    const auto deadline = std::chrono::steady_clock::now() + 60s;
    while (outcome == Outcome::starting && std::chrono::steady_clock::now() < deadline) {
        std::this_thread::sleep_for(1ms);
        signals::reclaim();
    }
    static_cast<void>(std::setlocale(LC_ALL, hostLocale.c_str()));
    signals::restoreUserSignal();

    if (outcome != Outcome::started) {
        std::string said = transcript.data();
        said.erase(said.find_last_not_of(' ') + 1);
        throw std::runtime_error("the Java runtime did not start" + (said.empty() ? "" : ": " + said));
    }
    return startedVm;
}

} // namespace tragus

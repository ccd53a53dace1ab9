#include "jvm/Platform.h"

#include <cerrno>
#include <clocale>
#include <csignal>
#include <cstdint>
#include <cstdlib>
#include <dlfcn.h>
#include <fcntl.h>
#include <pthread.h>
#include <sched.h>
#include <stdexcept>
#include <sys/file.h>
#include <sys/stat.h>
#include <thread>
#include <unistd.h>

#ifdef __APPLE__
#include <mach-o/dyld.h>
#else
#include <link.h>
#endif

namespace tragus::platform {
namespace {

#ifdef __APPLE__
constexpr const char* jvmFileName = "libjvm.dylib";
#else
constexpr const char* jvmFileName = "libjvm.so";
#endif

Path home() { return environment("HOME").value_or("/tmp"); }

/** The name that the loader knows this code by. */
const char* loadedName() {
    Dl_info info{};
#ifdef __APPLE__
    dladdr(reinterpret_cast<void*>(&home), &info);
    return info.dli_fname;
#else
    link_map* map = nullptr;
    dladdr1(reinterpret_cast<void*>(&home), &info, reinterpret_cast<void**>(&map), RTLD_DL_LINKMAP);
    return map != nullptr && map->l_name[0] != '\0' ? map->l_name : "/proc/self/exe";
#endif
}

Path resolvedName() noexcept {
    std::error_code unresolved;
    return std::filesystem::weakly_canonical(loadedName(), unresolved);
}

// Resolved at load: the host may have given a relative name, and may change its working folder later.
const Path binaryPathAtLoad = resolvedName();

std::uintptr_t stackLimit() {
#ifdef __APPLE__
    const pthread_t self = pthread_self();
    return reinterpret_cast<std::uintptr_t>(pthread_get_stackaddr_np(self)) - pthread_get_stacksize_np(self);
#else
    pthread_attr_t attributes;
    void* lowest = nullptr;
    std::size_t size = 0;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
        pthread_attr_getstack(&attributes, &lowest, &size);
        pthread_attr_destroy(&attributes);
    }
    return reinterpret_cast<std::uintptr_t>(lowest);
#endif
}

} // namespace

Path binaryPath() { return binaryPathAtLoad; }

Path logFolder() {
#ifdef __APPLE__
    return home() / "Library/Logs/Tragus";
#else
    const auto state = environment("XDG_STATE_HOME");
    return (state ? Path(*state) : home() / ".local/state") / "tragus";
#endif
}

std::optional<std::string> environment(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr && *value != '\0' ? std::optional<std::string>(value) : std::nullopt;
}

std::string optionText(const Path& path) { return path.string(); }

void* loadedJvmLibrary() {
#ifdef __APPLE__
    for (std::uint32_t index = 0; index < _dyld_image_count(); ++index) {
        const char* name = _dyld_get_image_name(index);
        if (name != nullptr && Path(name).filename() == jvmFileName) {
            return dlopen(name, RTLD_NOW | RTLD_NOLOAD);
        }
    }
    return nullptr;
#else
    return dlopen(jvmFileName, RTLD_NOW | RTLD_NOLOAD);
#endif
}

void* loadJvmLibrary(const Path& javaHome) {
    // Global, because the runtime's other libraries look the JVM's symbols up there.
    void* library = dlopen((javaHome / "lib/server" / jvmFileName).c_str(), RTLD_NOW | RTLD_GLOBAL);
    if (library == nullptr) {
        throw std::runtime_error(dlerror());
    }
    return library;
}

void* symbol(void* library, const char* name) { return dlsym(library, name); }

void pinBinary() { dlopen(loadedName(), RTLD_NOW | RTLD_NOLOAD | RTLD_NODELETE); }

std::function<void()> lockAgainstOtherCopies(std::chrono::milliseconds patience) {
#ifdef __APPLE__
    const Path name = std::filesystem::temp_directory_path() / ("tragus-" + std::to_string(getpid()) + ".lock");
    const int file = open(name.c_str(), O_RDONLY | O_CREAT | O_CLOEXEC, S_IRUSR);
#else
    const int file = open("/proc/self/task", O_RDONLY | O_CLOEXEC);
#endif
    const auto deadline = std::chrono::steady_clock::now() + patience;
    while (flock(file, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        if (std::chrono::steady_clock::now() > deadline) {
            close(file);
            throw std::runtime_error("another copy of Tragus failed to start Java in this host");
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
    }
    return [file] {
        flock(file, LOCK_UN);
        close(file);
    };
}

void becomeOrdinaryThread() {
    sched_param priority{};
    priority.sched_priority = (sched_get_priority_min(SCHED_OTHER) + sched_get_priority_max(SCHED_OTHER)) / 2;
    pthread_setschedparam(pthread_self(), SCHED_OTHER, &priority);
#ifndef __APPLE__
    cpu_set_t cores;
    if (sched_getaffinity(getpid(), sizeof cores, &cores) == 0) {
        sched_setaffinity(0, sizeof cores, &cores);
    }
#endif
    sigset_t faults;
    sigemptyset(&faults);
    for (const int fault : {SIGSEGV, SIGBUS, SIGFPE, SIGILL}) {
        sigaddset(&faults, fault);
    }
    pthread_sigmask(SIG_UNBLOCK, &faults, nullptr);
}

std::size_t freeStackBytes() { return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) - stackLimit(); }

void atThreadExit(void (*action)()) {
    static const pthread_key_t key = [] {
        pthread_key_t created{};
        pthread_key_create(&created, [](void* stored) { reinterpret_cast<void (*)()>(stored)(); });
        return created;
    }();
    pthread_setspecific(key, reinterpret_cast<void*>(action));
}

void atProcessExit(void (*action)()) {
    static auto* const stored = action;
    static const pid_t process = getpid();
    static_cast<void>(std::atexit([] {
        // A forked child has none of the threads.
        if (getpid() == process) {
            stored();
        }
    }));
}

void useUtf8OnThisThread() {
#ifndef __APPLE__ // There the JVM always takes them so.
    static const auto utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    if (utf8 != nullptr) {
        uselocale(utf8);
    }
#endif
}

} // namespace tragus::platform

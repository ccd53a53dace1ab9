#include "jvm/Runtime.h"

#include "jvm/Bundle.h"
#include "jvm/GuardedStart.h"
#include "jvm/HostExit.h"
#include "jvm/Jni.h"
#include "jvm/Signals.h"

#include <chrono>
#include <mutex>
#include <stdexcept>
#include <thread>

namespace tragus {
namespace {

using namespace std::chrono_literals;

// The JVM keeps 96 KiB at the end of a stack for itself.
constexpr std::size_t smallestStackBytes = std::size_t{116} * 1024;

constexpr auto longestWaitForOtherCopy = 15s;

JavaVM* vm = nullptr;

/** Sets `vm` to the JVM that the process has, or starts one, and returns its library. */
void* findOrStartJvm(const Bundle& bundle) {
    void* library = platform::loadedJvmLibrary();
    if (library == nullptr) {
        library = platform::loadJvmLibrary(bundle.javaHome());
    }
    vm = runningJvm(library);
    const bool own = vm == nullptr;
    if (own) {
        vm = startGuarded(library, bundle.jvmOptions("plugin"));
    }
    hostExit::prepare(own ? vm : nullptr);
    return library;
}

} // namespace

Runtime& Runtime::get() {
    static std::mutex starting;
    static Runtime* runtime = nullptr;
    static std::string failure;
    const std::lock_guard lock(starting);
    if (runtime == nullptr && failure.empty()) {
        const Bundle bundle(platform::binaryPath().parent_path().parent_path() / "Resources");
        bundle.verify();
        try {
            runtime = new Runtime(bundle);
        } catch (const std::exception& cause) {
            // A process has one attempt at a JVM.
            failure = cause.what();
        }
    }
    if (runtime == nullptr) {
        throw std::runtime_error(failure);
    }
    return *runtime;
}

Runtime::Runtime(const Bundle& bundle) {
    platform::pinBinary();
    // A failure leaves the lock held, which keeps another copy of the plugin out of a JVM that is half started.
    const auto unlock = platform::lockAgainstOtherCopies(longestWaitForOtherCopy);
    void* const library = findOrStartJvm(bundle);
    const hostExit::Hold hold;
    const Jni jni(env());
    agreeOnSignals(jni, library);
    unlock();
    session =
        static_cast<jclass>(jni->NewGlobalRef(jni.loadClass(bundle.classPath("plugin"), "tragus.bridge.Session")));
    std::thread([this] { watchSignals(); }).detach();
}

JNIEnv* Runtime::env() const noexcept {
    void* env = nullptr;
    if (vm->GetEnv(&env, JNI_VERSION_1_8) == JNI_OK) {
        return static_cast<JNIEnv*>(env);
    }
    thread_local const bool hasRoom = platform::freeStackBytes() >= smallestStackBytes;
    JavaVMAttachArgs arguments{JNI_VERSION_1_8, const_cast<char*>("tragus-host"), nullptr};
    if (!hasRoom || vm->AttachCurrentThreadAsDaemon(&env, &arguments) != JNI_OK) {
        return nullptr;
    }
    platform::atThreadExit([] {
        if (const hostExit::Hold hold; hold) {
            vm->DetachCurrentThread();
        }
    });
    return static_cast<JNIEnv*>(env);
}

/** Two copies of the plugin would cover each other's handler without end, so the first one's serves both. */
void Runtime::agreeOnSignals(const Jni& jni, void* library) {
    jobject properties = jni.callStatic("java/lang/System", "getProperties", "()Ljava/util/Properties;");
    const std::string first =
        jni.text(jni.call(properties, "putIfAbsent", "(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;",
                          jni.string("tragus.reclaimSignals"),
                          jni.string(std::to_string(reinterpret_cast<std::uintptr_t>(&signals::reclaim)))));
    if (first.empty()) {
        signals::share(library);
        reclaim = signals::reclaim;
    } else {
        reclaim = reinterpret_cast<decltype(reclaim)>(std::stoull(first)); // NOLINT(performance-no-int-to-ptr)
    }
}

void Runtime::watchSignals() const {
    for (;;) {
        reclaim();
        std::this_thread::sleep_for(users > 0 ? 5ms : 100ms);
    }
}

} // namespace tragus

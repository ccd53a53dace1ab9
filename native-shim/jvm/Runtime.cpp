#include "jvm/Runtime.h"

#include "jvm/Bundle.h"
#include "jvm/GuardedStart.h"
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

JavaVM* vm = nullptr;

/** Whoever loaded the library before us may be starting its JVM at this moment. */
JavaVM* awaitJvm(void* library) {
    const auto deadline = std::chrono::steady_clock::now() + 2s;
    while (runningJvm(library) == nullptr && std::chrono::steady_clock::now() < deadline) {
        std::this_thread::sleep_for(10ms);
    }
    return runningJvm(library);
}

/** Sets `vm` to the JVM that the process has, or starts one, and returns its library. */
void* findOrStartJvm(const Bundle& bundle) {
    void* const own = platform::loadedJvmLibrary() == nullptr ? platform::loadJvmLibrary(bundle.javaHome()) : nullptr;
    // Asked again, so that two copies of the plugin that load at once agree on the first library.
    void* const library = platform::loadedJvmLibrary();
    if (library == nullptr) {
        throw std::runtime_error(bundle.javaHome().u8string() + " holds no Java runtime");
    }
    if (library != own) {
        vm = awaitJvm(library);
    }
    if (vm == nullptr) {
        vm = startGuarded(library, bundle.jvmOptions("plugin"));
    }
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
    void* const library = findOrStartJvm(bundle);
    const Jni jni(env());
    agreeOnSignals(jni, library);
    session =
        static_cast<jclass>(jni->NewGlobalRef(jni.loadClass(bundle.classPath("plugin"), "tragus.bridge.Session")));
    std::thread([this] { watchSignals(); }).detach();
}

JNIEnv* Runtime::env() const noexcept {
    void* env = nullptr;
    if (vm->GetEnv(&env, JNI_VERSION_1_8) == JNI_OK) {
        return static_cast<JNIEnv*>(env);
    }
    thread_local bool refused = false;
    JavaVMAttachArgs arguments{JNI_VERSION_1_8, const_cast<char*>("tragus-host"), nullptr};
    refused = refused || platform::freeStackBytes() < smallestStackBytes ||
              vm->AttachCurrentThreadAsDaemon(&env, &arguments) != JNI_OK;
    if (refused) {
        return nullptr;
    }
    platform::atThreadExit([] { vm->DetachCurrentThread(); });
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

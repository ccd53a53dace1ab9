#include "host/Java.h"

#include "jvm/Jni.h"
#include "jvm/Platform.h"

#include <cstring>
#include <dlfcn.h>
#include <stdexcept>

namespace {

thread_local bool counting = false;
thread_local std::int64_t mallocCount = 0;

void countCallFrom(const void* caller) {
    Dl_info library{};
    if (counting && (dladdr(caller, &library) == 0 || std::strstr(library.dli_fname, "libjvm") == nullptr)) {
        ++mallocCount;
    }
}

} // namespace

// A program's own malloc takes the place of the C library's in every library that it loads.
// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming,
// readability-inconsistent-declaration-parameter-name)
extern "C" {
void* __libc_malloc(std::size_t size);
void* __libc_calloc(std::size_t count, std::size_t size);
void* __libc_realloc(void* old, std::size_t size);

[[gnu::visibility("default")]] void* malloc(std::size_t size) noexcept {
    countCallFrom(__builtin_return_address(0));
    return __libc_malloc(size);
}
[[gnu::visibility("default")]] void* calloc(std::size_t count, std::size_t size) noexcept {
    countCallFrom(__builtin_return_address(0));
    return __libc_calloc(count, size);
}
[[gnu::visibility("default")]] void* realloc(void* old, std::size_t size) noexcept {
    countCallFrom(__builtin_return_address(0));
    return __libc_realloc(old, size);
}
}
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming,
// readability-inconsistent-declaration-parameter-name)

namespace tragus::host::java {
namespace {

JavaVM* vm() {
    static JavaVM* const running = [] {
        void* library = platform::loadedJvmLibrary();
        JavaVM* found = library != nullptr ? runningJvm(library) : nullptr;
        if (found == nullptr) {
            throw std::runtime_error("the plugin has started no JVM");
        }
        return found;
    }();
    return running;
}

struct Threads {
    Threads() {
        const Jni jni(env());
        bean = jni->NewGlobalRef(jni.callStatic("java/lang/management/ManagementFactory", "getThreadMXBean",
                                                "()Ljava/lang/management/ThreadMXBean;"));
        count = jni.method(jni->GetObjectClass(bean), "getThreadCount", "()I");
        allocated = jni.method(jni->GetObjectClass(bean), "getCurrentThreadAllocatedBytes", "()J");
    }

    jobject bean;
    jmethodID count;
    jmethodID allocated;
};

const Threads& threads() {
    static const Threads instance;
    return instance;
}

} // namespace

bool isRunning() { return platform::loadedJvmLibrary() != nullptr; }

JNIEnv* env() {
    void* found = nullptr;
    if (vm()->GetEnv(&found, JNI_VERSION_10) != JNI_OK &&
        vm()->AttachCurrentThreadAsDaemon(&found, nullptr) == JNI_OK) {
        platform::atThreadExit([] { vm()->DetachCurrentThread(); });
    }
    return static_cast<JNIEnv*>(found);
}

void collect() {
    const Jni jni(env());
    jni.callVoid(jni.callStatic("java/lang/Runtime", "getRuntime", "()Ljava/lang/Runtime;"), "gc", "()V");
}

int threadCount() { return env()->CallIntMethod(threads().bean, threads().count); }

std::int64_t compilingMilliseconds() {
    const Jni jni(env());
    jobject bean = jni.callStatic("java/lang/management/ManagementFactory", "getCompilationMXBean",
                                  "()Ljava/lang/management/CompilationMXBean;");
    return jni->CallLongMethod(bean, jni.method(jni->GetObjectClass(bean), "getTotalCompilationTime", "()J"));
}

std::int64_t allocatedBytes() { return env()->CallLongMethod(threads().bean, threads().allocated); }

std::int64_t mallocCalls() {
    counting = true;
    return mallocCount;
}

} // namespace tragus::host::java

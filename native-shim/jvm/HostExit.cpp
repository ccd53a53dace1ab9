#include "jvm/HostExit.h"

#include "jvm/Jni.h"
#include "jvm/Platform.h"

#include <atomic>
#include <chrono>
#include <thread>

namespace tragus::hostExit {
namespace {

using namespace std::chrono_literals;

enum class Stage { running, exiting, over };

std::atomic<Stage> stage{Stage::running};
std::atomic<int> holds{0};
JavaVM* vmToHalt = nullptr;

template <typename Condition> void waitFor(Condition condition, std::chrono::seconds patience) {
    const auto deadline = std::chrono::steady_clock::now() + patience;
    while (!condition() && std::chrono::steady_clock::now() < deadline) {
        std::this_thread::sleep_for(1ms);
    }
}

// A halt stops the collector and the compilers, brings every other thread to a stand, and calls the exit hook.
void halt() noexcept {
    platform::becomeOrdinaryThread();
    try {
        void* env = nullptr;
        vmToHalt->AttachCurrentThreadAsDaemon(&env, nullptr);
        const Jni jni(static_cast<JNIEnv*>(env));
        jni.callVoid(jni.callStatic("java/lang/Runtime", "getRuntime", "()Ljava/lang/Runtime;"), "halt", "(I)V", 0);
    } catch (const std::exception&) {
        stage = Stage::over;
    }
}

void onExit() {
    stage = Stage::exiting;
    // A thread that is inside Java at the halt never comes back, and the host may yet wait for it.
    waitFor([] { return holds == 0; }, 10s);
    if (vmToHalt == nullptr) {
        return;
    }
    try {
        std::thread(halt).detach();
    } catch (const std::exception&) {
        return;
    }
    waitFor([] { return stage == Stage::over; }, 5s);
}

bool hold() noexcept {
    ++holds;
    const bool running = stage == Stage::running;
    holds -= running ? 0 : 1;
    return running;
}

} // namespace

Hold::Hold() noexcept : granted(hold()) {}

Hold::~Hold() { holds -= granted ? 1 : 0; }

void prepare(JavaVM* ownVm) {
    vmToHalt = ownVm;
    platform::atProcessExit(onExit);
}

void onJvmExit() {
    if (stage == Stage::running) {
        return;
    }
    stage = Stage::over;
    for (;;) {
        std::this_thread::sleep_for(1h);
    }
}

} // namespace tragus::hostExit

#pragma once

#include <atomic>
#include <jni.h>

namespace tragus {

class Bundle;
class Jni;

/** The process's one JVM, ours or the host's, with the engine's classes loaded. It lasts until the host exits. */
class Runtime {
public:
    /** Starts it on first use, which takes a moment. Throws, saying why, if it cannot. */
    static Runtime& get();

    /**
     * This thread's JNI environment; null if the thread's stack is too small for Java. The first call on a thread
     * attaches it until it ends. Later calls are safe on the audio thread. Take a hostExit::Hold first.
     */
    JNIEnv* env() const noexcept;

    /** Makes sure that the JVM still sees fault signals first. Safe on the audio thread. */
    void reclaimSignals() const noexcept { reclaim(); }

    jclass sessionClass() const { return session; }

    /** While it has users, a thread reclaims the signals often, for the sake of Java's own threads. */
    void addUser() { ++users; }
    void removeUser() { --users; }

private:
    explicit Runtime(const Bundle& bundle);

    void agreeOnSignals(const Jni& jni, void* library);
    [[noreturn]] void watchSignals() const;

    void (*reclaim)() noexcept = nullptr;
    jclass session = nullptr;
    std::atomic<int> users{0};
};

} // namespace tragus

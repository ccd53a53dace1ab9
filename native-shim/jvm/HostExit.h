#pragma once

#include <jni.h>

/**
 * The host's exit() destroys the JVM's static objects while its threads still use them, which crashes the host unless
 * they have been stopped first.
 */
namespace tragus::hostExit {

/** Holds the exit up during a call into Java. False once it has begun: make no call then. Safe on the audio thread. */
class Hold {
public:
    Hold() noexcept;
    ~Hold();
    Hold(const Hold&) = delete;
    Hold& operator=(const Hold&) = delete;

    explicit operator bool() const noexcept { return granted; }

private:
    bool granted;
};

/** Has the exit wait for all holds, and then halt `ownVm`. That is null if the JVM is not ours to halt. Call it once.
 */
void prepare(JavaVM* ownVm);

/** For the JVM's exit hook. If the halt was ours it never returns, so that the host's exit goes on with its status. */
void onJvmExit();

} // namespace tragus::hostExit

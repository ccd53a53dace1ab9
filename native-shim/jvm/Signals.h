#pragma once

/**
 * Shares the fault signals between the JVM and the host.
 *
 * The JVM faults on purpose, to stop its threads for a collection, so it must see every fault first. What it does not
 * recognise goes to the handler that the host installed, before or after the JVM started. Windows needs none of this:
 * there the JVM's handlers are bound to its own stack frames.
 */
namespace tragus::signals {

/** Starts passing faults to the JVM in `jvmLibrary`. Returns false where that is not possible, or not needed. */
bool share(void* jvmLibrary);

/** Gives the host back SIGUSR2. A JVM takes it as it starts, whatever its options, and needs it only for profilers. */
void restoreUserSignal();

/** Gets back in front of any handler that the host has installed since. Safe on the audio thread. */
void reclaim() noexcept;

/** Until it is called with null, a crash on this thread calls `action`, which must not return, in the host's place. */
void divertCrashesOnThisThread(void (*action)());

} // namespace tragus::signals

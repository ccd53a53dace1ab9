#pragma once

#include <cstdint>
#include <jni.h>

/** A look into the JVM that the plugin has started. */
namespace tragus::host::java {

bool isRunning();

/** Attaches this thread if it is not. */
JNIEnv* env();

/** Runs a full collection, and waits for it. */
void collect();

int threadCount();

/** The time that the JVM has spent in its compilers so far. */
std::int64_t compilingMilliseconds();

/** All that this thread has ever allocated on the Java heap. Asking allocates nothing, once it has been asked. */
std::int64_t allocatedBytes();

/**
 * How often this thread has called malloc and its kin since it first asked. The JVM's own calls are left out: it makes
 * a few whenever it links a method or queues one for its compiler.
 */
std::int64_t mallocCalls();

} // namespace tragus::host::java

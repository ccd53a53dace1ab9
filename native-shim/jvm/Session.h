#pragma once

#include "jvm/SharedBlock.h"

#include <array>
#include <cstddef>
#include <cstdint>
#include <jni.h>
#include <map>
#include <string>
#include <vector>

namespace tragus {

class Runtime;

using Texts = std::map<std::string, std::string>;

/** What the host's buses carry. */
struct Wiring {
    int inputs = 2;
    int outputs = 2;
    /** A name from tragus.geometry.Speaker for each input; empty if the host's labels say nothing. */
    std::vector<std::string> speakers;
    /** The choice of `input` that the bus declares itself to be, if any. */
    std::string format;
    /** The host left the input bus at its default width, which says nothing about the signal. */
    bool untouched = false;

    bool operator==(const Wiring& other) const {
        return inputs == other.inputs && outputs == other.outputs && speakers == other.speakers &&
               format == other.format && untouched == other.untouched;
    }
};

/** The memory that the shim and Java share; tragus.bridge.SharedBlock describes it. */
struct SharedMemory {
    struct Controls {
        std::int32_t latencyFrames;
        float tailSeconds;
        std::int32_t asleep;
        std::array<float, shared::MAX_VALUES> values;
    };

    float* channel(int index) { return audio.data() + static_cast<std::ptrdiff_t>(index) * capacityFrames; }

    Controls controls{};
    /** The inputs, then the outputs. */
    std::vector<float> audio;
    int capacityFrames = 0;
};

static_assert(offsetof(SharedMemory::Controls, latencyFrames) == shared::LATENCY_FRAMES_AT);
static_assert(offsetof(SharedMemory::Controls, tailSeconds) == shared::TAIL_SECONDS_AT);
static_assert(offsetof(SharedMemory::Controls, asleep) == shared::ASLEEP_AT);
static_assert(offsetof(SharedMemory::Controls, values) == shared::VALUES_AT);

/**
 * One tragus.bridge.Session. All but `process` is for one thread of our own, and throws std::runtime_error.
 * `prepare` and `process` must not overlap.
 */
class Session {
public:
    enum class Result { done, failed, stackTooSmall };

    /** Starts the JVM if need be. `sharedMemory` must outlive the session. */
    explicit Session(SharedMemory& sharedMemory);
    ~Session();
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;

    /** Hands over every text setting. */
    void configure(const Texts& settings);

    /** Builds an engine for the values in the shared memory, and returns when it is ready to play. */
    void prepare(int rateHz, const Wiring& wiring);

    /** The one JNI call of a block. For the audio thread. */
    Result process(int frames, int flags) noexcept;

    /** What has changed since the last call: status texts, and settings that the engine wants saved. */
    void poll(Texts& status, Texts& settings);

    std::string ask(const std::string& request);

private:
    Runtime& runtime;
    SharedMemory& memory;
    jobject session = nullptr;
    jmethodID processMethod = nullptr;
};

} // namespace tragus

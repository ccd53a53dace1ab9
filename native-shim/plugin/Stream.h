#pragma once

#include "jvm/Session.h"
#include "plugin/Downmix.h"
#include "plugin/Settings.h"

#include <optional>

namespace tragus {

/** One block from the host. Its buffers may be fewer or more than the wiring has, null, or shared by both sides. */
struct HostBlock {
    const float* const* inputs;
    int inputCount;
    float* const* outputs;
    int outputCount;
    int frames;
    /** The host is bouncing, and can wait. */
    bool offline;
};

/** The audio thread's work: from the host's buffers, through the engine or the downmix, and back. */
class Stream {
public:
    explicit Stream(const Settings& userSettings);

    /** Allocates. */
    void prepare(int rateHz, int maxFrames, const Wiring& hostWiring);

    /** Makes the next block the start of a new stream. Any thread may call it. */
    void reset() noexcept { resetWanted = true; }

    /** Puts every parameter's value into the shared memory. */
    void shareValues() noexcept;

    /** Plays the downmix if `engine` is null, or gives no result. */
    Session::Result process(const HostBlock& block, Session* engine, int latencyFrames) noexcept;

    SharedMemory memory;

private:
    void takeInputs(const HostBlock& block, int at, int frames) noexcept;
    void giveOutputs(const HostBlock& block, int at, int frames) noexcept;

    const Settings& settings;
    const std::size_t inputIndex;
    const std::size_t orderIndex;
    const std::size_t bypassIndex;
    int inputs = 0;
    int outputs = 0;
    std::optional<Downmix> downmix;
    std::optional<std::uint32_t> sharedRevision;
    std::atomic<bool> resetWanted{true};
    int pendingFlags = 0;
};

} // namespace tragus

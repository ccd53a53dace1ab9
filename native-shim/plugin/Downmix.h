#pragma once

#include "jvm/Session.h"

#include <array>
#include <vector>

namespace tragus {

/**
 * The plain stereo that plays when the plugin is bypassed or has no engine. It is delayed by the engine's latency, and
 * does no work while it is not heard. Only the constructor allocates.
 */
class Downmix {
public:
    Downmix(int rateHz, const Wiring& wiring);

    /** Follows the choices of `input` and `order`, given as indices. */
    void select(std::size_t input, std::size_t order) noexcept;

    /** Starts a new stream, with the downmix either fully in or out. */
    void reset(bool heard) noexcept;

    /** Fades from the engine's output in `memory` to the downmix, or back. */
    void process(SharedMemory& memory, int frames, int latencyFrames, bool wanted) noexcept;

private:
    using Pair = std::array<float, 2>;

    Pair mixed(SharedMemory& memory, int frame) noexcept;
    Pair delayedBy(int frames) const noexcept;

    int inputs;
    int outputs;
    float fadeStep;
    /** A gain for each input channel, for each input and order. */
    std::vector<std::vector<Pair>> matrices;
    std::size_t orderCount;
    std::size_t selected = 0;
    std::vector<Pair> gains;

    std::vector<Pair> line;
    std::size_t written = 0;
    bool silenceBefore = true;
    int delayFrames = 0;
    int oldDelayFrames = 0;
    float oldDelayShare = 0;
    float share = 0;
};

} // namespace tragus

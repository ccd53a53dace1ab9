#include "plugin/Stream.h"

#include "plugin/Table.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace tragus {
namespace {

constexpr int leastCapacityFrames = 256;
constexpr int mostCapacityFrames = 8192;

/** Copies, with silence for what is no signal: NaN, infinity, over +120 dB, and under -600 dB, where subnormals lie. */
void copySignal(const float* from, float* to, int frames) noexcept {
    for (int frame = 0; frame < frames; ++frame) {
        const float size = std::abs(from[frame]);
        const float bounded = size < 1e6F ? from[frame] : 0;
        to[frame] = size > 1e-30F ? bounded : 0;
    }
}

} // namespace

Stream::Stream(const Settings& userSettings)
    : settings(userSettings), inputIndex(*table::indexOf("input")), orderIndex(*table::indexOf("order")),
      bypassIndex(*table::indexOf("bypass")) {}

void Stream::prepare(int rateHz, int maxFrames, const Wiring& hostWiring) {
    inputs = hostWiring.inputs;
    outputs = hostWiring.outputs;
    memory.capacityFrames = std::clamp(maxFrames, leastCapacityFrames, mostCapacityFrames);
    memory.audio.assign(static_cast<std::size_t>(inputs + outputs) * static_cast<std::size_t>(memory.capacityFrames),
                        0);
    downmix.emplace(rateHz, hostWiring);
    sharedRevision.reset();
    reset();
}

void Stream::shareValues() noexcept {
    for (std::size_t index = 0; index < bypassIndex; ++index) {
        memory.controls.values[index] = settings.value(index);
    }
}

Session::Result Stream::process(const HostBlock& block, Session* engine, int latencyFrames) noexcept {
    const auto revision = settings.valueRevision();
    if (revision != sharedRevision) {
        downmix->select(static_cast<std::size_t>(settings.value(inputIndex)),
                        static_cast<std::size_t>(settings.value(orderIndex)));
    }
    // Without an engine the steward may be building one from the shared values, so they are left alone.
    if (engine == nullptr) {
        sharedRevision.reset();
    } else if (revision != sharedRevision) {
        sharedRevision = revision;
        shareValues();
        pendingFlags |= shared::NEW_VALUES;
    }
    const bool bypassed = settings.value(bypassIndex) != 0;
    bool starting = resetWanted.load(std::memory_order_relaxed) && resetWanted.exchange(false);
    pendingFlags |= starting ? shared::RESET : 0;

    auto result = engine != nullptr ? Session::Result::done : Session::Result::failed;
    for (int at = 0; at < block.frames; at += memory.capacityFrames) {
        const int frames = std::min(block.frames - at, memory.capacityFrames);
        takeInputs(block, at, frames);
        if (result == Session::Result::done) {
            result = engine->process(frames, pendingFlags | (block.offline ? shared::OFFLINE : 0));
        }
        const bool rendered = result == Session::Result::done;
        if (rendered) {
            pendingFlags = 0;
            latencyFrames = memory.controls.latencyFrames;
        } else {
            std::fill(memory.channel(inputs), memory.channel(inputs + outputs), 0.0F);
        }
        if (std::exchange(starting, false)) {
            downmix->reset(bypassed || !rendered);
        }
        downmix->process(memory, frames, latencyFrames, bypassed || !rendered);
        giveOutputs(block, at, frames);
    }
    return result;
}

void Stream::takeInputs(const HostBlock& block, int at, int frames) noexcept {
    for (int input = 0; input < inputs; ++input) {
        if (input < block.inputCount && block.inputs[input] != nullptr) {
            copySignal(block.inputs[input] + at, memory.channel(input), frames);
        } else {
            std::fill_n(memory.channel(input), frames, 0.0F);
        }
    }
}

void Stream::giveOutputs(const HostBlock& block, int at, int frames) noexcept {
    for (int output = 0; output < block.outputCount; ++output) {
        if (block.outputs[output] != nullptr && output < outputs) {
            copySignal(memory.channel(inputs + output), block.outputs[output] + at, frames);
        } else if (block.outputs[output] != nullptr) {
            std::fill_n(block.outputs[output] + at, frames, 0.0F);
        }
    }
}

} // namespace tragus

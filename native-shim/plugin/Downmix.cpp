#include "plugin/Downmix.h"

#include "plugin/Table.h"

#include <algorithm>
#include <utility>

namespace tragus {
namespace {

using Pair = std::array<float, 2>;

constexpr float minus3Db = 0.70710678F;
constexpr float fadeSeconds = 0.02F;

/** A power of two above the longest latency: an 8192-sample frame at 48 kHz, scaled to 384 kHz. */
constexpr std::size_t lineFrames = 1 << 17;

/** As in ITU-R BS.775: the front pair whole, the rest 3 dB down, and no LFE. */
Pair gainsOfSpeaker(const std::string& speaker) {
    if (speaker == "CENTRE") {
        return {minus3Db, minus3Db};
    }
    const float gain = speaker == "LEFT" || speaker == "RIGHT" ? 1 : minus3Db;
    const auto on = [&](const char* side) { return speaker.find(side) != std::string::npos ? gain : 0; };
    return {on("LEFT"), on("RIGHT")};
}

std::vector<std::string> speakersOf(const std::string& input, const std::string& order, const Wiring& wiring) {
    for (const table::Bed& bed : table::beds()) {
        if (bed.input == input && bed.order == (order == "auto" ? "wav" : order)) {
            const auto& labels = wiring.speakers;
            const bool labelled =
                std::is_permutation(labels.begin(), labels.end(), bed.speakers.begin(), bed.speakers.end());
            return order == "auto" && labelled ? labels : bed.speakers;
        }
    }
    return {};
}

std::vector<Pair> gainsOf(std::string input, const std::string& order, const Wiring& wiring) {
    const auto channels = static_cast<std::size_t>(wiring.inputs);
    const bool byLabels = input == "auto" && !wiring.speakers.empty();
    if (input == "auto") {
        input = wiring.format.empty() ? table::likeliestInputs()[channels - 1] : wiring.format;
    }
    std::vector<Pair> gains;
    if (input == "ambix" || input == "n3d") { // Cardioids to the left and to the right, from W and Y.
        const float y = input == "n3d" ? 0.28867513F : 0.5F;
        gains = {{0.5F, 0.5F}, {y, -y}};
    } else if (input == "fuma") {
        gains = {{minus3Db, minus3Db}, {0, 0}, {0.5F, -0.5F}};
    } else {
        for (const std::string& speaker : byLabels ? wiring.speakers : speakersOf(input, order, wiring)) {
            gains.push_back(gainsOfSpeaker(speaker));
        }
    }
    // What is no bed, such as objects, goes to the middle.
    gains.resize(channels, gains.empty() ? Pair{minus3Db, minus3Db} : Pair{0, 0});
    return gains;
}

const std::vector<std::string>& choicesOf(const char* id) { return table::parameters()[*table::indexOf(id)].choices; }

float towards(float value, float target, float step) { return std::clamp(target, value - step, value + step); }

} // namespace

Downmix::Downmix(int rateHz, const Wiring& wiring)
    : inputs(wiring.inputs), outputs(wiring.outputs), fadeStep(1 / (fadeSeconds * static_cast<float>(rateHz))),
      orderCount(choicesOf("order").size()), line(lineFrames) {
    for (const std::string& input : choicesOf("input")) {
        for (const std::string& order : choicesOf("order")) {
            matrices.push_back(gainsOf(input, order, wiring));
        }
    }
    gains = matrices.front();
}

void Downmix::select(std::size_t input, std::size_t order) noexcept { selected = input * orderCount + order; }

void Downmix::reset(bool heard) noexcept {
    share = heard ? 1 : 0;
    written = 0;
    silenceBefore = true;
}

void Downmix::process(SharedMemory& memory, int frames, int latencyFrames, bool wanted) noexcept {
    if (!wanted && share == 0) {
        written = 0;
        silenceBefore = false;
        return;
    }
    const int latency = std::clamp(latencyFrames, 0, static_cast<int>(lineFrames) - 1);
    if (written == 0) {
        std::copy(matrices[selected].begin(), matrices[selected].end(), gains.begin());
        delayFrames = latency;
        oldDelayShare = 0;
    }
    for (int frame = 0; frame < frames; ++frame) {
        line[written++ % lineFrames] = mixed(memory, frame);
        // A tap moves, or fades in, only once the line reaches back that far.
        const bool filled = silenceBefore || written > static_cast<std::size_t>(latency);
        if (latency != delayFrames && oldDelayShare == 0 && filled) {
            oldDelayFrames = std::exchange(delayFrames, latency);
            oldDelayShare = share > 0 ? 1 : 0;
        }
        oldDelayShare = towards(oldDelayShare, 0, fadeStep);
        share = towards(share, wanted && (filled || share > 0) ? 1 : 0, fadeStep);

        const Pair now = delayedBy(delayFrames);
        const Pair old = delayedBy(oldDelayFrames);
        for (int output = 0; output < outputs; ++output) {
            const auto ear = static_cast<std::size_t>(output);
            const float plain = ear < now.size() ? now[ear] + oldDelayShare * (old[ear] - now[ear]) : 0;
            float& sample = memory.channel(inputs + output)[frame];
            sample = (1 - share) * sample + share * plain;
        }
    }
}

Downmix::Pair Downmix::mixed(SharedMemory& memory, int frame) noexcept {
    Pair sum{0, 0};
    for (std::size_t input = 0; input < gains.size(); ++input) {
        for (std::size_t ear = 0; ear < sum.size(); ++ear) {
            gains[input][ear] = towards(gains[input][ear], matrices[selected][input][ear], fadeStep);
            sum[ear] += gains[input][ear] * memory.channel(static_cast<int>(input))[frame];
        }
    }
    return sum;
}

Downmix::Pair Downmix::delayedBy(int frames) const noexcept {
    const auto back = static_cast<std::size_t>(frames) + 1;
    return back > written ? Pair{0, 0} : line[(written - back) % lineFrames];
}

} // namespace tragus

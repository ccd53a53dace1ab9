#include "plugin/Buses.h"

#include "plugin/Table.h"

#include <algorithm>
#include <bitset>
#include <numeric>
#include <pluginterfaces/vst/vstspeaker.h>

namespace tragus::buses {
namespace {

namespace vst = Steinberg::Vst;

int channelCount(std::uint64_t arrangement) { return static_cast<int>(std::bitset<64>(arrangement).count()); }

const table::Bed* bedOf(const std::vector<std::string>& speakers, const std::string& order) {
    for (const table::Bed& bed : table::beds()) {
        if (bed.order == order &&
            std::is_permutation(speakers.begin(), speakers.end(), bed.speakers.begin(), bed.speakers.end())) {
            return &bed;
        }
    }
    return nullptr;
}

std::map<std::uint64_t, std::string> speakerByBit(std::uint64_t arrangement) {
    std::map<std::uint64_t, std::string> names{
        {vst::kSpeakerM, "CENTRE"}, {vst::kSpeakerC, "CENTRE"}, {vst::kSpeakerLfe, "LFE"}};
    const auto has = [&](std::uint64_t bit) { return (arrangement & bit) != 0; };
    const auto pair = [&](std::uint64_t left, std::uint64_t right, const std::string& place) {
        names[left] = place + "LEFT";
        names[right] = place + "RIGHT";
    };
    // In 9.1.6, VST3 calls the wide pair L and R, and the front pair "left and right of centre".
    pair(vst::kSpeakerL, vst::kSpeakerR, has(vst::kSpeakerLc) ? "WIDE_" : "");
    pair(vst::kSpeakerLc, vst::kSpeakerRc, "");
    // Lw and Rw, which older SDKs do not name.
    pair(std::uint64_t{1} << 59, std::uint64_t{1} << 60, "WIDE_");
    pair(vst::kSpeakerLs, vst::kSpeakerRs, has(vst::kSpeakerSl) ? "REAR_" : "SIDE_");
    pair(vst::kSpeakerSl, vst::kSpeakerSr, "SIDE_");
    pair(vst::kSpeakerLcs, vst::kSpeakerRcs, "REAR_");
    pair(vst::kSpeakerTfl, vst::kSpeakerTfr, has(vst::kSpeakerTrl) ? "TOP_FRONT_" : "TOP_SIDE_");
    pair(vst::kSpeakerTrl, vst::kSpeakerTrr, "TOP_REAR_");
    pair(vst::kSpeakerTsl, vst::kSpeakerTsr, "TOP_SIDE_");
    return names;
}

} // namespace

bool isBed(const std::vector<std::string>& speakers) { return bedOf(speakers, "wav") != nullptr; }

// Ardour labels N channels with the lowest N bits. That makes one of our beds only where it is right: stereo and 5.1.
std::vector<std::string> speakersOf(std::uint64_t arrangement) {
    auto names = speakerByBit(arrangement);
    std::vector<std::string> speakers;
    for (std::uint64_t bit = 1; bit != 0; bit <<= 1) {
        if ((arrangement & bit) != 0) {
            speakers.push_back(names[bit]);
        }
    }
    return isBed(speakers) ? speakers : std::vector<std::string>{};
}

Wiring wiringOf(std::uint64_t input, std::uint64_t output) {
    Wiring wiring;
    wiring.inputs = std::clamp(channelCount(input), 1, maxChannels);
    wiring.outputs = std::clamp(channelCount(output), 2, maxChannels);
    wiring.speakers = speakersOf(input);
    wiring.untouched = input == wideDefault;
    if (wiring.untouched) {
        wiring.format = "stereo";
    } else if ((input & vst::kSpeakerACN1) != 0) {
        wiring.format = "ambix";
    }
    return wiring;
}

std::vector<int> channelsInOrder(const std::vector<std::string>& speakers, int channels, const std::string& order) {
    std::vector<int> sorted(static_cast<std::size_t>(channels));
    std::iota(sorted.begin(), sorted.end(), 0);
    if (const table::Bed* bed = bedOf(speakers, order)) {
        std::transform(bed->speakers.begin(), bed->speakers.end(), sorted.begin(), [&](const std::string& speaker) {
            return static_cast<int>(std::find(speakers.begin(), speakers.end(), speaker) - speakers.begin());
        });
    }
    return sorted;
}

} // namespace tragus::buses

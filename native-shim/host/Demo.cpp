// tragus-demo BUNDLE OUT.wav: plays a chime from each speaker of a 5.1 bed through the plugin, then turns the head.

#include "host/Plugin.h"

#include <array>
#include <cmath>
#include <iostream>

using namespace tragus::host;

namespace {

constexpr int rateHz = 48000;
constexpr int beatFrames = rateHz * 3 / 5;
constexpr int turnStartBeat = 5;
constexpr int turnBeats = 8;
constexpr int beats = turnStartBeat + turnBeats + 2;

/** A struck bar. Its many partials and sharp start make it easy to place. */
void strike(Channel& channel, int beat, double pitchHz) {
    const auto start = static_cast<std::size_t>(beat) * beatFrames;
    for (std::size_t frame = 0; frame < beatFrames; ++frame) {
        const double seconds = static_cast<double>(frame) / rateHz;
        double sum = 0;
        for (int partial = 1; partial <= 24; ++partial) {
            sum += std::sin(2 * M_PI * pitchHz * partial * seconds + partial * partial) *
                   std::exp(-seconds * (10 + 2 * partial)) / std::sqrt(partial);
        }
        channel[start + frame] = static_cast<float>(0.06 * sum);
    }
}

Audio score() {
    constexpr std::array<std::size_t, turnStartBeat> clockwise{0, 2, 1, 5, 4};
    constexpr std::array<double, turnStartBeat> pitchesHz{262, 294, 330, 392, 440};
    Audio bed = silence(6, beats * beatFrames);
    for (std::size_t beat = 0; beat < clockwise.size(); ++beat) {
        strike(bed[clockwise[beat]], static_cast<int>(beat), pitchesHz[beat]);
    }
    for (int beat = turnStartBeat; beat < turnStartBeat + turnBeats; ++beat) {
        strike(bed[2], beat, 523);
    }
    return bed;
}

void renderDemo(const char* bundle, const char* file) {
    const Module module(bundle);
    const Setup setup;
    Plugin plugin(module, setup);
    const Audio bed = score();
    Audio ears = silence(2, framesOf(bed));
    for (int at = 0; at < framesOf(bed); at += setup.maxFrames) {
        const double turns = std::clamp((static_cast<double>(at) / beatFrames - turnStartBeat) / turnBeats, 0.0, 1.0);
        plugin.automate(Plugin::hostId("yaw"), std::fmod(0.5 + turns, 1));
        plugin.process(bed, ears, at, std::min(setup.maxFrames, framesOf(bed) - at));
    }
    // The fallback downmix would leave the right ear silent during the first chime, which is on the left.
    const Audio first = slice(ears, 0, beatFrames);
    const bool binaural = levelDb(first[1]) > -80 && levelDb(first[0]) > levelDb(first[1]);
    if (!binaural) {
        throw std::runtime_error("the plugin loaded, but its engine did not play");
    }
    writeWav(file, ears, rateHz);
}

} // namespace

int main(int count, char** words) {
    if (count != 3) {
        std::cerr << "usage: tragus-demo BUNDLE OUT.wav\n";
        return 2;
    }
    try {
        renderDemo(words[1], words[2]);
    } catch (const std::exception& failure) {
        std::cerr << "tragus-demo: " << failure.what() << '\n';
        return 1;
    }
    return 0;
}

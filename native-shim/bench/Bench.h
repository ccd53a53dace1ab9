#pragma once

#include "host/Plugin.h"

#include <functional>
#include <memory>
#include <regex>

/** The benchmark. Everything runs at 48 kHz in blocks of 128 frames, and is printed as Markdown. */
namespace tragus::bench {

constexpr int rateHz = 48000;
constexpr int blockFrames = 128;
constexpr double blockMicroseconds = 1e6 * blockFrames / rateHz;

struct Context {
    const host::Module& module;
    std::filesystem::path rowsFile;
    /** For files that the benchmark makes. */
    std::filesystem::path scratch;
    /** Selects rows and sections by name. */
    std::regex filter;
    double pacedSeconds;
};

/** Processes the next block each time that it is called. */
using Work = std::function<void()>;

inline host::Setup liveSetup(int inputs) {
    return {host::unlabelled(inputs), host::vst::SpeakerArr::kStereo, rateHz, blockFrames, false};
}

/** A peer by its name in the rows' file. */
Work peer(const std::string& name);

/**
 * The process's CPU time for one block of each, in microseconds, other threads included. They take turns, so that a
 * change in the machine's speed hits all alike, and each gets the median of its rounds.
 */
std::vector<double> microsecondsPerBlock(const std::vector<Work>& works);

/** Runs these until the JVM has stopped compiling their code, which takes it a second or two. */
void warmUp(const std::vector<Work>& works);

/** The proportional set size of this process. */
double pssMegabytes();

/** A number with this many decimals. */
std::string fixed(double value, int decimals);

/** The cell that gives a target, and says so if it is missed. */
std::string verdict(double value, double target, const std::string& unit = "");

// The sections. `start` must come first, while there is no JVM yet.
void start(const Context& context);
void load(const Context& context);
void rows(const Context& context);
void smallBlocks(const Context& context);
void tracker(const Context& context);
void spreadGliding(const Context& context);
void spreadSwitching(const Context& context);

} // namespace tragus::bench

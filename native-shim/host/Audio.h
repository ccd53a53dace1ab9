#pragma once

#include <filesystem>
#include <vector>

namespace tragus::host {

using Channel = std::vector<float>;
using Audio = std::vector<Channel>;

inline int framesOf(const Audio& audio) { return static_cast<int>(audio.front().size()); }

Audio silence(int channels, int frames);

/** Independent white noise in each channel, peaking at 0.1. */
Audio noise(int channels, int frames, unsigned seed = 1);

Audio slice(const Audio& audio, int from, int to);

/** The mean power, in decibels of full scale. */
double levelDb(const Channel& channel);

/** The energy of the difference over that of `expected`, in decibels; NaN if either is not finite. */
double errorDb(const Audio& actual, const Audio& expected);

/** As 32-bit float. */
void writeWav(const std::filesystem::path& file, const Audio& audio, int rateHz);

} // namespace tragus::host

#pragma once

#include "jvm/Session.h"

#include <cstdint>

/** Reads a host's channel labels. An arrangement is a set of VST3 speaker bits, with its channels in bit order. */
namespace tragus::buses {

constexpr int maxChannels = 16;

/**
 * The default input. It is wide because Ardour never widens a bus, and is no real format, so that a host which merely
 * hands it back is not taken to mean one.
 */
constexpr std::uint64_t wideDefault = 0xffff;

constexpr std::uint64_t stereo = 0x3;

/** Whether these names of tragus.geometry.Speaker make one of our beds, in any order. */
bool isBed(const std::vector<std::string>& speakers);

/** The names of tragus.geometry.Speaker for an arrangement's channels; none if it is not one of our beds. */
std::vector<std::string> speakersOf(std::uint64_t arrangement);

Wiring wiringOf(std::uint64_t input, std::uint64_t output);

/** The channels that hold `speakers`, sorted into a choice of `order`; as they come if there are no labels. */
std::vector<int> channelsInOrder(const std::vector<std::string>& speakers, int channels, const std::string& order);

} // namespace tragus::buses

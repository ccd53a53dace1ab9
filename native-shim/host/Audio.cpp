#include "host/Audio.h"

#include <cmath>
#include <cstdint>
#include <fstream>
#include <random>
#include <stdexcept>

namespace tragus::host {

Audio silence(int channels, int frames) {
    return {static_cast<std::size_t>(channels), Channel(static_cast<std::size_t>(frames))};
}

Audio noise(int channels, int frames, unsigned seed) {
    std::mt19937 random(seed);
    std::uniform_real_distribution<float> sample(-0.1F, 0.1F);
    Audio audio = silence(channels, frames);
    for (Channel& channel : audio) {
        for (float& value : channel) {
            value = sample(random);
        }
    }
    return audio;
}

Audio slice(const Audio& audio, int from, int to) {
    Audio part;
    for (const Channel& channel : audio) {
        part.emplace_back(channel.begin() + from, channel.begin() + to);
    }
    return part;
}

double levelDb(const Channel& channel) {
    double energy = 0;
    for (const double value : channel) {
        energy += value * value;
    }
    return 10 * std::log10(energy / static_cast<double>(channel.size()));
}

double errorDb(const Audio& actual, const Audio& expected) {
    double error = 0;
    double energy = 0;
    for (std::size_t channel = 0; channel < expected.size(); ++channel) {
        for (std::size_t frame = 0; frame < expected[channel].size(); ++frame) {
            const double wanted = expected[channel][frame];
            const double difference = actual.at(channel).at(frame) - wanted;
            error += difference * difference;
            energy += wanted * wanted;
        }
    }
    return 10 * std::log10(error / energy);
}

void writeWav(const std::filesystem::path& file, const Audio& audio, int rateHz) {
    std::ofstream stream(file, std::ios::binary);
    const auto put = [&](auto value) { stream.write(reinterpret_cast<const char*>(&value), sizeof value); };
    const auto frameBytes = static_cast<std::uint32_t>(audio.size() * sizeof(float));
    const auto dataBytes = frameBytes * static_cast<std::uint32_t>(framesOf(audio));
    stream << "RIFF";
    put(36 + dataBytes);
    stream << "WAVEfmt ";
    put(std::uint32_t{16});
    put(std::uint16_t{3});
    put(static_cast<std::uint16_t>(audio.size()));
    put(static_cast<std::uint32_t>(rateHz));
    put(static_cast<std::uint32_t>(rateHz) * frameBytes);
    put(static_cast<std::uint16_t>(frameBytes));
    put(std::uint16_t{32});
    stream << "data";
    put(dataBytes);
    for (std::size_t frame = 0; frame < audio.front().size(); ++frame) {
        for (const Channel& channel : audio) {
            put(channel[frame]);
        }
    }
    if (!stream.flush()) {
        throw std::runtime_error("cannot write " + file.string());
    }
}

} // namespace tragus::host

#pragma once

#include <arpa/inet.h>
#include <array>
#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <string>
#include <unistd.h>
#include <vector>

namespace tragus::host {

/** A UDP socket on loopback, on the port of `wanted` or else on any free one. */
class LoopbackSocket {
public:
    explicit LoopbackSocket(const sockaddr_in& wanted = {}) : address(wanted) {
        address.sin_family = AF_INET;
        address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
        socklen_t size = sizeof address;
        auto* generic = reinterpret_cast<sockaddr*>(&address);
        if (handle < 0 || bind(handle, generic, size) != 0 || getsockname(handle, generic, &size) != 0) {
            throw std::runtime_error("no UDP socket could be opened on loopback");
        }
    }
    ~LoopbackSocket() { close(handle); }
    LoopbackSocket(const LoopbackSocket&) = delete;
    LoopbackSocket& operator=(const LoopbackSocket&) = delete;

    int handle = socket(AF_INET, SOCK_DGRAM, 0);
    sockaddr_in address;
};

/** Plays a head tracker, to a loopback port that is free for the plugin to open. */
class TrackerSender {
public:
    std::string port() const { return std::to_string(ntohs(target.sin_port)); }

    /** The text setting "tracker" that listens to this sender. */
    std::string setting(const std::string& convention) const { return convention + " port=" + port(); }

    void send(const std::string& packet) const {
        sendto(own.handle, packet.data(), packet.size(), 0, reinterpret_cast<const sockaddr*>(&target), sizeof target);
    }

    LoopbackSocket own;
    sockaddr_in target = LoopbackSocket().address;
};

inline std::string bigEndian(std::uint32_t word) {
    const std::uint32_t swapped = htonl(word);
    return {reinterpret_cast<const char*>(&swapped), sizeof swapped};
}

/** An OSC message of floats. */
inline std::string osc(const std::string& address, const std::vector<float>& numbers) {
    const auto padded = [](const std::string& text) { return text + std::string(4 - text.size() % 4, '\0'); };
    std::string packet = padded(address) + padded("," + std::string(numbers.size(), 'f'));
    for (const float number : numbers) {
        std::uint32_t bits = 0;
        std::memcpy(&bits, &number, sizeof bits);
        packet += bigEndian(bits);
    }
    return packet;
}

inline std::string oscBundle(const std::vector<std::string>& elements) {
    std::string packet = std::string("#bundle") + '\0' + bigEndian(0) + bigEndian(1);
    for (const std::string& element : elements) {
        packet += bigEndian(static_cast<std::uint32_t>(element.size())) + element;
    }
    return packet;
}

/** In this machine's byte order, as opentrack sends it. */
inline std::string opentrack(double yawDeg, double pitchDeg, double rollDeg) {
    const std::array<double, 6> numbers{0, 0, 0, yawDeg, pitchDeg, rollDeg};
    return {reinterpret_cast<const char*>(numbers.data()), sizeof numbers};
}

} // namespace tragus::host

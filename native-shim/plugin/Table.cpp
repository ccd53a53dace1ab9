#include "plugin/Table.h"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <limits>
#include <locale>
#include <sstream>

namespace tragus::table {
namespace {

constexpr float off = -std::numeric_limits<float>::infinity();

// The host's 0 is "off", so the lowest level sits just above it.
constexpr float lowestLevelHostValue = 1e-6F;

/** Streams and not printf: the host's locale may write decimal commas. */
std::string written(float value, int digits, std::ios_base& (*notation)(std::ios_base&)) {
    std::ostringstream stream;
    stream.imbue(std::locale::classic());
    stream << notation << std::setprecision(digits) << value;
    return stream.str();
}

std::optional<float> leadingNumber(const std::string& text) {
    std::istringstream stream(text);
    stream.imbue(std::locale::classic());
    float value = 0;
    return stream >> value ? std::optional<float>(value) : std::nullopt;
}

/** Lower case, without spaces, with a decimal point and an ASCII minus. */
std::string plain(std::string text) {
    const std::string minus = "\xe2\x88\x92";
    if (const auto at = text.find(minus); at != std::string::npos) {
        text.replace(at, minus.size(), "-");
    }
    text.erase(std::remove(text.begin(), text.end(), ' '), text.end());
    std::transform(text.begin(), text.end(), text.begin(),
                   [](char letter) { return letter == ',' ? '.' : std::tolower(letter, std::locale::classic()); });
    return text;
}

} // namespace

float Parameter::toHost(float value) const noexcept {
    if (value == off || max == min) {
        return 0;
    }
    const double share = kind == Kind::log ? std::log(double{value} / min) / std::log(double{max} / min)
                                           : (double{value} - min) / (double{max} - min);
    return std::clamp(static_cast<float>(share), kind == Kind::level ? lowestLevelHostValue : 0.0F, 1.0F);
}

float Parameter::fromHost(float hostValue) const noexcept {
    const double share = std::clamp(hostValue, 0.0F, 1.0F);
    if (kind == Kind::level && share == 0) {
        return off;
    }
    // Rounding must not turn the default, which is often exactly neutral, into its neighbour.
    if (hostValue == toHost(initial)) {
        return initial;
    }
    const double value = kind == Kind::log ? min * std::pow(double{max} / min, share) : min + share * (max - min);
    return std::clamp(static_cast<float>(kind == Kind::choice ? std::round(value) : value), min, max);
}

std::string Parameter::toText(float value) const {
    if (kind == Kind::choice || value == off) {
        return toExactText(value);
    }
    const float scale = kind == Kind::log ? value : max - min;
    const int decimals = scale > 10 ? (kind == Kind::log && scale >= 100 ? 0 : 1) : 2;
    const bool roundsToZero = std::abs(value) < 0.5 * std::pow(10.0, -decimals);
    return written(roundsToZero ? 0 : value, decimals, std::fixed);
}

std::string Parameter::toExactText(float value) const {
    if (kind == Kind::choice) {
        return choices[static_cast<std::size_t>(std::lround(std::clamp(value, min, max)))];
    }
    if (value == off) {
        return "off";
    }
    int digits = std::numeric_limits<float>::digits10;
    while (digits < std::numeric_limits<float>::max_digits10 &&
           leadingNumber(written(value, digits, std::defaultfloat)) != value) {
        ++digits;
    }
    return written(value, digits, std::defaultfloat);
}

std::optional<float> Parameter::fromText(const std::string& text) const {
    const std::string word = plain(text);
    if (kind == Kind::choice) {
        const auto found = std::find(choices.begin(), choices.end(), word);
        return found != choices.end() ? std::optional(static_cast<float>(found - choices.begin())) : std::nullopt;
    }
    if (kind == Kind::level && (word.rfind("off", 0) == 0 || word.rfind("-inf", 0) == 0)) {
        return off;
    }
    // The unit is cut off first: some libraries would take the "d" of "dB" or "deg" for a digit.
    const auto number = leadingNumber(word.substr(0, word.find_first_not_of("+-.0123456789e")));
    return number ? std::optional(std::clamp(*number, min, max)) : std::nullopt;
}

std::optional<std::size_t> indexOf(const std::string& id) {
    for (std::size_t index = 0; index < parameters().size(); ++index) {
        if (parameters()[index].id == id) {
            return index;
        }
    }
    return std::nullopt;
}

} // namespace tragus::table

#include "plugin/State.h"

#include <charconv>
#include <stdexcept>

namespace tragus {
namespace {

using namespace std::string_view_literals;

constexpr auto header = "tragus-state "sv;
constexpr auto specials = "\\\n\r\0="sv;
constexpr auto codes = "\\nr0e"sv;

std::string escaped(std::string_view text, bool isName) {
    std::string result;
    for (const char letter : text) {
        const auto special = specials.find(letter);
        if (special == std::string_view::npos || (letter == '=' && !isName)) {
            result += letter;
        } else {
            result += {'\\', codes[special]};
        }
    }
    return result;
}

std::string unescaped(std::string_view text) {
    std::string result;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const auto code = text[at] == '\\' && at + 1 < text.size() ? codes.find(text[at + 1]) : std::string_view::npos;
        if (code == std::string_view::npos) {
            result += text[at];
        } else {
            result += specials[code];
            ++at;
        }
    }
    return result;
}

std::string_view takeLine(std::string_view& text) {
    const auto end = text.find('\n');
    if (end == std::string_view::npos) {
        throw std::runtime_error("they are cut short");
    }
    const auto line = text.substr(0, end > 0 && text[end - 1] == '\r' ? end - 1 : end);
    text.remove_prefix(end + 1);
    return line;
}

} // namespace

State State::parse(std::string_view text) {
    if (text.substr(0, header.size()) != header) {
        throw std::runtime_error("they are not those of Tragus");
    }
    State state{0, {}};
    const auto version = takeLine(text).substr(header.size());
    std::from_chars(version.data(), version.data() + version.size(), state.version);
    if (state.version < 1) {
        throw std::runtime_error("they carry no version");
    }
    for (auto line = takeLine(text); line != "end"; line = takeLine(text)) {
        if (const auto equals = line.find('='); equals != std::string_view::npos) {
            state.entries[unescaped(line.substr(0, equals))] = unescaped(line.substr(equals + 1));
        }
    }
    return state;
}

std::string State::write() const {
    std::string text = std::string(header) + std::to_string(version) + "\n";
    for (const auto& [name, value] : entries) {
        text += escaped(name, true) + "=" + escaped(value, false) + "\n";
    }
    return text + "end\n";
}

} // namespace tragus

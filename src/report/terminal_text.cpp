#include "report/terminal_text.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

namespace matsched {
namespace {

struct Character {
    /// Negative for a byte that is no UTF-8.
    utf8proc_int32_t code = -1;
    std::string_view bytes;
};

Character take_character(std::string_view& text) {
    Character character;
    const auto* const bytes = reinterpret_cast<const utf8proc_uint8_t*>(text.data());
    const auto length = utf8proc_iterate(bytes, std::ssize(text), &character.code);
    character.bytes = text.substr(0, length > 0 ? length : 1);
    text.remove_prefix(character.bytes.size());
    return character;
}

bool steers_terminal(utf8proc_int32_t code) {
    const auto category = utf8proc_category(code);
    const bool reorders = (code >= 0x202a && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
    return reorders || category == UTF8PROC_CATEGORY_CC || category == UTF8PROC_CATEGORY_ZL ||
           category == UTF8PROC_CATEGORY_ZP;
}

std::string escape_of(const Character& character) {
    if (character.code == '\n') return "\\n";
    if (character.code == '\t') return "\\t";
    if (character.bytes.size() == 1)
        return fmt::format("\\x{:02x}", static_cast<unsigned char>(character.bytes[0]));
    return fmt::format("\\u{:04x}", character.code);
}

}  // namespace

std::string harmless(std::string_view text) {
    std::string shown;
    while (!text.empty()) {
        const auto character = take_character(text);
        if (character.code < 0 || steers_terminal(character.code)) {
            shown += escape_of(character);
        } else {
            shown += character.bytes;
        }
    }
    return shown;
}

int display_width(std::string_view text) {
    int width = 0;
    while (!text.empty()) {
        const auto code = take_character(text).code;
        // The vowel signs of Indic scripts take a column in terminals, though the library counts none.
        const bool takes_one = code < 0 || utf8proc_category(code) == UTF8PROC_CATEGORY_MC;
        width += takes_one ? 1 : utf8proc_charwidth(code);
    }
    return width;
}

}  // namespace matsched

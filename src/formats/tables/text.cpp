#include "formats/tables/text.hpp"

#include <iconv.h>

#include <algorithm>
#include <cctype>

namespace matsched::tables {
namespace {

using namespace std::string_view_literals;

std::optional<std::string> recode(std::string_view bytes, const char* from, const char* to = "UTF-8") {
    std::string result(4 * bytes.size(), '\0');
    char* input = const_cast<char*>(bytes.data());
    char* output = result.data();
    std::size_t input_left = bytes.size();
    std::size_t output_left = result.size();
    iconv_t converter = iconv_open(to, from);
    iconv(converter, &input, &input_left, &output, &output_left);
    iconv_close(converter);
    if (input_left > 0) return std::nullopt;
    result.resize(result.size() - output_left);
    return result;
}

/// The encoding that the first bytes announce. UTF-16 shows even without a mark: a table begins with
/// Latin letters, of which every other byte is zero.
const char* announced_encoding(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
    if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
    if (bytes.starts_with("\xEF\xBB\xBF")) return "UTF-8";
    if (bytes.starts_with("\xFF\xFE") || bytes.find('\0') == 1) return "UTF-16LE";
    if (bytes.starts_with("\xFE\xFF") || bytes.find('\0') == 0) return "UTF-16BE";
    return nullptr;
}

}  // namespace

std::optional<std::string> decode_text(std::string_view bytes) {
    const bool is_workbook = bytes.starts_with("PK\3\4") || bytes.starts_with("\xD0\xCF\x11\xE0");
    if (is_workbook) return std::nullopt;
    const char* encoding = announced_encoding(bytes);
    if (encoding == nullptr) encoding = recode(bytes, "UTF-8", "UTF-32LE") ? "UTF-8" : "WINDOWS-1252";
    auto text = recode(bytes, encoding);
    if (text && text->starts_with("\uFEFF")) text->erase(0, "\uFEFF"sv.size());
    return text;
}

std::string fold(std::string_view text) {
    std::string folded;
    for (const unsigned char character : plain_punctuation(text)) {
        if (character >= 0x80 || std::isalnum(character))
            folded += static_cast<char>(std::tolower(character));
    }
    return folded;
}

std::vector<std::string_view> split_words(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> words;
    for (auto first = text.find_first_not_of(separators); first != std::string_view::npos;) {
        const auto end = text.find_first_of(separators, first);
        words.push_back(text.substr(first, end - first));
        first = text.find_first_not_of(separators, end);
    }
    return words;
}

std::string replace_all(std::string text, std::string_view from, std::string_view to) {
    for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

std::string plain_punctuation(std::string_view text) {
    static constexpr std::pair<std::string_view, std::string_view> twins[] = {
        {"\u00A0", " "}, {"\u202F", " "}, {"\u2009", " "}, {"\u2212", "-"},
        {"\u2011", "-"}, {"\u2013", "-"}, {"\u2014", "-"}, {"\u2019", "'"}};
    std::string plain(text);
    if (std::ranges::all_of(text, [](unsigned char character) { return character < 0x80; })) return plain;
    for (const auto& [typographic, ascii] : twins) plain = replace_all(std::move(plain), typographic, ascii);
    return plain;
}

bool is_digits(std::string_view text) {
    return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

}  // namespace matsched::tables

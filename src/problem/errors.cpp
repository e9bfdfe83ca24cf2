#include "problem/errors.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <numeric>

namespace matsched {
namespace {

bool same_letter(unsigned char left, unsigned char right) {
    return std::tolower(left) == std::tolower(right);
}

/// Insertions, deletions and replacements that turn one text into the other, ignoring case.
std::size_t edit_distance(std::string_view from, std::string_view to) {
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : from) {
        std::size_t diagonal = row[0]++;
        for (std::size_t column = 1; column < row.size(); ++column) {
            const std::size_t replaced = diagonal + (same_letter(letter, to[column - 1]) ? 0 : 1);
            diagonal = row[column];
            row[column] = std::min({replaced, row[column] + 1, row[column - 1] + 1});
        }
    }
    return row.back();
}

/// A name may hold a line break, a null that would end the message early, or a no-break space that makes
/// it look like another name. The console escapes the other control characters.
std::string one_line(std::string_view place, std::string_view cause) {
    constexpr std::string_view no_break_space = "\u00A0";
    std::string line;
    for (const char letter : fmt::format("{}: {}", place, cause)) {
        if (letter == '\n' || letter == '\0') {
            line += letter == '\n' ? "\\n" : "\\0";
        } else {
            line += letter;
        }
        if (line.ends_with(no_break_space))
            line.replace(line.size() - no_break_space.size(), no_break_space.size(), "\\u00a0");
    }
    return line;
}

}  // namespace

void Diagnostics::error(std::string_view place, std::string_view cause) {
    errors_.push_back(one_line(place, cause));
    if (errors_.size() < most_errors_) return;
    errors_.push_back(fmt::format("reading stops here, at the limit of {} errors", most_errors_));
    throw_if_failed();
}

void Diagnostics::warn(std::string_view place, std::string_view cause) {
    warnings_.push_back(one_line(place, cause));
}

void Diagnostics::throw_if_failed() const {
    if (!errors_.empty()) throw InputError(fmt::format("{}", fmt::join(errors_, "\n")));
}

std::string suggestion(std::string_view name, const std::vector<std::string>& known) {
    const std::string* nearest = nullptr;
    std::size_t least = std::max<std::size_t>(2, name.size() / 2) + 1;
    for (const auto& candidate : known) {
        if (candidate.size() >= name.size() + least || name.size() >= candidate.size() + least) continue;
        if (const auto distance = edit_distance(name, candidate); distance < least) {
            least = distance;
            nearest = &candidate;
        }
    }
    return nearest != nullptr ? fmt::format("; did you mean \"{}\"?", *nearest) : "";
}

}  // namespace matsched

#include "formats/mspdi/notes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/mspdi/names.hpp"

namespace matsched::mspdi {
namespace {

constexpr std::size_t most_subjects_named = 5;

std::string list_of(const std::vector<std::string>& subjects) {
    std::string list;
    const std::size_t named = std::min(subjects.size(), most_subjects_named);
    for (std::size_t index = 0; index < named; ++index) {
        list += fmt::format("{} \"{}\"", index == 0 ? ":" : ",", encode_name(subjects[index]));
    }
    if (named < subjects.size()) list += fmt::format(" and {} more", subjects.size() - named);
    return list;
}

}  // namespace

void Notes::add(std::string_view cause, std::string_view subject) {
    auto group = std::ranges::find_if(groups_, [&](const auto& known) { return known.first == cause; });
    if (group == groups_.end()) group = groups_.insert(group, {std::string(cause), {}});
    auto& subjects = group->second;
    if (!subject.empty() && std::ranges::find(subjects, subject) == subjects.end()) {
        subjects.emplace_back(subject);
    }
}

void Notes::report(std::string_view file, Diagnostics& diagnostics) const {
    for (const auto& [cause, subjects] : groups_) diagnostics.warn(file, cause + list_of(subjects));
}

}  // namespace matsched::mspdi

#include "formats/mspdi/notes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/mspdi/names.hpp"

namespace matsched::mspdi {
namespace {

constexpr std::size_t most_subjects_named = 5;

}  // namespace

void Notes::add(std::string_view cause, std::string_view subject) {
    auto group = std::ranges::find(groups_, cause, &Group::cause);
    if (group == groups_.end()) group = groups_.insert(group, {.cause = std::string(cause)});
    const bool is_new = !subject.empty() && group->subjects.emplace(subject).second;
    if (is_new && group->subjects.size() <= most_subjects_named) {
        group->named += fmt::format("{} \"{}\"", group->named.empty() ? ":" : ",", encode_name(subject));
    }
}

void Notes::report(std::string_view file, Diagnostics& diagnostics) const {
    for (const auto& [cause, subjects, named] : groups_) {
        std::string line = cause + named;
        if (subjects.size() > most_subjects_named)
            line += fmt::format(" and {} more", subjects.size() - most_subjects_named);
        diagnostics.warn(file, line);
    }
}

}  // namespace matsched::mspdi

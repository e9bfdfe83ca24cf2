#include "formats/tables/references.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace matsched::tables {

std::optional<ActivityKey> activity_in(const Record& record, const ActivityNames& names,
                                       Diagnostics& diagnostics) {
    const std::string activity = record.text("activity");
    if (activity.empty()) return std::nullopt;
    std::string project = record.text("project");
    if (project.empty() && names.size() == 1) project = names.begin()->first;
    if (project.empty()) {
        const auto has_it = [&](const auto& entry) { return entry.second.contains(activity); };
        const auto owners = std::ranges::count_if(names, has_it);
        if (owners == 1) return ActivityKey(std::ranges::find_if(names, has_it)->first, activity);
        diagnostics.error(record.place_of(owners == 0 ? "activity" : "project"),
                          owners == 0
                              ? fmt::format("no project has an activity \"{}\"", activity)
                              : fmt::format("several projects have an activity \"{}\"; say which", activity));
        return std::nullopt;
    }
    const auto found = names.find(project);
    if (found != names.end() && found->second.contains(activity)) return ActivityKey(project, activity);
    diagnostics.error(record.place_of(found == names.end() ? "project" : "activity"),
                      missing_activity(project, activity, names));
    return std::nullopt;
}

std::optional<std::size_t> index_in(const Record& record, std::string_view column,
                                    const std::vector<std::string>& names, Diagnostics& diagnostics) {
    const std::string name = record.text(column);
    if (const auto found = std::ranges::find(names, name); found != names.end()) return found - names.begin();
    if (!name.empty()) {
        diagnostics.error(record.place_of(column),
                          fmt::format("there is no {} \"{}\"{}", column, name, suggestion(name, names)));
    }
    return std::nullopt;
}

}  // namespace matsched::tables

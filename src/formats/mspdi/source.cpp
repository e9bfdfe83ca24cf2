#include "formats/mspdi/source.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/mspdi/source_parts.hpp"
#include "problem/validate.hpp"

namespace matsched::mspdi {
namespace {

Moment read_project_start(const Element& project, const Source& source) {
    std::vector<Moment> starts;
    if (const auto stated = project.moment("StartDate")) return *stated;
    for (const Task& task : source.tasks) {
        if (task.start) starts.push_back(*task.start);
    }
    if (!starts.empty()) return std::ranges::min(starts);
    project.require("StartDate");
    return {};
}

void note_project_settings(const Element& project, Source& source) {
    if (!project.flag("ScheduleFromStart").value_or(true)) {
        source.notes.add(
            "the project is scheduled back from its finish, but is planned forward from its start");
    }
    for (const auto& [date, hours] : source.time.exceptions) {
        const Hours& usual = source.time.usual_hours(date);
        if (date < floor<std::chrono::days>(source.start) || hours.is_off() || hours.worked == usual.worked)
            continue;
        source.notes.add(usual.is_off() ? "working days outside the usual week are not used"
                                        : "days with unusual hours count as whole days",
                         to_iso(date));
    }
    if (!source.time.is_even()) source.notes.add("working days differ in length, but each is one period");
}

}  // namespace

void enter_uid(const Element& element, std::optional<int> index, IndexByUid& indices) {
    if (index) element.require("UID");
    const auto uid = element.whole("UID");
    if (!uid) return;
    auto& entry = indices[*uid];
    if (entry && index) element.error(fmt::format("the UID {} is used twice", *uid));
    if (!entry) entry = index;
}

std::optional<int> follow_uid(const Element& element, const char* field, const IndexByUid& indices) {
    element.require(field);
    const auto uid = element.whole(field);
    // Negative UIDs are Project's way to say "none".
    if (!uid || *uid < 0) return std::nullopt;
    if (const auto found = indices.find(*uid); found != indices.end()) return found->second;
    element.error(fmt::format("<{}> is {}, but the file has no such UID", field, *uid));
    return std::nullopt;
}

void make_names_unique(const std::vector<std::pair<std::string*, std::int64_t>>& names_and_rows) {
    std::map<std::string, int> uses;
    for (const auto& [name, row] : names_and_rows) ++uses[*name];
    for (const auto& [name, row] : names_and_rows) {
        if (!name->empty() && uses[*name] == 1) continue;
        do {
            *name += fmt::format("{}#{}", name->empty() ? "" : " ", row);
        } while (!uses.emplace(*name, 1).second);
    }
}

Source read_source(const std::filesystem::path& path, Diagnostics& diagnostics) {
    const Document document(path, diagnostics);
    const Element project = document.root();
    Calendars calendars(project);
    Source source{.path = path, .title = project.text("Title"), .time = calendars.of_project()};
    if (source.title.empty()) source.title = path.stem().string();
    const IndexByUid tasks = read_tasks(project, calendars, source);
    read_resources(project, calendars, tasks, source);
    source.start = read_project_start(project, source);
    note_project_settings(project, source);
    return source;
}

Period periods_of(const Task& task, const Clock& clock, Notes& notes) {
    if (task.duration == Seconds(0)) return 0;
    const auto span = [&](Moment start, Moment finish) {
        return std::max(1, clock.finish_at(finish) - clock.start_at(start));
    };
    if (task.elapsed) {
        notes.add("elapsed durations become the working days that they cover at the file's dates", task.name);
        const Moment start = task.start.value_or(clock.morning_of(0));
        return span(start, start + task.duration);
    }
    if (task.has_other_hours && task.start && task.finish) {
        notes.add("tasks that follow another calendar take the project's working days between their dates",
                  task.name);
        return span(*task.start, *task.finish);
    }
    if (task.has_other_hours)
        notes.add("tasks follow the project's calendar, not their own or a resource's", task.name);
    const Seconds day = clock.time.day_length();
    if (task.actual_start && task.actual_finish) return span(*task.actual_start, *task.actual_finish);
    if (!clock.time.is_even() && task.start && task.finish) return span(*task.start, *task.finish);
    if (task.duration % day != Seconds(0)) notes.add("durations are rounded up to whole days", task.name);
    // Anything longer is refused on validation.
    return static_cast<Period>(
        std::min<std::int64_t>((task.duration + day - Seconds(1)) / day, limits::time + 1));
}

}  // namespace matsched::mspdi

#include "formats/mspdi/import.hpp"

#include <algorithm>

#include "problem/validate.hpp"

namespace matsched::mspdi {
namespace {

/// Work that is under way or placed by hand may lie before its project's start.
Moment first_moment(const Source& source) {
    Moment first = source.start;
    for (const Task& task : source.tasks) {
        if (task.is_summary) continue;
        const bool must_start = task.constraint == Constraint::must_start_on;
        const bool is_placed = task.is_manual || task.constraint == Constraint::must_finish_on;
        if (must_start) first = std::min(first, task.constraint_date);
        if (is_placed) first = std::min(first, task.start.value_or(first));
        first = std::min(first, task.actual_start.value_or(first));
    }
    return first;
}

Calendar common_calendar(std::vector<Source>& sources) {
    Moment first = Moment::max();
    for (const Source& source : sources) first = std::min(first, first_moment(source));
    const Date start = floor<std::chrono::days>(first);
    Calendar calendar = sources.front().time.to_calendar(start);
    for (Source& source : sources) {
        if (source.time.to_calendar(start) == calendar) continue;
        source.notes.add("its working days differ from those of the first file, which hold for all");
    }
    return calendar;
}

void validate_import(const Import& import, Diagnostics& diagnostics) {
    const auto locate = [&](Subject subject) {
        if (subject.kind == Subject::activity) return import.task_of(subject.index).place;
        return import.sources.front().path.string();
    };
    validate(import.instance, locate, diagnostics);
    diagnostics.throw_if_failed();
}

/// Project has no price for time, so the aim is to finish early: a day costs 1. With several projects
/// so does each day that one of them is late, or all but the longest could drift.
void set_objective(Instance& instance) {
    instance.overhead = Money::whole(1);
    if (instance.projects.size() == 1) return;
    for (Project& project : instance.projects) project.penalty = Money::whole(1);
}

}  // namespace

Instance import_files(const Paths& paths, const ReadOptions& /*options*/, Diagnostics& diagnostics) {
    std::vector<Source> sources;
    for (const Path& path : paths) sources.push_back(read_source(path, diagnostics));
    diagnostics.throw_if_failed();

    Calendar calendar = common_calendar(sources);
    Import import{.sources = std::move(sources), .calendar = calendar};
    import.instance.name = import.sources.front().title;
    import.instance.calendar = std::move(calendar);
    add_activities(import);
    add_links(import);
    validate_import(import, diagnostics);
    settle_dates(import);
    add_resources(import);
    add_materials(import);
    set_objective(import.instance);
    for (const Source& source : import.sources) source.notes.report(source.path.string(), diagnostics);
    return std::move(import.instance);
}

}  // namespace matsched::mspdi

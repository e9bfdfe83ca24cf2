#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "formats/mspdi/import.hpp"

namespace matsched::mspdi {
namespace {

/// Gives one activity the dates that its task, and the summaries above it, ask for.
class DateRules {
public:
    DateRules(Activity& activity, const Clock& clock, Notes& notes)
        : activity_(activity), duration_(activity.modes.front().duration), clock_(clock), notes_(notes) {}

    void apply_own(const Task& task, Moment project_start) {
        if (task.actual_start) {
            notes_.add("tasks that have begun keep their actual start", task.name);
            pin(clock_.start_at(*task.actual_start));
        } else if (task.is_manual && task.start) {
            // Project ignores the constraint of a manual task, but its levelling may delay one.
            release(start(*task.start));
        } else if (task.constraint == Constraint::must_start_on) {
            pin(start(task.constraint_date));
        } else if (task.constraint == Constraint::must_finish_on) {
            pin(finish(task.constraint_date) - duration_);
        } else {
            release(start(project_start));
            apply_bound(task);
        }
        if (task.deadline) limit(finish(*task.deadline));
    }

    void apply_inherited(const Task& summary) {
        if (summary.is_manual && summary.start) release(start(*summary.start));
        // A whole project's deadline is its due date instead.
        if (summary.deadline && !summary.is_project) limit(finish(*summary.deadline));
        switch (summary.constraint) {
            case Constraint::must_start_on:
            case Constraint::must_finish_on:
            case Constraint::start_no_later:
            case Constraint::finish_no_earlier:
                notes_.add(
                    "constraints of summary tasks are left out, but for an earliest start or latest finish",
                    summary.name);
                break;
            default:
                apply_bound(summary);
        }
    }

private:
    void apply_bound(const Task& task) {
        const Moment date = task.constraint_date;
        if (task.constraint == Constraint::start_no_earlier) release(start(date));
        if (task.constraint == Constraint::finish_no_earlier) release(finish(date) - duration_);
        if (task.constraint == Constraint::start_no_later) limit(start(date) + duration_);
        if (task.constraint == Constraint::finish_no_later) limit(finish(date));
    }

    Period start(Moment moment) { return noting_rounding(moment, clock_.start_at(moment)); }
    Period finish(Moment moment) { return noting_rounding(moment, clock_.finish_at(moment)); }

    Period noting_rounding(Moment moment, Period period) {
        if (clock_.start_at(moment) != clock_.finish_at(moment)) {
            notes_.add("times within a working day count as that whole day", activity_.name);
        }
        return period;
    }

    void pin(Period period) {
        if (period < 0) notes_.add("tasks cannot start before the plan does", activity_.name);
        activity_.fixed_start = std::max(0, period);
    }

    void release(Period period) {
        if (!activity_.fixed_start) activity_.release = std::max(activity_.release, period);
    }

    /// One that has passed before the plan begins is as much out of reach as one at period 0.
    void limit(Period period) {
        activity_.deadline = std::max(0, std::min(activity_.deadline.value_or(period), period));
    }

    Activity& activity_;
    Period duration_;
    const Clock& clock_;
    Notes& notes_;
};

Money cost_of(const Task& task, Notes& notes) {
    constexpr double dearest = 1e14;
    if (task.cost < 0) notes.add("negative costs count as 0", task.name);
    return Money::from_ticks(std::llround(std::clamp(task.cost, 0.0, dearest) * Money::ticks_per_unit));
}

Activity make_activity(const Task& task, Source& source, const Clock& clock) {
    Activity activity{.name = task.name};
    activity.modes.push_back(
        {.duration = periods_of(task, clock, source.notes), .cost = cost_of(task, source.notes)});
    DateRules rules(activity, clock, source.notes);
    rules.apply_own(task, source.start);
    for (auto above = task.parent; above; above = source.tasks[*above].parent) {
        const Task& summary = source.tasks[*above];
        rules.apply_inherited(summary);
        if (summary.cost != 0) source.notes.add("fixed costs of summary tasks are left out", summary.name);
        if (summary.is_project || summary.row == 0) continue;
        activity.description =
            summary.name + (activity.description.empty() ? "" : " > ") + activity.description;
    }
    return activity;
}

std::string free_project_name(const Instance& instance, const std::string& wanted, const Source& source) {
    const auto is_taken = [&](const std::string& name) {
        return std::ranges::count(instance.projects, name, &Project::name) > 0;
    };
    std::string name =
        is_taken(wanted) ? fmt::format("{} ({})", wanted, source.path.stem().string()) : wanted;
    while (is_taken(name)) name += fmt::format(" #{}", instance.projects.size() + 1);
    return name;
}

/// The project is released with its first activity, and the others keep only what that does not say.
void share_release(Project& project, std::vector<Activity>& activities) {
    for (const int index : project.activities) {
        project.release =
            std::min(project.release, activities[index].fixed_start.value_or(activities[index].release));
    }
    for (const int index : project.activities) {
        if (activities[index].release <= project.release) activities[index].release = 0;
    }
}

void add_project(Import& import, int source_index, int project_index) {
    Source& source = import.sources[source_index];
    Instance& instance = import.instance;
    const Clock clock = import.clock(source_index);
    Project project{.name = free_project_name(instance, source.projects[project_index], source),
                    .release = clock.start_at(source.start)};
    for (int index = 0; index < std::ssize(source.tasks); ++index) {
        const Task& task = source.tasks[index];
        if (task.is_summary || task.project != project_index) continue;
        const int activity = static_cast<int>(instance.activities.size());
        instance.activities.push_back(make_activity(task, source, clock));
        instance.activities.back().project = static_cast<int>(instance.projects.size());
        project.activities.push_back(activity);
        import.origins.push_back({source_index, index});
        for (std::optional above = index; above; above = source.tasks[*above].parent) {
            import.activities_of[source_index][*above].push_back(activity);
        }
    }
    share_release(project, instance.activities);
    instance.projects.push_back(std::move(project));
}

}  // namespace

void add_activities(Import& import) {
    for (int source = 0; source < std::ssize(import.sources); ++source) {
        import.activities_of.emplace_back(import.sources[source].tasks.size());
        for (int project = 0; project < std::ssize(import.sources[source].projects); ++project) {
            add_project(import, source, project);
        }
    }
}

}  // namespace matsched::mspdi

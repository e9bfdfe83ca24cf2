#pragma once

#include <string_view>
#include <vector>

#include "formats/format.hpp"
#include "formats/mspdi/source.hpp"

namespace matsched::mspdi {

/// One instance from several files, each a project, on the first one's calendar.
Instance import_files(const Paths& paths, const ReadOptions& options, Diagnostics& diagnostics);

/// The task that an activity was made from.
struct Origin {
    int source = 0;
    int task = 0;
};

/// A lag in elapsed time, whose length in periods depends on the day on which it begins.
struct ElapsedLag {
    /// An index into Activity::after.
    int link = 0;
    Seconds time{};
};

/// An import under way.
struct Import {
    std::vector<Source> sources;
    Calendar calendar;
    Instance instance;
    /// By source and task: the activity that it became, or all those under a summary.
    std::vector<std::vector<std::vector<int>>> activities_of;
    /// These three are by activity. `earliest` is its start if resources were no limit.
    std::vector<Origin> origins;
    std::vector<std::vector<ElapsedLag>> elapsed_lags;
    std::vector<Period> earliest;

    Clock clock(int source) const { return {calendar, sources[source].time}; }
    const Task& task_of(int activity) const {
        return sources[origins[activity].source].tasks[origins[activity].task];
    }
    Period duration_of(int activity) const { return instance.activities[activity].modes.front().duration; }
    void note(int activity, std::string_view cause) {
        sources[origins[activity].source].notes.add(cause, task_of(activity).name);
    }
};

// The steps of an import, in their order.

/// Makes the projects, and an activity of each task that is no summary, with its dates and cost.
void add_activities(Import& import);

/// Links the activities. A summary's links pass to the tasks under it.
void add_links(Import& import);

/// Finds the earliest starts, and lets go of the links and deadlines that the file itself breaks, as
/// Project does. The links must form no cycle.
void settle_dates(Import& import);

/// Work resources become shared resources. Those of one name in several files are one.
void add_resources(Import& import);

/// Likewise for materials, which can be had at once and at no cost beyond their price.
void add_materials(Import& import);

}  // namespace matsched::mspdi

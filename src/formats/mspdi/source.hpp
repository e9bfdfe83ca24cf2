#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "formats/mspdi/notes.hpp"
#include "formats/mspdi/vocabulary.hpp"
#include "formats/mspdi/working_time.hpp"

/// What one file says, in Project's own terms: moments, hours and fractions of a unit.
namespace matsched::mspdi {

struct TaskLink {
    /// An index into Source::tasks, unless the predecessor is in another file.
    int predecessor = 0;
    /// Such as `C:\plans\depot.mpp\12`, which is row 12 of that file.
    std::string external;
    LinkType type = LinkType::finish_start;
    Seconds lag{};
    /// Replaces `lag` by a part of the predecessor's duration.
    std::optional<double> lag_percent;
    /// Whether nights and days off count towards the lag.
    bool elapsed = false;
};

struct Assignment {
    /// An index into Source::resources.
    int resource = 0;
    /// Of a work resource 1 is 100%; of a material this is the whole quantity.
    double units = 0;
};

struct Task {
    /// "file: line 3".
    std::string place;
    /// The row number that Project shows.
    std::int64_t row = 0;
    /// Unique among the tasks of its project that are not summaries.
    std::string name;
    /// An index into Source::projects.
    int project = 0;
    /// The summary above it, which comes earlier in Source::tasks.
    std::optional<int> parent;
    bool is_summary = false;
    /// A summary that stands for a whole project in a file that we wrote.
    bool is_project = false;
    bool is_manual = false;

    Seconds duration{};
    bool elapsed = false;
    /// Whether its own calendar, or a resource's week, sets its pace.
    bool has_other_hours = false;
    std::optional<Moment> start;
    std::optional<Moment> finish;
    std::optional<Moment> actual_start;
    std::optional<Moment> actual_finish;
    Constraint constraint = Constraint::as_soon_as_possible;
    /// Meaningful for the constraints that have a date.
    Moment constraint_date;
    std::optional<Moment> deadline;

    std::vector<TaskLink> links;
    std::vector<Assignment> assignments;
    /// All but the price of its materials, in whole units of money.
    double cost = 0;
    /// From 1, in a file that we wrote.
    std::optional<std::int64_t> mode;
};

struct Availability {
    std::optional<Moment> from;
    std::optional<Moment> to;
    double units = 0;
};

struct SourceResource {
    enum Kind { work, material, cost };

    /// Unique in its file.
    std::string name;
    Kind kind = work;
    /// Money for an hour of work, or for a unit of a material.
    double rate = 0;
    double cost_per_use = 0;
    /// A material's unit.
    std::string label;
    /// There is none of a work resource outside these.
    std::vector<Availability> availability;
    /// Days that the project works and this resource, by exception, does not.
    std::vector<Date> leave;
    bool has_other_hours = false;
};

struct Source {
    std::filesystem::path path;
    std::string title;
    Moment start;
    WorkingTime time;
    /// The names of its projects: one, unless we wrote the file.
    std::vector<std::string> projects;
    /// In the order of the rows, without blank, inactive and external ones.
    std::vector<Task> tasks;
    std::vector<SourceResource> resources;
    Notes notes;
};

/// After an error in the Diagnostics the result is of no use.
Source read_source(const std::filesystem::path& path, Diagnostics& diagnostics);

/// The whole periods that a task takes, noting where that is not exactly its duration.
Period periods_of(const Task& task, const Clock& clock, Notes& notes);

}  // namespace matsched::mspdi

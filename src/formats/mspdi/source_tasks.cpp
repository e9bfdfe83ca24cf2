#include <algorithm>

#include "formats/mspdi/source_parts.hpp"

namespace matsched::mspdi {
namespace {

/// A `DurationFormat` or `LagFormat`. Adding 32 marks an estimate, and even codes are elapsed time.
struct TimeFormat {
    std::int64_t code = 0;

    bool is_elapsed() const { return code % 32 >= 4 && code % 32 <= 20 && code % 2 == 0; }
    bool is_percent() const { return code % 32 == 19 || code % 32 == 20; }
};

TimeFormat read_time_format(const Element& element, const char* field) {
    return {element.whole(field).value_or(0)};
}

class TaskReader {
public:
    TaskReader(const Element& project, Calendars& calendars, Source& source)
        : calendars_(calendars), source_(source) {
        for (const Element& field : project.all("ExtendedAttributes/ExtendedAttribute")) {
            field_ids_[field.text("Alias")] = field.text("FieldID");
        }
    }

    IndexByUid read(const std::vector<Element>& rows) {
        std::vector<Element> kept;
        for (const Element& row : rows) {
            const bool keep = !is_left_out(row);
            enter_uid(row, keep ? std::optional<int>(kept.size()) : std::nullopt, indices_);
            if (!keep) continue;
            kept.push_back(row);
            add_to_outline(read_task(row), row);
        }
        assign_projects();
        name_tasks();
        for (std::size_t index = 0; index < kept.size(); ++index) {
            read_links(kept[index], source_.tasks[index]);
            note_unused_fields(kept[index], source_.tasks[index]);
        }
        return indices_;
    }

private:
    bool is_left_out(const Element& row) {
        // An external task only mirrors a row of another file, which its links name themselves.
        if (row.flag("IsNull").value_or(false) || row.flag("ExternalTask").value_or(false)) return true;
        if (row.flag("Active").value_or(true)) return false;
        source_.notes.add("inactive tasks are left out, with their links", row.text("Name"));
        return true;
    }

    std::optional<Element> custom(const Element& row, const CustomField& field) const {
        const auto id = field_ids_.find(std::string(field.alias));
        if (id == field_ids_.end()) return std::nullopt;
        for (const Element& value : row.all("ExtendedAttribute")) {
            if (value.text("FieldID") == id->second) return value;
        }
        return std::nullopt;
    }

    Task read_task(const Element& row) {
        Task task{.place = row.place(),
                  .row = row.whole("ID").value_or(source_.tasks.size() + 1),
                  .name = row.text("Name"),
                  .is_manual = row.flag("Manual").value_or(false),
                  .duration = row.duration("Duration").value_or(Seconds(0)),
                  .elapsed = read_time_format(row, "DurationFormat").is_elapsed(),
                  .start = row.moment("Start"),
                  .finish = row.moment("Finish"),
                  .actual_start = row.moment("ActualStart"),
                  .actual_finish = row.moment("ActualFinish"),
                  .constraint = static_cast<Constraint>(row.whole("ConstraintType", 0, 7).value_or(0)),
                  .constraint_date = row.moment("ConstraintDate").value_or(Moment()),
                  .deadline = row.moment("Deadline"),
                  .cost = row.number("FixedCost").value_or(0) / 100};
        if (task.constraint >= Constraint::must_start_on) row.require("ConstraintDate");
        const WorkingTime* own_time = calendars_.of(row);
        task.has_other_hours = own_time != nullptr && *own_time != source_.time;
        if (const auto mark = custom(row, project_field))
            task.is_project = mark->flag("Value").value_or(false);
        if (const auto mode = custom(row, mode_field)) task.mode = mode->whole("Value");
        return task;
    }

    /// The levels decide what is a summary, since some programs never set <Summary>.
    void add_to_outline(Task task, const Element& row) {
        const auto level = row.whole("OutlineLevel").value_or(row.text("UID") == "0" ? 0 : 1);
        while (!open_.empty() && open_.back().first >= level) open_.pop_back();
        if (!open_.empty()) {
            task.parent = open_.back().second;
            source_.tasks[open_.back().second].is_summary = true;
        }
        task.is_summary =
            task.is_project || (level == 0 && row.flag("Summary").value_or(row.text("UID") == "0"));
        open_.emplace_back(level, source_.tasks.size());
        source_.tasks.push_back(std::move(task));
    }

    /// A task outside every marked summary belongs to the file's own project.
    void assign_projects() {
        std::optional<int> own;
        std::vector<bool> is_marked;
        const auto add_project = [&](const std::string& name) {
            source_.projects.push_back(name.empty() ? source_.title : name);
            return static_cast<int>(source_.projects.size() - 1);
        };
        for (Task& task : source_.tasks) {
            is_marked.push_back(task.is_project || (task.parent && is_marked[*task.parent]));
            if (task.is_project) {
                task.project = add_project(task.name);
            } else if (task.parent && is_marked.back()) {
                task.project = source_.tasks[*task.parent].project;
            } else if (!task.is_summary) {
                if (!own) own = add_project(source_.title);
                task.project = *own;
            }
        }
        if (source_.projects.empty()) add_project(source_.title);
    }

    void name_tasks() {
        std::vector<std::vector<std::pair<std::string*, std::int64_t>>> names(source_.projects.size());
        for (Task& task : source_.tasks) {
            if (!task.is_summary) names[task.project].emplace_back(&task.name, task.row);
            if (task.is_summary && task.name.empty()) task.name = source_.title;
        }
        for (const auto& of_project : names) make_names_unique(of_project);
    }

    void read_links(const Element& row, Task& task) const {
        for (const Element& element : row.all("PredecessorLink")) {
            const TimeFormat format = read_time_format(element, "LagFormat");
            const auto lag = element.whole("LinkLag").value_or(0);
            TaskLink link{.external = element.text("CrossProjectName"),
                          .type = link_types[element.whole("Type", 0, 3).value_or(1)],
                          .lag = Seconds(lag * seconds_per_lag_step),
                          .elapsed = format.is_elapsed()};
            if (format.is_percent()) link.lag_percent = lag;
            if (link.external.empty()) {
                if (element.flag("CrossProject").value_or(false)) element.require("CrossProjectName");
                const auto predecessor = follow_uid(element, "PredecessorUID", indices_);
                if (!predecessor) continue;
                link.predecessor = *predecessor;
            }
            task.links.push_back(std::move(link));
        }
    }

    void note_unused_fields(const Element& row, const Task& task) {
        constexpr int usual_priority = 500;
        const auto note_if = [&](bool applies, std::string_view cause) {
            if (applies) source_.notes.add(cause, task.name);
        };
        note_if(task.constraint == Constraint::as_late_as_possible,
                "tasks set to start as late as possible start as soon as possible");
        note_if(row.number("LevelingDelay").value_or(0) != 0,
                "levelling delays are dropped, and decided anew");
        if (task.is_summary) return;
        note_if(row.whole("Priority").value_or(usual_priority) != usual_priority, "priorities are not used");
        note_if(row.flag("IsSubproject").value_or(false), "inserted projects count as one task each");
        note_if(row.all("Duration").empty() && !row.flag("Milestone").value_or(false),
                "tasks without a duration take no time");
    }

    Calendars& calendars_;
    Source& source_;
    /// Of the custom fields, by alias.
    std::map<std::string, std::string> field_ids_;
    IndexByUid indices_;
    /// The level and index of the latest task and of each summary above it.
    std::vector<std::pair<std::int64_t, int>> open_;
};

}  // namespace

IndexByUid read_tasks(const Element& project, Calendars& calendars, Source& source) {
    return TaskReader(project, calendars, source).read(project.all("Tasks/Task"));
}

}  // namespace matsched::mspdi

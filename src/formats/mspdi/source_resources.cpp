#include <cmath>

#include "formats/mspdi/source_parts.hpp"

namespace matsched::mspdi {
namespace {

double hours_in(Seconds time) {
    return std::chrono::duration<double, std::ratio<3600>>(time).count();
}

double read_units(const Element& element, const char* field) {
    const double units = element.number(field).value_or(1);
    if (units < 0) element.error(std::string("<") + field + "> must not be negative");
    return units;
}

std::vector<Availability> read_availability(const Element& row) {
    // Project's last day, in older and newer versions, stands for "no end".
    const auto read_end = [](const Element& element) {
        using namespace std::chrono;
        const auto end = element.moment("AvailableTo");
        const Date day = floor<days>(end.value_or(Moment()));
        return day == Date(2049y / 12 / 31) || day == last_project_day ? std::nullopt : end;
    };
    std::vector<Availability> spells;
    for (const Element& spell : row.all("AvailabilityPeriods/AvailabilityPeriod")) {
        spells.push_back(
            {spell.moment("AvailableFrom"), read_end(spell), read_units(spell, "AvailableUnits")});
    }
    if (spells.empty())
        spells.push_back({row.moment("AvailableFrom"), read_end(row), read_units(row, "MaxUnits")});
    return spells;
}

void compare_calendars(const WorkingTime& own, SourceResource& resource, Source& source) {
    resource.has_other_hours = own.week != source.time.week;
    for (const auto& [date, hours] : own.exceptions) {
        const Hours& project_hours = source.time.hours(date);
        if (hours.worked == project_hours.worked) continue;
        if (hours.is_off()) {
            resource.leave.push_back(date);
        } else {
            source.notes.add("a resource's extra or shortened working days are not used", resource.name);
        }
    }
}

SourceResource read_resource(const Element& row, Calendars& calendars, Source& source) {
    SourceResource resource{.name = row.text("Name"),
                            .rate = row.number("StandardRate").value_or(0),
                            .cost_per_use = row.number("CostPerUse").value_or(0) / 100,
                            .label = row.text("MaterialLabel")};
    const auto type = row.whole("Type", 0, 2).value_or(1);
    if (type == 0) resource.kind = SourceResource::material;
    if (type == 2 || row.flag("IsCostResource").value_or(false)) resource.kind = SourceResource::cost;
    if (resource.kind == SourceResource::material && row.all("Rates/Rate").size() > 1) {
        source.notes.add("materials have one price, their standard rate", resource.name);
    }
    if (resource.kind != SourceResource::work) return resource;
    resource.availability = read_availability(row);
    if (const WorkingTime* own = calendars.of(row)) compare_calendars(*own, resource, source);
    return resource;
}

/// <Units> is the quantity, or a rate such as "2 a day". <Work> is always the quantity, spelled as hours.
double read_quantity(const Element& assignment) {
    const bool is_rate = assignment.whole("RateScale").value_or(0) != 0 ||
                         !assignment.flag("HasFixedRateUnits").value_or(true);
    if (!is_rate && !assignment.all("Units").empty()) return read_units(assignment, "Units");
    assignment.require("Work");
    return hours_in(assignment.duration("Work").value_or(Seconds(0)));
}

void assign_work(const Element& element, int index, Task& task, Source& source) {
    const SourceResource& resource = source.resources[index];
    const double units = read_units(element, "Units");
    const auto work = element.duration("Work");
    const double whole_task = units * hours_in(task.duration);
    const double hours = work ? hours_in(*work) : whole_task;
    const auto cost = element.number("Cost");
    task.cost += cost ? *cost / 100 : hours * resource.rate + units * resource.cost_per_use;
    task.assignments.push_back({index, units});
    task.has_other_hours |= resource.has_other_hours;
    if (std::abs(hours - whole_task) > hours_in(std::chrono::minutes(1))) {
        source.notes.add("uneven or partial assignments hold their units for the whole task", task.name);
    }
}

void assign(const Element& element, int index, Task& task, Source& source) {
    const SourceResource& resource = source.resources[index];
    if (task.is_summary) {
        source.notes.add("assignments to summary tasks are left out", task.name);
    } else if (resource.kind == SourceResource::work) {
        assign_work(element, index, task, source);
    } else if (resource.kind == SourceResource::material) {
        task.assignments.push_back({index, read_quantity(element)});
        task.cost += resource.cost_per_use;
    } else {
        task.cost += element.number("Cost").value_or(0) / 100;
    }
}

}  // namespace

void read_resources(const Element& project, Calendars& calendars, const IndexByUid& tasks, Source& source) {
    // UID 0 is the nameless resource of all unassigned work, whether or not the file lists it.
    IndexByUid indices = {{0, std::nullopt}};
    std::vector<std::int64_t> rows;
    for (const Element& row : project.all("Resources/Resource")) {
        const bool is_blank =
            row.flag("IsNull").value_or(false) || (row.text("UID") == "0" && row.text("Name").empty());
        enter_uid(row, is_blank ? std::nullopt : std::optional<int>(rows.size()), indices);
        if (is_blank) continue;
        rows.push_back(row.whole("ID").value_or(rows.size() + 1));
        source.resources.push_back(read_resource(row, calendars, source));
    }
    for (const auto kind : {SourceResource::work, SourceResource::material}) {
        std::vector<std::pair<std::string*, std::int64_t>> names;
        for (std::size_t index = 0; index < rows.size(); ++index) {
            if (source.resources[index].kind == kind)
                names.emplace_back(&source.resources[index].name, rows[index]);
        }
        make_names_unique(names);
    }
    for (const Element& assignment : project.all("Assignments/Assignment")) {
        if (assignment.all("ResourceUID").empty()) continue;
        const auto resource = follow_uid(assignment, "ResourceUID", indices);
        const auto task = resource ? follow_uid(assignment, "TaskUID", tasks) : std::nullopt;
        if (resource && task) assign(assignment, *resource, source.tasks[*task], source);
    }
}

}  // namespace matsched::mspdi

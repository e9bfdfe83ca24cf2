#include <fmt/core.h>

#include <algorithm>

#include "formats/json/json.hpp"
#include "formats/tables/activities.hpp"
#include "formats/tables/instance_tables.hpp"
#include "formats/tables/references.hpp"
#include "formats/tables/text.hpp"
#include "formats/tables/values.hpp"

namespace matsched::tables {
namespace {

using json::Value;

/// A row whose columns are JSON keys, but for the one that names it or its owner.
Value object_from_row(const Record& record, const Layout& layout) {
    Value object = Value::object().at(record.place);
    for (const Column& column : layout.columns) {
        if (column.need == Need::key || column.type == Type::remark) continue;
        object.add(std::string(column.name), record.value(column.name));
    }
    return object;
}

/// The projects, resources or materials.
Value named_objects(const Tables& tables, std::string_view table) {
    const Layout& layout = *find_layout(instance_layouts(), table);
    Value objects = Value::array();
    for (const Record& record : records_of(tables, table)) {
        objects.push(object_from_row(record, layout)).add("name", record.value(layout.columns.front().name));
    }
    return objects;
}

std::vector<std::string> names_of_objects(const Value& objects) {
    std::vector<std::string> names;
    for (const Value& object : objects.children()) names.push_back(object.find("name")->text());
    return names;
}

Value& member_or(Value& object, const std::string& key, Value absent) {
    Value* member = object.find(key);
    return member != nullptr ? *member : object.add(key, std::move(absent));
}

/// Lists each row of a table, such as a delivery, in the object that its first column names.
void attach_rows(const Tables& tables, const std::string& table, Value& owners, Diagnostics& diagnostics) {
    const Layout& layout = *find_layout(instance_layouts(), table);
    const auto names = index_names(layout.columns.front().name, names_of_objects(owners));
    for (const Record& record : records_of(tables, table)) {
        if (const auto owner = index_in(record, layout.columns.front().name, names, diagnostics)) {
            member_or(owners.children()[*owner], table, Value::array()).push(object_from_row(record, layout));
        }
    }
}

void attach_fixed_shares(const Tables& tables, Value& projects, Diagnostics& diagnostics) {
    const auto project_names = index_names("project", names_of_objects(projects));
    const auto resources = index_names("resource", column_of(tables, "resources", "resource"));
    for (const Record& record : records_of(tables, "fixed_shares")) {
        const auto project = index_in(record, "project", project_names, diagnostics);
        const auto resource = index_in(record, "resource", resources, diagnostics);
        if (!project || !resource) continue;
        Value& shares = member_or(projects.children()[*project], "dedicated", Value::object());
        shares.add(record.text("resource"), record.value("share"));
    }
}

/// Without a table of projects, they are those that the activities name, or else a single one.
Value implied_projects(const Tables& tables) {
    Value projects = Value::array();
    std::set<std::string> seen = {""};
    for (const Record& record : records_of(tables, "activities")) {
        if (!seen.insert(record.text("project")).second) continue;
        projects.push(Value::object().at(record.place)).add("name", record.value("project"));
    }
    if (projects.children().empty() && !records_of(tables, "activities").empty()) {
        projects.push(Value::object()).add("name", Value::string("project"));
    }
    return projects;
}

Value projects_from(const Tables& tables, Diagnostics& diagnostics) {
    Value projects = named_objects(tables, "projects");
    if (projects.children().empty()) projects = implied_projects(tables);
    auto activities = activities_by_project(tables, names_of_objects(projects), diagnostics);
    for (std::size_t project = 0; project < activities.size(); ++project) {
        projects.children()[project].add("activities", std::move(activities[project]));
    }
    attach_fixed_shares(tables, projects, diagnostics);
    return projects;
}

Value calendar_from(const Record& settings, const std::vector<Record>& holidays, Diagnostics& diagnostics) {
    if (settings.find("start") == nullptr) {
        if (!holidays.empty()) {
            diagnostics.error(holidays.front().place_of("date"),
                              "holidays need a calendar: give the setting \"start\"");
        }
        return {};
    }
    Value calendar = Value::object().at(settings.place);
    calendar.add("start", settings.value("start"));
    calendar.add("weekdays", settings.value("weekdays"));
    Value& dates = calendar.add("holidays", Value::array());
    for (const Record& holiday : holidays) {
        if (!holiday.text("date").empty()) dates.push(holiday.value("date"));
    }
    return calendar;
}

/// A project or material needs only a name, so the sum under an exported list would pass for one.
void warn_of_footer(const Tables& tables, std::string_view table, std::string_view column,
                    Diagnostics& diagnostics) {
    static const std::set<std::string> footers = {"",           "total", "totals", "subtotal",
                                                  "grandtotal", "sum",   "summe"};
    const auto& records = records_of(tables, table);
    if (records.empty() || !footers.contains(fold(records.back().text(column)))) return;
    diagnostics.warn(records.back().place_of(column),
                     fmt::format("\"{}\" is read as a {}; if the row is a total or a footer, remove it",
                                 records.back().text(column), column));
}

Value document_from(const Tables& tables, Diagnostics& diagnostics) {
    const auto& all_settings = records_of(tables, "settings");
    const Record settings = all_settings.empty() ? Record() : all_settings.front();
    Value document = Value::object();
    for (const Field& field : settings.fields) {
        const std::string key(field.heading.column->name);
        if (key != "start" && key != "weekdays") document.add(key, field.value);
    }
    document.add("calendar", calendar_from(settings, records_of(tables, "holidays"), diagnostics));
    attach_rows(tables, "capacity_changes", document.add("resources", named_objects(tables, "resources")),
                diagnostics);
    attach_rows(tables, "deliveries", document.add("materials", named_objects(tables, "materials")),
                diagnostics);
    document.add("projects", projects_from(tables, diagnostics));
    return document;
}

}  // namespace

Instance instance_from_sheets(const Sheets& sheets, const std::string& source, const ReadOptions& options,
                              Diagnostics& diagnostics) {
    Tables tables = read_tables(sheets, instance_layouts(), diagnostics);
    if (std::ranges::count(tables, "activities", &Table::name) == 0) {
        diagnostics.error(source, "there is no table \"activities\"; \"matsched init\" writes an example");
        tables.push_back({.usable = false});
    }
    read_values(tables, std::nullopt, options, diagnostics);
    require_usable(tables, diagnostics);
    warn_of_footer(tables, "projects", "project", diagnostics);
    warn_of_footer(tables, "materials", "material", diagnostics);
    return instance_from_json(document_from(tables, diagnostics), source, diagnostics);
}

}  // namespace matsched::tables

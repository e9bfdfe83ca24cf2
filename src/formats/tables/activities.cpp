#include "formats/tables/activities.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "formats/tables/references.hpp"
#include "problem/decimal.hpp"
#include "problem/validate.hpp"

namespace matsched::tables {
namespace {

using json::Value;

/// The rows of one activity.
struct ActivityRows {
    std::size_t project = 0;
    std::vector<const Record*> modes;
    std::vector<const Record*> needs;
};

/// 0 for an empty cell, and -1 for what is not a mode's number.
std::int64_t mode_number(const Record& record) {
    if (record.text("mode").empty()) return 0;
    const std::int64_t number = parse_decimal(record.text("mode"), 0).value_or(0);
    return number > 0 ? number : -1;
}

std::optional<std::int64_t> need_quantity(const Record& need) {
    const auto quantity = parse_decimal(need.text("quantity"), limits::decimals);
    const bool in_range =
        quantity && *quantity >= 0 && *quantity <= limits::quantity * power_of_ten(limits::decimals);
    return in_range ? quantity : std::nullopt;
}

/// Repeated rows add up.
Value materials_of_mode(const ActivityRows& rows, std::int64_t number) {
    Value materials = Value::object();
    for (const Record* need : rows.needs) {
        if (mode_number(*need) != 0 && mode_number(*need) != number) continue;
        const std::string name = need->text("material");
        Value* sum = materials.find(name);
        if (sum == nullptr) {
            materials.add(name, need->value("quantity"));
            continue;
        }
        const auto total =
            parse_decimal(sum->text(), limits::decimals).value_or(0) + need_quantity(*need).value_or(0);
        std::erase_if(materials.children(), [&](const Value& member) { return member.key() == name; });
        materials.add(name,
                      Value::number(format_decimal(total, limits::decimals)).at(need->place_of("quantity")));
    }
    return materials;
}

bool descriptions_differ(const ActivityRows& rows) {
    std::set<std::string> descriptions;
    for (const Record* record : rows.modes) descriptions.insert(record->text("description"));
    descriptions.erase("");
    return descriptions.size() > 1;
}

Value mode_from_row(const ActivityRows& rows, std::size_t index) {
    const Record& record = *rows.modes[index];
    Value mode = Value::object().at(record.place);
    mode.add("duration", record.value("duration"));
    mode.add("cost", record.value("cost"));
    const bool describes_mode = record.find("mode_description") == nullptr && descriptions_differ(rows);
    mode.add("description", record.value(describes_mode ? "description" : "mode_description"));
    Value& resources = mode.add("resources", Value::object());
    for (const Field& field : record.fields) {
        if (!field.resource.empty()) resources.add(field.resource, field.value);
    }
    mode.add("materials", materials_of_mode(rows, static_cast<std::int64_t>(index) + 1));
    return mode;
}

class ActivityGatherer {
public:
    ActivityGatherer(const std::vector<std::string>& projects, Diagnostics& diagnostics)
        : projects_(projects), project_indices_(index_names("project", projects)), diagnostics_(diagnostics) {
        for (const std::string& project : projects) names_[project];
    }

    void add_mode(const Record& record) {
        const auto project = project_of(record);
        if (!project || record.text("activity").empty()) return;
        const ActivityKey key(projects_[*project], record.text("activity"));
        if (names_[key.first].insert(key.second).second) order_.push_back(key);
        rows_[key].project = *project;
        rows_[key].modes.push_back(&record);
    }

    /// After all modes.
    void add_need(const Record& need, const json::Names& materials) {
        const auto key = activity_in(need, names_, diagnostics_);
        const bool has_material = index_in(need, "material", materials, diagnostics_).has_value();
        if (!need_quantity(need) && !need.text("quantity").empty()) {
            diagnostics_.error(need.place_of("quantity"),
                               fmt::format("must be from 0 to {} with at most {} decimals, not {}",
                                           limits::quantity, limits::decimals, need.text("quantity")));
        }
        if (!key) return;
        ActivityRows& rows = rows_[*key];
        if (mode_number(need) < 0 || mode_number(need) > std::ssize(rows.modes)) {
            diagnostics_.error(need.place_of("mode"),
                               fmt::format("activity \"{}\" has no mode {}", key->second, need.text("mode")));
        } else if (has_material && need_quantity(need)) {
            rows.needs.push_back(&need);
        }
    }

    std::vector<Value> finish() {
        std::vector<Value> lists(projects_.size(), Value::array());
        for (const ActivityKey& key : order_) {
            ActivityRows& rows = rows_[key];
            order_modes(rows);
            lists[rows.project].push(activity_from(rows));
        }
        return lists;
    }

private:
    std::optional<int> project_of(const Record& record) {
        if (record.find("project") != nullptr)
            return index_in(record, "project", project_indices_, diagnostics_);
        if (projects_.size() == 1) return 0;
        diagnostics_.error(record.place_of("project"),
                           "the cell is empty; with several projects, each row must name one");
        return std::nullopt;
    }

    /// A row without a number has that of its position.
    void order_modes(ActivityRows& rows) {
        std::vector<const Record*> ordered(rows.modes.size());
        for (std::size_t position = 0; position < rows.modes.size(); ++position) {
            const Record& record = *rows.modes[position];
            const std::int64_t stated = mode_number(record);
            const std::int64_t number = stated != 0 ? stated : static_cast<std::int64_t>(position) + 1;
            if (number < 1 || number > std::ssize(ordered)) {
                diagnostics_.error(
                    record.place_of("mode"),
                    fmt::format("modes count 1, 2, 3 without gaps, so this one must be from 1 to {}",
                                ordered.size()));
            } else if (const Record* earlier = std::exchange(ordered[number - 1], &record)) {
                diagnostics_.error(
                    record.place_of("mode"),
                    fmt::format("row {} is mode {} of this activity already", earlier->row, number));
            } else if (stated == 0 && position > 0) {
                diagnostics_.warn(record.place_of("mode"),
                                  fmt::format("the activity of row {} again, so this is read as its mode {}",
                                              rows.modes.front()->row, number));
            }
        }
        if (std::ranges::count(ordered, nullptr) == 0) rows.modes = ordered;
    }

    /// A column that belongs to the whole activity may be filled in any of its rows, but alike.
    Value common_value(const ActivityRows& rows, std::string_view column) {
        const Record* first = nullptr;
        for (const Record* record : rows.modes) {
            if (record->text(column).empty()) continue;
            if (first == nullptr) first = record;
            if (record->text(column) == first->text(column)) continue;
            diagnostics_.error(record->place_of(column),
                               fmt::format("all modes of an activity share this cell, but row {} has \"{}\"",
                                           first->row, first->text(column)));
        }
        return first != nullptr ? first->value(column) : Value();
    }

    Value links_from(const Value& cell, const std::string& project) {
        if (cell.place() == nullptr) return {};
        const ParsedLinks parsed = parse_links(cell.text(), project, names_);
        for (const std::string& fault : parsed.faults) diagnostics_.error(*cell.place(), fault);
        Value links = Value::array().at(*cell.place());
        for (const NamedLink& named : parsed.links) {
            Value& link = links.push(Value::object());
            link.add("project", Value::string(named.project));
            link.add("activity", Value::string(named.activity));
            link.add("type", Value::string(named.type));
            link.add("lag", Value::number(named.lag));
        }
        return links;
    }

    Value activity_from(const ActivityRows& rows) {
        const Record& first = *rows.modes.front();
        Value activity = Value::object().at(first.place);
        activity.add("name", first.value("activity"));
        activity.add("description", descriptions_differ(rows) ? first.value("description")
                                                              : common_value(rows, "description"));
        activity.add("release", common_value(rows, "release"));
        activity.add("deadline", common_value(rows, "deadline"));
        activity.add("after", links_from(common_value(rows, "after"), projects_[rows.project]));
        Value& fixed = activity.add("fixed", Value::object());
        fixed.add("start", common_value(rows, "fixed_start"));
        fixed.add("mode", common_value(rows, "fixed_mode"));
        Value& modes = activity.add("modes", Value::array());
        for (std::size_t index = 0; index < rows.modes.size(); ++index)
            modes.push(mode_from_row(rows, index));
        return activity;
    }

    const std::vector<std::string>& projects_;
    json::Names project_indices_;
    Diagnostics& diagnostics_;
    ActivityNames names_;
    std::map<ActivityKey, ActivityRows> rows_;
    /// As they first appear.
    std::vector<ActivityKey> order_;
};

}  // namespace

std::vector<Value> activities_by_project(const Tables& tables, const std::vector<std::string>& projects,
                                         Diagnostics& diagnostics) {
    const auto materials = index_names("material", column_of(tables, "materials", "material"));
    ActivityGatherer gatherer(projects, diagnostics);
    for (const Record& record : records_of(tables, "activities")) gatherer.add_mode(record);
    for (const Record& record : records_of(tables, "needs")) gatherer.add_need(record, materials);
    return gatherer.finish();
}

}  // namespace matsched::tables

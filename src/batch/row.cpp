#include "batch/row.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <concepts>
#include <sstream>

#include "problem/errors.hpp"

namespace matsched::batch {
namespace {

/// The one list of columns, for the header, for writing and for reading.
void for_each_column(auto& row, auto&& visit) {
    visit("instance", row.instance);
    visit("path", row.path);
    visit("config", row.config);
    visit("strategy", row.strategy);
    visit("seed", row.seed);
    visit("status", row.status);
    visit("cost", row.cost);
    visit("bound", row.bound);
    visit("seconds", row.seconds);
    visit("seconds_to_first_plan", row.seconds_to_first_plan);
    visit("seconds_to_best_plan", row.seconds_to_best_plan);
    visit("nodes", row.nodes);
    visit("failures", row.failures);
    visit("moves", row.moves);
    visit("megabytes", row.megabytes);
    visit("reason", row.reason);
    visit("plan", row.plan);
    visit("options", row.options);
    visit("trace", row.trace);
}

std::string to_field(const std::string& text) {
    return text;
}

std::string to_field(std::integral auto number) {
    return std::to_string(number);
}

std::string to_field(double number) {
    std::string digits = fmt::format("{:.6f}", number);
    digits.erase(digits.find_last_not_of('0') + 1);
    return digits.ends_with('.') ? digits + '0' : digits;
}

std::string to_field(Money amount) {
    return amount.to_string();
}

std::string to_field(const std::optional<Status>& status) {
    return std::string(status ? to_string(*status) : "error");
}

template <class Value>
std::string to_field(const std::optional<Value>& value) {
    return value ? to_field(*value) : "";
}

std::string to_field(const std::vector<TracePoint>& trace) {
    std::string text;
    for (const TracePoint& point : trace) {
        text +=
            fmt::format("{}{}:{}", text.empty() ? "" : " ", to_field(point.seconds), to_field(point.cost));
    }
    return text;
}

bool from_field(const std::string& field, std::string& text) {
    text = field;
    return true;
}

template <class Number>
requires std::is_arithmetic_v<Number>
bool from_field(const std::string& field, Number& number) {
    const char* end = field.data() + field.size();
    const auto read = std::from_chars(field.data(), end, number);
    return read.ec == std::errc() && read.ptr == end && std::isfinite(number) && number >= 0;
}

bool from_field(const std::string& field, Money& amount) {
    const auto parsed = Money::parse(field);
    amount = parsed.value_or(Money());
    return parsed.has_value();
}

bool from_field(const std::string& field, std::optional<Status>& status) {
    for (const Status known : {Status::optimal, Status::feasible, Status::infeasible, Status::unknown}) {
        if (field == to_string(known)) status = known;
    }
    return field == to_field(status);
}

template <class Value>
bool from_field(const std::string& field, std::optional<Value>& value) {
    return field.empty() || from_field(field, value.emplace());
}

bool from_field(const std::string& field, std::vector<TracePoint>& trace) {
    std::istringstream words(field);
    for (std::string word; words >> word;) {
        const auto colon = word.find(':');
        TracePoint& point = trace.emplace_back();
        if (colon == std::string::npos || !from_field(word.substr(0, colon), point.seconds) ||
            !from_field(word.substr(colon + 1), point.cost)) {
            return false;
        }
    }
    return true;
}

}  // namespace

std::string Row::label() const {
    return fmt::format("{} ({}, seed {})", path, solver(), seed);
}

CsvRow row_header() {
    CsvRow names;
    const Row any;
    for_each_column(any, [&](const char* name, const auto&) { names.emplace_back(name); });
    return names;
}

CsvRow to_fields(const Row& row) {
    CsvRow fields;
    for_each_column(row, [&](const char*, const auto& value) { fields.push_back(to_field(value)); });
    return fields;
}

Row row_from_fields(const CsvRow& fields) {
    if (const auto expected = row_header().size(); fields.size() != expected) {
        throw InputError(fmt::format("{} fields where {} belong", fields.size(), expected));
    }
    Row row;
    auto field = fields.begin();
    for_each_column(row, [&](const char* name, auto& value) {
        if (!from_field(*field, value)) {
            throw InputError(fmt::format("\"{}\" does not belong in the column {}", *field, name));
        }
        ++field;
    });
    return row;
}

}  // namespace matsched::batch

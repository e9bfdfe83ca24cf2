#include "formats/tables/values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "formats/tables/conventions.hpp"
#include "formats/tables/periods.hpp"
#include "formats/tables/text.hpp"
#include "problem/decimal.hpp"

namespace matsched::tables {
namespace {

using json::Value;

std::optional<int> chosen_answer(bool given, bool second) {
    return given ? std::optional<int>(second ? 1 : 0) : std::nullopt;
}

bool has_reading(const Readings& readings) {
    return !readings[0].empty() || !readings[1].empty();
}

Readings numbers_in(const Field& field) {
    const std::string& text = field.cell.text;
    if (field.cell.kind == Cell::Kind::number) return {number_readings(text)[0], number_readings(text)[0]};
    switch (field.heading.column->type) {
        case Type::money: {
            // The accounting format shows zero as a dash.
            const std::string number = split_currency(text).number;
            return number_readings(number == "-" ? "0" : number);
        }
        case Type::duration:
        case Type::lead_time:
            return number_readings(split_unit(text).number);
        case Type::number:
        case Type::time:
        case Type::date:
            return number_readings(text);
        default:
            return {};
    }
}

Readings dates_in(const Field& field) {
    const Type type = field.heading.column->type;
    return type == Type::time || type == Type::date ? date_readings(field.cell.text) : Readings{};
}

/// The date that 20270409, or a spreadsheet's day number 46486, may stand for.
std::optional<Date> date_in_number(const std::string& number) {
    if (number.size() == 8 && is_digits(number)) {
        return parse_iso_date(
            fmt::format("{}-{}-{}", number.substr(0, 4), number.substr(4, 2), number.substr(6)));
    }
    const bool five_digits = std::min(number.find('.'), number.size()) == 5;
    return five_digits ? date_of_serial(std::strtod(number.c_str(), nullptr)) : std::nullopt;
}

class CellReader {
public:
    CellReader(std::optional<Calendar> calendar, const ReadOptions& options, Diagnostics& diagnostics)
        : calendar_(std::move(calendar)),
          decimal_mark_({"--decimal-mark .", "--decimal-mark ,"},
                        chosen_answer(options.decimal_mark.has_value(), options.decimal_mark == ','),
                        diagnostics),
          date_order_(
              {"--date-order dmy", "--date-order mdy"},
              chosen_answer(options.date_order.has_value(), options.date_order == DateOrder::month_first),
              diagnostics),
          diagnostics_(diagnostics) {}

    void observe(const Table& table) {
        for (const Record& record : table.records) {
            for (const Field& field : record.fields) {
                decimal_mark_.observe(table, field, numbers_in(field));
                date_order_.observe(table, field, dates_in(field));
            }
        }
    }

    void read(Table& table) {
        table_ = &table;
        for (Record& record : table.records) {
            for (Field& field : record.fields) field.value = value_of(field).at(field.place);
            if (table.name == "settings") adopt_calendar(record);
        }
    }

private:
    /// Holidays play no part in reading cells. A faulty start is reported once, not at each lead time.
    void adopt_calendar(const Record& settings) {
        if (settings.find("start") == nullptr) return;
        const Field* weekdays = settings.find("weekdays");
        calendar_.emplace(parse_iso_date(settings.text("start")).value_or(Date()),
                          parse_weekdays(weekdays != nullptr ? weekdays->cell.text : "")
                              .value_or(Calendar::monday_to_friday));
    }

    Value value_of(const Field& field) {
        if (field.cell.kind == Cell::Kind::fault) {
            diagnostics_.error(field.place, field.cell.text);
            return {};
        }
        switch (field.heading.column->type) {
            case Type::keyword:
                return Value::string(fold(field.cell.text));
            case Type::flag:
                return flag(field);
            case Type::number:
                return number(field, "is not a number");
            case Type::money:
                return money(field);
            case Type::duration:
            case Type::lead_time:
                return length_of_time(field);
            case Type::time:
            case Type::date:
                return point_in_time(field);
            case Type::weekdays:
                return weekdays(field);
            default:
                return Value::string(field.cell.text);
        }
    }

    Value refuse(const Field& field, std::string_view cause) {
        diagnostics_.error(field.place, fmt::format("\"{}\" {}", field.cell.text, cause));
        return {};
    }

    Value flag(const Field& field) {
        const std::string word = fold(field.cell.text);
        for (const auto* yes : {"yes", "y", "true", "1", "x", "ja", "wahr", "oui", "vrai"}) {
            if (word == yes) return Value::boolean(true);
        }
        for (const auto* no : {"no", "n", "false", "0", "nein", "falsch", "non", "faux"}) {
            if (word == no) return Value::boolean(false);
        }
        return refuse(field, "is neither yes nor no");
    }

    Value number(const Field& field, std::string_view complaint) {
        const Readings readings = numbers_in(field);
        if (!has_reading(readings)) return refuse(field, complaint);
        std::string spelling = decimal_mark_.settle(*table_, field, readings);
        return spelling.empty() ? Value() : Value::number(std::move(spelling));
    }

    Value money(const Field& field) {
        std::string currency = split_currency(field.cell.text).currency;
        if (currency.empty()) currency = field.heading.unit;
        if (!currency.empty() && std::ranges::count(currencies_, currency) == 0) {
            currencies_.push_back(currency);
            if (currencies_.size() > 1) {
                diagnostics_.warn(field.place,
                                  fmt::format("amounts in {} and in {} are added without conversion",
                                              currencies_.front(), currency));
            }
        }
        return number(field, "is not an amount of money");
    }

    Value length_of_time(const Field& field) {
        Value count = number(field, R"(is not a length of time, such as 5, "10 calendar days" or "2 weeks")");
        const std::string_view own_unit = split_unit(field.cell.text).unit;
        const auto unit = time_unit_named(own_unit.empty() ? field.heading.unit : own_unit);
        if (count.is(Value::Kind::null) || !unit || unit == TimeUnit::periods) return count;
        if (unit == TimeUnit::days) {
            const bool has_days_off = calendar_ && std::ranges::count(calendar_->weekdays(), false) > 0;
            if (field.heading.column->type == Type::duration || !has_days_off) return count;
            return refuse(
                field,
                R"(is ambiguous: say "working days" or "calendar days", in the cell or in its heading)");
        }
        if (!calendar_) return refuse(field, R"(is in calendar time, which needs the setting "start")");
        constexpr int decimals = 4;
        constexpr std::int64_t one = power_of_ten(decimals);
        const auto scaled = parse_decimal(count.text(), decimals);
        if (!scaled || *scaled < 0 || *scaled / one > never) return refuse(field, "is out of range");
        const std::int64_t days = (*scaled * (unit == TimeUnit::weeks ? 7 : 1) + one - 1) / one;
        return Value::whole(working_days_for(days, calendar_->weekdays()));
    }

    Value point_in_time(const Field& field) {
        if (const Readings readings = dates_in(field); has_reading(readings)) {
            std::string date = date_order_.settle(*table_, field, readings);
            return date.empty() ? Value() : Value::string(std::move(date));
        }
        const auto date = date_in_number(numbers_in(field)[0]);
        if (field.heading.column->type == Type::date) {
            return date ? Value::string(to_iso(*date)) : refuse(field, "is not a date, such as 2027-04-09");
        }
        // As a period, such a number would lie a century or more ahead.
        if (date && calendar_ && std::chrono::abs(*date - calendar_->start()) < std::chrono::years(20)) {
            diagnostics_.warn(field.place,
                              fmt::format("\"{}\" is read as the date {}", field.cell.text, to_iso(*date)));
            return Value::string(to_iso(*date));
        }
        return number(field, "is neither a period nor a date, such as 2027-04-09");
    }

    Value weekdays(const Field& field) {
        const auto worked = parse_weekdays(field.cell.text);
        if (!worked) return refuse(field, R"(is not a list of weekdays, such as "Mon Tue Wed" or "Mon-Fri")");
        Value names = Value::array();
        for (std::size_t day = 0; day < worked->size(); ++day) {
            if ((*worked)[day]) names.push(Value::string(std::string(Calendar::weekday_names[day])));
        }
        return names;
    }

    std::optional<Calendar> calendar_;
    Convention decimal_mark_;
    Convention date_order_;
    Diagnostics& diagnostics_;
    const Table* table_ = nullptr;
    std::vector<std::string> currencies_;
};

}  // namespace

void read_values(Tables& tables, const std::optional<Calendar>& calendar, const ReadOptions& options,
                 Diagnostics& diagnostics) {
    CellReader reader(calendar, options, diagnostics);
    for (const Table& table : tables) reader.observe(table);
    for (Table& table : tables) reader.read(table);
}

}  // namespace matsched::tables

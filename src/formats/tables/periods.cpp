#include "formats/tables/periods.hpp"

#include <algorithm>
#include <utility>

#include "formats/tables/csv.hpp"
#include "formats/tables/text.hpp"

namespace matsched::tables {

std::optional<TimeUnit> time_unit_named(std::string_view name) {
    using enum TimeUnit;
    static constexpr std::pair<std::string_view, TimeUnit> units[] = {{"period", periods},
                                                                      {"workingday", periods},
                                                                      {"workday", periods},
                                                                      {"businessday", periods},
                                                                      {"wd", periods},
                                                                      {"day", days},
                                                                      {"d", days},
                                                                      {"calendarday", calendar_days},
                                                                      {"calday", calendar_days},
                                                                      {"cd", calendar_days},
                                                                      {"week", weeks},
                                                                      {"wk", weeks},
                                                                      {"w", weeks}};
    std::string singular = fold(name);
    if (singular.ends_with('s')) singular.pop_back();
    for (const auto& [spelling, unit] : units) {
        if (spelling == singular) return unit;
    }
    return std::nullopt;
}

Span split_unit(std::string_view text) {
    const auto end = text.find_last_of("0123456789") + 1;
    if (!time_unit_named(text.substr(end))) return {text, {}};
    return {text.substr(0, end), trim_spaces(text.substr(end))};
}

std::int64_t working_days_for(std::int64_t days, const Calendar::Weekdays& weekdays) {
    int most_in_last_week = 0;
    for (int first = 0; first < 7; ++first) {
        int worked = 0;
        for (int day = first; day < first + days % 7; ++day) worked += weekdays[day % 7] ? 1 : 0;
        most_in_last_week = std::max(most_in_last_week, worked);
    }
    return days / 7 * std::ranges::count(weekdays, true) + most_in_last_week;
}

}  // namespace matsched::tables

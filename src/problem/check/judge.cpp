#include "problem/check/judge.hpp"

#include <algorithm>
#include <limits>

#include "problem/decimal.hpp"

namespace matsched::checking {

Wide times(Wide left, Wide right) {
    constexpr Wide ceiling = Wide{1} << 100;
    Wide product = 0;
    if (__builtin_mul_overflow(left, right, &product)) return (left < 0) == (right < 0) ? ceiling : -ceiling;
    return std::clamp(product, -ceiling, ceiling);
}

std::vector<Profile::Run> Profile::runs(Period end) {
    std::ranges::sort(changes_, {}, &std::pair<Period, Wide>::first);
    if (end < 0) return {};
    std::vector<Run> runs = {{0, end, 0}};
    for (const auto& [from, amount] : changes_) {
        if (from > end) break;
        if (from > runs.back().first) {
            runs.back().last = from - 1;
            runs.push_back({from, end, runs.back().level});
        }
        runs.back().level += amount;
    }
    return runs;
}

std::vector<Profile::Run> Profile::runs_above(Wide limit, Period end) {
    std::vector<Run> above;
    for (const auto& run : runs(end)) {
        if (run.level <= limit) continue;
        if (above.empty() || above.back().last + 1 < run.first) above.push_back(run);
        above.back().last = run.last;
        above.back().level = std::max(above.back().level, run.level);
    }
    return above;
}

std::string Judge::periods(Period first, Period last) const {
    const auto date = [&](Period day) { return to_iso(instance.calendar->date_of(day)); };
    if (first == last) {
        return instance.calendar ? fmt::format("period {} ({})", first, date(first))
                                 : fmt::format("period {}", first);
    }
    const auto text = fmt::format("periods {} to {}", first, last);
    return instance.calendar ? fmt::format("{} ({} to {})", text, date(first), date(last)) : text;
}

std::string Judge::moment(Period time) const {
    if (!instance.calendar) return std::to_string(time);
    return fmt::format("{} (end of {})", time, to_iso(instance.calendar->date_of(time - 1)));
}

std::string amount_text(Wide value, int decimals) {
    constexpr Wide most = std::numeric_limits<std::int64_t>::max();
    if (value > most || value < -most) {
        return fmt::format("about {:.3g}",
                           static_cast<double>(value) / static_cast<double>(power_of_ten(decimals)));
    }
    return format_decimal(static_cast<std::int64_t>(value), decimals);
}

}  // namespace matsched::checking

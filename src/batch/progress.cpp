#include "batch/progress.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace matsched::batch {
namespace {

std::string spell_wait(double seconds) {
    const auto whole = static_cast<long>(std::ceil(seconds));
    if (whole < 60) return fmt::format("{} s", whole);
    if (whole < 3600) return fmt::format("{} min {} s", whole / 60, whole % 60);
    return fmt::format("{} h {} min", whole / 3600, whole % 3600 / 60);
}

}  // namespace

std::optional<double> Progress::seconds_left() const {
    std::optional<double> left = seconds_at_most;
    if (done > resumed) {
        const double by_pace = seconds_at_last_end / (done - resumed) * (total - done);
        left = std::min(left.value_or(by_pace), by_pace);
    }
    if (!left) return std::nullopt;
    return std::max(0.0, *left - (seconds - seconds_at_last_end));
}

std::string Progress::words() const {
    const std::string count = fmt::format("{}/{}", done, total);
    const auto left = seconds_left();
    return left && done < total ? fmt::format("{}, {} left", count, spell_wait(std::max(1.0, *left))) : count;
}

std::string Progress::bar() const {
    constexpr std::size_t width = 24;
    return fmt::format("[{:-<{}}]", std::string(width * done / std::max<std::size_t>(total, 1), '#'), width);
}

}  // namespace matsched::batch

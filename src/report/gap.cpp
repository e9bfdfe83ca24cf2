#include "report/gap.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace matsched {

double gap_percent(Money cost, Money reference) {
    if (cost == reference) return 0;
    const double size = std::max(std::abs(cost.to_double()), std::abs(reference.to_double()));
    return 100 * (cost - reference).to_double() / size;
}

std::string format_gap(double percent) {
    if (percent != 0 && std::abs(percent) < 0.005) return percent > 0 ? "<0.01%" : ">-0.01%";
    return fmt::format("{:.2f}%", percent);
}

}  // namespace matsched

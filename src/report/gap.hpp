#pragma once

#include <string>

#include "problem/money.hpp"

namespace matsched {

/// How far a cost lies above a bound or a reference, in percent of the larger of their sizes.
/// It is 0 only if they are equal, negative only if the cost is lower, and never beyond 200 either
/// way, whether the totals are positive, negative or zero.
double gap_percent(Money cost, Money reference);

/// "1.25%". A gap that is not 0 never reads as 0.
std::string format_gap(double percent);

}  // namespace matsched

#pragma once

#include <vector>

#include "problem/money.hpp"

namespace matsched::tables {

/// Halves go away from zero.
Money nearest_cent(Money amount);

/// Rounds each amount to a cent so that together they make `total`, which is in whole cents and
/// within a cent of their sum. Those that rounding down would cost the most are rounded up.
std::vector<Money> round_to_total(const std::vector<Money>& amounts, Money total);

}  // namespace matsched::tables

#pragma once

#include <vector>

#include "problem/plan.hpp"

namespace matsched {

/// The activities whose start or mode differs between two schedules, but for those that the earlier one
/// gives no mode.
std::vector<int> moved_activities(const Schedule& earlier, const Schedule& later);

}  // namespace matsched

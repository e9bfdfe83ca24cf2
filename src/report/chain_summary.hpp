#pragma once

#include <string>

#include "problem/instance.hpp"
#include "problem/plan.hpp"

namespace matsched {

/// A table with a line for each project of a valid plan: where the chain that sets its finish begins,
/// and why. It is harmless to a terminal.
std::string chain_summary(const Instance& instance, const Plan& plan);

}  // namespace matsched

#pragma once

#include <string>

#include "problem/instance.hpp"
#include "problem/outcome.hpp"

namespace matsched {

/// A plan as one HTML page that needs no other file. The outcome has a valid plan.
std::string plan_page(const Instance& instance, const Outcome& outcome);

}  // namespace matsched

#pragma once

#include <string>

#include "problem/instance.hpp"

namespace matsched {

/// "2 projects, 14 activities, 3 resources, 4 materials".
std::string size_of(const Instance& instance);

/// What an instance holds, for a terminal, so that its author can see that it was read as meant.
std::string describe_contents(const Instance& instance);

}  // namespace matsched

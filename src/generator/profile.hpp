#pragma once

#include <vector>

#include "problem/instance.hpp"

namespace matsched {

/// When each activity finishes if all run in their fastest modes, as early as releases and links allow.
std::vector<Period> unhindered_finishes(const Instance& instance);

/// The capacity of a resource that lets every activity run in its lightest mode, one at a time. With
/// that much of each resource, and no deadline, there is a plan.
Units least_capacity(const Instance& instance, int resource);

/// The capacity at which the resource delays none of the `unhindered_finishes`.
Units ample_capacity(const Instance& instance, int resource);

}  // namespace matsched

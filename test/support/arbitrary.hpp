#pragma once

#include <cstdint>

#include "problem/instance.hpp"
#include "problem/plan.hpp"

namespace matsched::test {

struct PlannedInstance {
    Instance instance;
    Plan plan;
};

/// A small valid instance that may use every rule, and a plan that often keeps them and often does not.
PlannedInstance arbitrary_planned_instance(std::uint64_t seed);

}  // namespace matsched::test

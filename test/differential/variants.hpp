#pragma once

#include "problem/instance.hpp"
#include "problem/random.hpp"

/// Changes to an instance whose effect on the optimum is known.
namespace matsched::test {

/// With other names, and every list in another order. The optimum is the same.
Instance shuffled(const Instance& instance, Random& random);

/// The optimum is multiplied alike.
Instance with_money_times(Instance instance, std::int64_t factor);

}  // namespace matsched::test

#pragma once

#include <vector>

#include "problem/random.hpp"

namespace matsched {

/// The direct predecessors of each of `size` activities, all with lower numbers and none implied by
/// the others. Directly or not, they order `strength` hundredths of all pairs, to the nearest pair.
std::vector<std::vector<int>> random_network(int size, int strength, Random& random);

}  // namespace matsched

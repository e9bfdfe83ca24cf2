#pragma once

#include <vector>

#include "generator/recipe.hpp"
#include "problem/instance.hpp"

namespace matsched {

/// A random instance that has a plan. The same recipe gives the same instance on every platform.
Instance generate(const Recipe& recipe);

/// How the capacities of a portfolio are set: as the sum of its sources', or by the recipe's tightness.
enum class Capacities { summed, by_tightness };

/// The same around given networks (see `join_networks`), to which it adds materials and costs.
Instance generate_from(const std::vector<Instance>& sources, const Recipe& recipe, Capacities capacities);

}  // namespace matsched

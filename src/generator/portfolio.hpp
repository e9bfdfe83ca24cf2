#pragma once

#include <vector>

#include "problem/instance.hpp"

namespace matsched {

/// The projects of all sources side by side, with their releases, links and modes but no limit that
/// could leave them without a plan: no deadline, pin or store. Resources of one name become one, with
/// the sum of their capacities. Materials of one name become one that can be ordered and has no stock.
Instance join_networks(const std::vector<Instance>& sources);

}  // namespace matsched

#pragma once

#include "engine/run.hpp"

namespace matsched {

/// Large-neighbourhood search on all the run's threads: again and again it loosens a part of the board's
/// plan and has Gecode look for a cheaper one there. The board must have a plan.
void search_neighbourhoods(const Run& run);

}  // namespace matsched

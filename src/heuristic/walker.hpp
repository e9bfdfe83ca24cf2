#pragma once

#include "heuristic/crowding.hpp"
#include "heuristic/moves.hpp"

namespace matsched {

/// One thread's random walk over plans, at a given temperature. Aligned so that two never share a
/// cache line.
struct alignas(64) Walker {
    Draft draft;
    Random random;
    Territory territory;
    std::int64_t moves = 0;

    /// Tries moves for about `quota`. With a crowding, the draft's model must be its `without_shares`.
    void walk(double temperature, Effort quota, Crowding* crowding = nullptr);
};

}  // namespace matsched

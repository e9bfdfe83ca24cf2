#pragma once

#include <cstdint>
#include <vector>

#include "formats/format.hpp"

namespace matsched {

struct StartWindow {
    Period earliest = 0;
    Period latest = 0;
};

/// Limits on a model's variables within which an optimal plan lies, if there is any plan.
struct ModelBounds {
    explicit ModelBounds(const Instance& instance);

    /// Every activity finishes by then. It is the instance's horizon where that is given.
    Period last_period = 0;
    /// By activity and mode, under releases, deadlines, pins and links. Empty for a mode that cannot run.
    std::vector<std::vector<StartWindow>> starts;
    /// By material: the least that an order can be, and the most that all orders need come to.
    std::vector<Quantity> smallest_order;
    std::vector<Quantity> most_ordered;
    std::vector<Quantity> most_stock;
    /// The most decimals of any material.
    int decimals = 0;
};

/// Throws an InputError if a model of about `terms` terms is beyond what its solvers could take in.
void require_tractable(const Path& path, double terms, const ModelBounds& bounds);

}  // namespace matsched

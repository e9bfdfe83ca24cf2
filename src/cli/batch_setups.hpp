#pragma once

#include <vector>

#include "batch/runs.hpp"
#include "cli/arguments.hpp"

namespace matsched {

struct BatchSetups {
    /// Each config with each strategy and each seed.
    std::vector<batch::Setup> setups;
    /// How many runs go at once. Their threads together never outnumber the cores, unless one run's do.
    int jobs = 1;
};

/// Throws an InputError with every fault of the options and the config files.
BatchSetups batch_setups_from(const Arguments& arguments, int cores);

}  // namespace matsched

#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "batch/progress.hpp"
#include "batch/runs.hpp"

namespace matsched::batch {

struct BatchHooks {
    /// A run has finished. `messages` are the lines that it printed, such as warnings about its file.
    std::function<void(const Row& row, const std::string& messages, const Progress&)> on_row;
    /// Called a few times a second.
    std::function<void(const Progress&)> on_tick;
};

struct BatchResult {
    /// Of the finished runs, old and new, in the order of the runs.
    std::vector<Row> rows;
    /// The signal that interrupted the batch, or 0.
    int signal = 0;
};

/// Makes each run that has no row yet in a process of its own, `jobs` at a time. `rows` has an entry for
/// each run. A run that is interrupted gets no row.
BatchResult run_batch(const std::vector<Run>& runs, std::vector<std::optional<Row>> rows, int jobs,
                      const BatchHooks& hooks);

}  // namespace matsched::batch

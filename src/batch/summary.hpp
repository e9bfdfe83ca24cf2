#pragma once

#include <optional>
#include <string>
#include <vector>

#include "batch/reference.hpp"
#include "batch/row.hpp"

namespace matsched::batch {

/// How one solver, which is a config with a strategy, did on one folder. The counts are of runs.
struct Score {
    std::string folder;
    std::string solver;
    int runs = 0;
    /// With a plan, or with a proof that there is none.
    int solved = 0;
    int proved = 0;
    int errors = 0;
    /// Solved, and no solver did better on the same instance and seed: by a lower cost, or by a proof
    /// of the same cost.
    int wins = 0;
    /// In percent, over the runs with a plan and a reference cost.
    std::optional<double> mean_gap;
    std::optional<double> worst_gap;
    /// The shifted geometric mean over the runs without an error.
    std::optional<double> seconds;
};

/// The geometric mean of the times plus one second, less that second. The shift keeps the shortest runs,
/// whose times are mostly noise, from ruling the mean.
double shifted_geometric_mean(const std::vector<double>& seconds);

std::string folder_of(const Row& row);

/// A score for each folder and solver, in the order in which the rows have them. With several folders,
/// scores over all of them follow.
std::vector<Score> summarise(const std::vector<Row>& rows, const References& by_path);

}  // namespace matsched::batch

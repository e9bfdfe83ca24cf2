#pragma once

#include <string>
#include <vector>

#include "batch/row.hpp"
#include "formats/format.hpp"

namespace matsched::batch {

/// The row with an instance's cheapest plan, and where a copy of that plan goes.
struct BestPlan {
    Row row;
    Path copy;
};

/// One for each instance that has a plan. `place` is a .json file for a single instance, or else a folder.
/// Throws an InputError if there are several instances for one file.
std::vector<BestPlan> best_plans(const std::vector<Row>& rows, const Path& place);

/// Throws an InputError if the plan was not kept or is no longer the row's, and an OutputError.
void copy_plan(const BestPlan& best);

}  // namespace matsched::batch

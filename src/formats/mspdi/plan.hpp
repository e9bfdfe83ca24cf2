#pragma once

#include "formats/format.hpp"

namespace matsched::mspdi {

/// The starts and modes that a file shows, for the activities of the same names. Project has no place
/// for shares and orders, so they are left to the caller.
StatedPlan read_plan(const Path& path, const Instance& instance, const ReadOptions& options,
                     Diagnostics& diagnostics);

/// One file with a summary task for each project, and every task held to its start.
void write_plan(const Path& path, const Instance& instance, const Outcome& outcome, Diagnostics& diagnostics);

}  // namespace matsched::mspdi

#pragma once

#include <string>
#include <vector>

#include "problem/instance.hpp"
#include "problem/plan.hpp"

namespace matsched {

struct Verdict {
    /// One sentence for each broken rule, with names and periods.
    std::vector<std::string> violations;
    /// The plan's cost, where it is valid.
    Cost cost;
    /// A sentence for each rule that the instance's progress broke. These leave the plan valid.
    std::vector<std::string> excused;

    bool valid() const { return violations.empty(); }
};

/// Judges and prices a plan. It shares no code with the solvers, and its time follows the number of
/// activities and orders, not the horizon. With decimal quantities, the purchase and holding totals
/// are each summed exactly and then rounded to the nearest tick.
Verdict check(const Instance& instance, const Plan& plan);

}  // namespace matsched

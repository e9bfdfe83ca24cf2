#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "problem/plan.hpp"

namespace matsched {

/// `optimal` and `infeasible` are proofs.
enum class Status { optimal, feasible, infeasible, unknown };

std::string_view to_string(Status status);

/// This program's version, such as "1.0.0".
std::string_view version();

/// What a search came to.
struct Outcome {
    Status status = Status::unknown;
    /// Present, and checked, when the status is optimal or feasible.
    std::optional<Plan> plan;
    Cost cost;
    /// No plan costs less.
    std::optional<Money> bound;
    /// Why there is no plan.
    std::string reason;
    double seconds = 0;
    /// The options that made it, by their command-line names.
    std::map<std::string, std::string> options;
};

}  // namespace matsched

#pragma once

#include <atomic>

#include "analysis/conflict/levers.hpp"
#include "search/options.hpp"

/// Why an instance has no plan, and what would help.
namespace matsched {

struct Remedy {
    Lever lever;
    std::int64_t amount = 1;
    /// With it the whole instance has a plan. Otherwise the conflict's requirements alone have one.
    bool gives_plan = false;
    /// One less is proved not to do that.
    bool least = false;
};

struct Conflict {
    /// A sentence, where the cause is plain without search.
    std::string cause;
    /// These alone leave no plan.
    Requirements requirements;
    /// Without any one of them, the others have a plan.
    bool minimal = false;
    /// Each is an alternative to the others. They refer to the instance.
    std::vector<Remedy> remedies;
    /// None of the remedies gives a plan, and that is proved.
    bool is_one_of_several = false;
};

/// For an instance that is proved to have no plan. It keeps to the limits of `options`, which may leave
/// no time at all, and then returns what it has.
Conflict find_conflict(const Instance& instance, const SolveOptions& options,
                       const std::atomic<bool>* cancelled = nullptr);

/// Lines for the summary and the plan's `reason`, without a last line end.
std::string conflict_text(const Instance& instance, const Conflict& conflict);

}  // namespace matsched

#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "problem/instance.hpp"
#include "problem/outcome.hpp"
#include "search/options.hpp"

namespace matsched {

/// A better plan or a higher bound.
struct Improvement {
    double seconds = 0;
    std::optional<Money> cost;
    std::optional<Money> bound;
    /// The part of the solver that found it.
    std::string_view finder;
};

/// The callbacks come from any thread, one at a time. Each may be empty.
struct SolveHooks {
    std::function<void(const Improvement&)> on_improvement;
    /// A line on what a phase of the strategy came to.
    std::function<void(std::string_view)> on_note;
    /// Once this is set, the search ends soon with the best that it has.
    const std::atomic<bool>* cancelled = nullptr;
};

struct Statistics {
    std::int64_t nodes = 0;
    std::int64_t failures = 0;
    std::int64_t propagations = 0;
    std::int64_t restarts = 0;
    /// Changes that local search tried.
    std::int64_t moves = 0;
    std::optional<double> seconds_to_first_plan;
    std::optional<double> seconds_to_best_plan;
};

struct SolveResult {
    Outcome outcome;
    Statistics statistics;
};

/// Plans a valid instance. Any plan in the result has passed `check`.
SolveResult solve(const Instance& instance, const SolveOptions& options, const SolveHooks& hooks = {});

/// The least shares under which a schedule runs, with what is left of each resource spread evenly.
/// Where the schedule needs more than there is, so do they, and `check` says so.
Shares shares_for(const Instance& instance, const Schedule& schedule);

struct FilledOrders {
    std::vector<Order> orders;
    /// False where a binding store left too many combinations to try, or no orders can serve.
    bool proved_cheapest = false;
};

/// The cheapest orders for a schedule. Where none can serve it, they are a near miss, and `check`
/// names what is wrong.
FilledOrders orders_for(const Instance& instance, const Schedule& schedule);

}  // namespace matsched

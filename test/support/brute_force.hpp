#pragma once

#include <functional>
#include <optional>

#include "problem/instance.hpp"
#include "problem/plan.hpp"

/// The rules tried period by period and value by value, with none of the solver's code or reasoning.
namespace matsched::test {

/// What is taken of a material in each period from 0 to the plan's end.
using Takings = std::vector<Quantity>;

/// The least cost of all orders for some materials within a store, or nothing if none will do.
std::optional<Money> cheapest_orders(const std::vector<Material>& materials,
                                     const std::vector<Takings>& takings,
                                     std::optional<std::int64_t> storage);

/// Calls `visit` with each schedule that finishes by `last` and can be made a valid plan, and with the
/// least cost of that plan. Where it returns a cost, later schedules that are no cheaper may be left out.
void for_each_valid_schedule(const Instance& instance, Period last,
                             const std::function<std::optional<Money>(const Schedule&, Money)>& visit);

/// The optimum, or nothing if there is no plan. Without a horizon it looks a little further than the
/// solver does.
std::optional<Money> brute_force_optimum(const Instance& instance);

}  // namespace matsched::test

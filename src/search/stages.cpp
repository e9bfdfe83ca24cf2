#include "search/stages.hpp"

#include "cp/branch_and_bound.hpp"
#include "heuristic/annealer.hpp"
#include "heuristic/construct.hpp"
#include "heuristic/knob.hpp"
#include "heuristic/list_search.hpp"
#include "sweep/sweep.hpp"

namespace matsched {
namespace {

std::optional<Outline> starting_outline(const Run& run, const Layout& layout) {
    if (auto plan = run.board.plan()) return Outline{std::move(plan->shares), std::move(plan->schedule)};
    return first_outline(run, layout);
}

std::optional<Plan> plan_from_lists(const Run& run, const Layout& layout) {
    const auto start = starting_outline(run, layout);
    return start ? complete(run, layout, search_lists(run, layout, *start)) : std::nullopt;
}

}  // namespace

void offer_first_plan(const Run& run, const Layout& layout) {
    Run unhurried = run;
    unhurried.end = forever;
    const auto outline = first_outline(unhurried, layout);
    auto plan = outline ? complete(unhurried, layout, *outline) : std::nullopt;
    if (plan) run.offer(std::move(*plan), "first plan");
}

void improve_by_lists(const Run& run, const Layout& layout) {
    if (run.over()) return;
    in_parallel(run, [&](const Run& own, int /*thread*/) {
        if (const auto start = starting_outline(own, layout)) search_lists(own, layout, *start);
    });
}

void find_any_plan(const Run& run, const Layout& layout) {
    const double first_slice = 1e-7 * static_cast<double>(effort_of_a_plan(run.model));
    for (double seconds = first_slice; !run.board.has_plan() && !run.over(); seconds *= 2) {
        improve_by_lists(run.for_seconds(seconds), layout);
        if (!run.board.has_plan()) prove(run.for_seconds(seconds));
    }
}

void improve_locally(const Run& run, const Layout& layout) {
    if (run.over()) return;
    if (run.model.regular) return improve_by_lists(run, layout);
    std::vector<std::optional<PricedPlan>> results(run.threads);
    in_parallel(run.for_share(KNOB("P1", 0.25)), [&](const Run& own, int thread) {
        auto plan = plan_from_lists(own.for_share(KNOB("P2", 0.8)), layout);
        if (!plan) plan = own.board.plan();
        if (plan) results[thread] = anneal(own.for_share(1), layout, *plan);
    });
    const auto cost = [](const std::optional<PricedPlan>& result) { return result ? result->cost : Money::infinite(); };
    if (const auto& best = *std::ranges::min_element(results, {}, cost)) anneal(run.for_share(1), layout, best->plan);
}

void prove(const Run& run) {
    if (run.over()) return;
    if (run.tuning.branching != Branching::sweep || !Sweep::obstacle(run.model).empty()) return branch_and_bound(run);
    in_parallel(run, [&](const Run& own, int thread) {
        if (thread == 0) Sweep(own.model, own.tuning).advance(own);
        branch_and_bound(own);
    });
}

}  // namespace matsched

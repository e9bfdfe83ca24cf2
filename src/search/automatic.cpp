#include "cp/branch_and_bound.hpp"
#include "cp/lns.hpp"
#include "search/stages.hpp"
#include "search/strategy.hpp"
#include "sweep/sweep.hpp"

namespace matsched {
namespace {

/// The part of the time that a proof is worth, from how likely one is. Where earlier is never worse,
/// the sweep has far fewer states.
double worth_of_a_proof(const Model& model) {
    const int activities = model.activity_count();
    if (!Sweep::obstacle(model).empty()) return activities <= 10 ? 0.8 : activities <= 20 ? 0.2 : 0;
    if (activities <= 24) return 0.8;
    return activities <= (model.regular ? 36 : 32) ? 0.5 : 0;
}

/// The quickest exact search that can take the model. What it has learnt is kept between turns.
class Prover {
public:
    explicit Prover(const Run& run) {
        if (uses_sweep(run)) sweep_.emplace(run.model, run.tuning);
    }

    /// Returns early where it has nothing more to try.
    void advance(const Run& run) { sweep_ ? sweep_->advance(run) : branch_and_bound(run); }

private:
    std::optional<Sweep> sweep_;
};

/// A small plan stops improving long before the time is up, so it is annealed again and again, longer
/// each time. The first rounds give the prover a good plan to beat.
void improve_in_rounds(const Run& run, const Layout& layout) {
    for (double seconds = 1e-3 * (1 + run.model.activity_count()); !run.over(); seconds *= 2) {
        improve_locally(run.for_seconds(run.seconds_left() < 2 * seconds ? forever : seconds), layout);
        if (run.board.has_plan()) search_neighbourhoods(run.for_seconds(seconds / 8));
        // A round that could not start has taken no effort, and the next must not be the same.
        run.spend(effort_per_step);
    }
}

/// One thread: the prover first, since a small instance is done at once; then a better plan for it to beat.
void take_turns(const Run& run, const Layout& layout, double worth) {
    Prover prover(run);
    prover.advance(run.for_share(worth / 4));
    improve_in_rounds(run.for_share(1 - worth), layout);
    prover.advance(run.for_share(1));
    improve_in_rounds(run.for_share(1), layout);
}

/// Several threads: one proves while the others improve.
void share_the_work(const Run& run, const Layout& layout) {
    in_parallel(run, [&](const Run& own, int thread) {
        if (thread == 0) Prover(own).advance(own);
        improve_in_rounds(own, layout);
    });
}

}  // namespace

void search_automatically(const Run& run, const Workshop& workshop) {
    const Layout& layout = workshop.layout;
    offer_first_plan(run, layout);
    // Whoever chooses how to prove wants it tried.
    const double least_worth = run.tuning == Tuning() ? 0 : 0.5;
    if (const double worth = std::max(least_worth, worth_of_a_proof(run.model)); worth > 0) {
        return run.threads > 1 ? share_the_work(run, layout) : take_turns(run, layout, worth);
    }
    find_any_plan(run, layout);
    improve_locally(run.for_share(0.98), layout);
    if (run.board.has_plan()) search_neighbourhoods(run.for_share(1));
}

}  // namespace matsched

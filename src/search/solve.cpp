#include "search/solve.hpp"

#include <fmt/core.h>

#include "bound/lower_bound.hpp"
#include "engine/shares.hpp"
#include "heuristic/no_waiting.hpp"
#include "problem/check.hpp"
#include "problem/errors.hpp"
#include "search/strategy.hpp"
#include "search/tuning_options.hpp"
#include "sweep/sweep.hpp"

namespace matsched {
namespace {

std::map<std::string, std::string> record_of(const SolveOptions& options) {
    auto record = options.choices;
    record["strategy"] = options.strategy;
    record["threads"] = std::to_string(options.threads);
    record["seed"] = std::to_string(options.seed);
    if (options.time_limit) record["time-limit"] = fmt::format("{:.6g}s", *options.time_limit);
    if (options.work_limit) record["work-limit"] = std::to_string(*options.work_limit);
    return record;
}

/// One call of `solve`.
class Solver {
public:
    Solver(const Instance& instance, const SolveOptions& options, const SolveHooks& hooks)
        : instance_(instance),
          options_(options),
          hooks_(hooks),
          stopwatch_{.cancelled = hooks.cancelled},
          tuning_(tuning_of(options)),
          model_(make_model(instance)),
          board_(model_,
                 [this](Money cost, Money bound, std::string_view finder) { report(cost, bound, finder); }),
          worker_{Meter(stopwatch_, options.work_limit.has_value()), Random(options.seed)} {}

    SolveResult solve() {
        auto& outcome = result_.outcome;
        outcome.options = record_of(options_);
        if (model_.impossible.empty()) {
            refuse_idle_options();
            const Layout layout(model_);
            search(layout);
            conclude(layout);
        } else {
            outcome.status = Status::infeasible;
            outcome.reason = model_.impossible;
        }
        outcome.seconds = stopwatch_.seconds();
        const auto& counters = worker_.counters;
        auto& statistics = result_.statistics;
        statistics.nodes = counters.nodes;
        statistics.failures = counters.failures;
        statistics.propagations = counters.propagations;
        statistics.restarts = counters.restarts;
        statistics.moves = counters.moves;
        return std::move(result_);
    }

private:
    void refuse_idle_options() const {
        for (const auto& name : sweep_options_in(options_)) {
            if (const auto obstacle = Sweep::obstacle(model_); !obstacle.empty()) {
                throw InputError(
                    fmt::format("--{}: the sweep cannot take this instance, because {}", name, obstacle));
            }
        }
    }

    void search(const Layout& layout) {
        const double limit = options_.time_limit.value_or(forever);
        // The first plan is worth a small overrun; searching on is not, as the plan must still be tidied.
        stopwatch_.limit = limit + grace;
        const double tidying = 2e-8 * static_cast<double>(effort_of_a_plan(model_));
        const double steps = static_cast<double>(options_.work_limit.value_or(0));
        const double end = options_.work_limit ? steps * effort_per_step * 1e-9 : limit - tidying;
        if (options_.work_limit) stopwatch_.limit = limit;
        const Run run{model_, board_, tuning_, worker_, options_.threads, 0, end};
        board_.prove(lower_bound(model_), "bound");
        const auto& strategy = *std::ranges::find(strategy_table(), options_.strategy, &Strategy::name);
        const Workshop workshop{layout, [this](const std::string& line) {
                                    const std::scoped_lock lock(reporting_);
                                    if (hooks_.on_note) hooks_.on_note(line);
                                }};
        // Annealing must know when it will end, so a search without a limit goes in ever longer rounds.
        double round = 10;
        do {
            strategy.search(run.for_seconds(end == forever ? round *= 2 : forever), workshop);
        } while (end == forever && strategy.anytime && !run.over());
    }

    void conclude(const Layout& layout) {
        auto& outcome = result_.outcome;
        const auto best = board_.plan();
        if (!best) {
            outcome.status = board_.settled() ? Status::infeasible : Status::unknown;
            outcome.reason = board_.settled() ? "the search ruled out every schedule"
                                              : "the search ended before it found a plan";
            if (!board_.settled()) outcome.bound = in_instance_money(board_.bound());
            return;
        }
        outcome.plan = tidy(layout, *best);
        const auto verdict = check(instance_, *outcome.plan);
        if (!verdict.valid())
            throw std::logic_error("the final plan is invalid: " + verdict.violations.front());
        outcome.cost = verdict.cost;
        outcome.status = board_.settled() ? Status::optimal : Status::feasible;
        outcome.bound = board_.settled() ? outcome.cost.total()
                                         : std::min(outcome.cost.total(), in_instance_money(board_.bound()));
    }

    /// Deals out the spare crews and ends all needless waiting, in what is left of the limit's tolerance.
    Plan tidy(const Layout& layout, Plan plan) {
        constexpr double after_cancelling = 1;
        Stopwatch overtime{stopwatch_.began, options_.time_limit.value_or(forever) * 1.05 + 1.5 * grace};
        if (stopwatch_.is_cancelled())
            overtime.limit = std::min(overtime.limit, overtime.seconds() + after_cancelling);
        Worker worker{Meter(overtime, false), Random(0)};
        plan.shares = with_spare_dealt(instance_, peak_use(instance_, plan.schedule));
        plan = without_needless_waiting({model_, board_, tuning_, worker}, layout, plan);
        board_.offer(plan, "no waiting");
        return plan;
    }

    /// Rounds down, so that a bound stays one.
    Money in_instance_money(Money amount) const {
        const auto ticks = amount.ticks();
        return Money::from_ticks(ticks / model_.money_scale - (ticks % model_.money_scale < 0 ? 1 : 0));
    }

    /// Threads with boards of their own may each report what is no longer news.
    void report(Money cost, Money bound, std::string_view finder) {
        const std::scoped_lock lock(reporting_);
        if (bound >= Money::infinite() || (cost >= reported_cost_ && bound <= reported_bound_)) return;
        Improvement improvement{.seconds = stopwatch_.seconds(), .finder = finder};
        if (cost < reported_cost_) {
            auto& statistics = result_.statistics;
            statistics.seconds_to_first_plan = statistics.seconds_to_first_plan.value_or(improvement.seconds);
            statistics.seconds_to_best_plan = improvement.seconds;
        }
        reported_cost_ = std::min(reported_cost_, cost);
        reported_bound_ = std::max(reported_bound_, bound);
        if (reported_cost_ < Money::infinite()) improvement.cost = in_instance_money(reported_cost_);
        improvement.bound = in_instance_money(reported_bound_);
        if (hooks_.on_improvement) hooks_.on_improvement(improvement);
    }

    /// Seconds. The limit is kept to within 10% and twice this.
    static constexpr double grace = 0.1;

    const Instance& instance_;
    const SolveOptions& options_;
    const SolveHooks& hooks_;
    Stopwatch stopwatch_;
    Tuning tuning_;
    Model model_;
    Board board_;
    Worker worker_;
    std::mutex reporting_;
    Money reported_cost_ = Money::infinite();
    Money reported_bound_ = -Money::infinite();
    SolveResult result_;
};

}  // namespace

SolveResult solve(const Instance& instance, const SolveOptions& options, const SolveHooks& hooks) {
    validate(options);
    return Solver(instance, options, hooks).solve();
}

}  // namespace matsched

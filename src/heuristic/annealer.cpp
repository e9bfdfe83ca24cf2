#include "heuristic/annealer.hpp"

#include "engine/team.hpp"
#include "heuristic/cooling.hpp"
#include "heuristic/knob.hpp"
#include "heuristic/list_search.hpp"
#include "heuristic/moves.hpp"
#include "heuristic/territories.hpp"

namespace matsched {
namespace {

/// What is at stake in a typical move: an order, or without order costs a period.
double typical_stake(const Model& model) {
    double orders = 0;
    double uses = 0;
    for (int material = 0; material < model.material_count(); ++material) {
        const auto users = static_cast<double>(model.users[material].size());
        orders += users * static_cast<double>(model.instance.materials[material].order_cost.ticks());
        uses += users;
    }
    if (orders == 0) return typical_cost_of_a_period(model);
    return orders / uses;
}

/// One thread's copy of the plan, and its part of it.
struct alignas(64) Annealing {
    Draft draft;
    Random random;
    Territory territory;
    Effort effort = 0;
    std::int64_t moves = 0;

    void work(double temperature, Effort quota) {
        const Model& model = draft.layout().model();
        Mover mover(draft, territory, random);
        for (effort = 0; effort < quota && !territory.activities.empty(); effort += 60 + draft.take_effort()) {
            ++moves;
            if (model.instance.storage && model.material_count() > 0 && random.chance(0.02)) {
                draft.ledger().reorder(random.below(model.material_count()));
            } else if (mover.propose()) {
                draft.accept_within(Money::from_ticks(static_cast<std::int64_t>(tolerated_rise(temperature, random))));
            } else {
                draft.reject();
            }
        }
    }
};

/// Threads work on one plan in short rounds. Each changes its own territory in its own copy, and the
/// changes are then brought together. Territories share no crew, so all that two threads can get wrong
/// about each other is the orders, and few activities move in one round.
class Annealer {
public:
    Annealer(const Run& run, const Layout& layout, const Plan& start)
        : run_(run), layout_(layout), team_(run.threads), best_{start, run.offer(start, "local")} {}

    /// Anneals for a share of the time that is left, with a rent on the store.
    void anneal(double share, Money rent, Cooling cooling) {
        const Run stage = run_.for_share(share);
        if (stage.over()) return;
        begin(rent);
        const Effort quota = std::min<Effort>(KNOB("Q", 4000) * Effort{run_.model.activity_count()}, 30'000'000);
        do {
            const auto left = static_cast<Effort>(std::min(1.0, stage.seconds_left()) * 1e9);
            work_a_round(cooling.at(stage.progress()), std::min(quota, 10'000 + left / 4));
            remember_if_best();
            if (run_.worker.meter.effort() >= next_offer_) offer();
        } while (!stage.over());
        offer();
        latest_ = lead().plan();
    }

    PricedPlan best() const { return best_; }

private:
    Draft& lead() { return threads_.front().draft; }

    void begin(Money rent) {
        threads_.clear();
        materials_.clear();
        for (const auto& material : run_.model.instance.materials) materials_.push_back(with_rent(material, rent));
        const Draft draft(layout_, materials_, latest_.value_or(best_.plan));
        for (int thread = 0; thread < run_.threads; ++thread) threads_.push_back({draft, Random(run_.random().next())});
        lowest_ = Money::infinite();
        run_.spend(2 * effort_of_a_plan(run_.model));
    }

    void work_a_round(double temperature, Effort quota) {
        const Outline before{lead().timetable().loads().shares(), lead().timetable().schedule()};
        auto territories = divide(layout_, before.schedule, run_.threads, run_.random());
        team_.run([&](int index) {
            auto& own = threads_[index];
            own.territory = std::move(territories[index]);
            own.work(temperature, quota);
        });
        for (std::size_t other = 1; other < threads_.size(); ++other) adopt(lead(), threads_[other].draft, before);
        if (threads_.size() > 1) {
            team_.run([&](int index) {
                if (index > 0) threads_[index].draft = lead();
            });
        }
        for (auto& thread : threads_) run_.counters().moves += std::exchange(thread.moves, 0);
        run_.spend(quota + lead().take_effort());
        run_.worker.meter.look();
    }

    void remember_if_best() {
        if (lead().cost() >= lowest_) return;
        lowest_ = lead().cost();
        unoffered_ = lead().plan();
        run_.spend(effort_of_a_plan(run_.model) / 20);
    }

    void offer() {
        if (!unoffered_) return;
        const Money cost = run_.offer(*unoffered_, "local");
        if (cost < best_.cost) best_ = {std::move(*unoffered_), cost};
        unoffered_.reset();
        next_offer_ = run_.worker.meter.effort() + 100 * effort_of_a_plan(run_.model);
    }

    const Run& run_;
    const Layout& layout_;
    Team team_;
    std::vector<Material> materials_;
    std::vector<Annealing> threads_;
    PricedPlan best_;
    /// Where the last stage ended.
    std::optional<Plan> latest_;
    /// The lowest cost of this stage, rent included, and its plan until that has been offered.
    Money lowest_;
    std::optional<Plan> unoffered_;
    Effort next_offer_ = 0;
};

}  // namespace

PricedPlan anneal(const Run& run, const Layout& layout, const Plan& start, double heat) {
    const double stake = typical_stake(run.model);
    const Cooling full{KNOB("TH", 0.7) * stake, KNOB("TC", 0.1) * stake};
    const double hottest = full.at(1 - heat);
    Annealer annealer(run, layout, start);
    // Under a rent, materials leave each other room in the store. Without it they fill what is left.
    const Money rent = Money::from_ticks(fair_rent(run.model, start.schedule).ticks() * KNOB("RENT", 1));
    annealer.anneal(0.96, rent, {hottest, full.coldest});
    annealer.anneal(1, Money(), {full.coldest, full.coldest / 8});
    return annealer.best();
}

}  // namespace matsched

#include <span>

#include "bound/cliques.hpp"
#include "bound/lower_bound.hpp"
#include "bound/prices.hpp"

namespace matsched {
namespace {

/// By activity, the least time from its finish to its project's.
std::vector<Period> tails_of(const Model& model) {
    std::vector<Period> tails(model.activity_count());
    for (const int activity : backwards(model.order)) {
        for (const auto& [next, link] : model.tasks[activity].successors) {
            if (!link.from_finish() || model.project_of(next) != model.project_of(activity)) continue;
            const Period own = link.to_finish() ? 0 : model.shortest_duration(next);
            tails[activity] = std::max(tails[activity], link.lag + own + tails[next]);
        }
    }
    return tails;
}

/// The work that some activities give one resource. Whatever cannot begin before some period takes at
/// least its work over the units from then on, and likewise for what must end some time before the finish.
class Workload {
public:
    Workload(const Model& model, std::span<const int> activities, int resource,
             const std::vector<Period>& tails) {
        const Period turnaround = model.instance.resources[resource].turnaround;
        std::vector<Item> items;
        for (const int activity : activities) {
            const auto work = model.least_over_modes(activity, [&](int index) {
                const auto& mode = model.mode(activity, index);
                return std::int64_t{held_units(mode, resource)} * (mode.duration + turnaround);
            });
            if (work > 0)
                items.push_back({model.earliest_start(activity), tails[activity] - turnaround, work});
        }
        add_sets(items, &Item::head);
        add_sets(items, &Item::tail);
    }

    /// `units` must be positive unless there is no work.
    Period least_finish(Units units) const {
        std::int64_t finish = 0;
        for (const auto& set : sets_)
            finish = std::max(finish, set.head + (set.work + units - 1) / units + set.tail);
        return static_cast<Period>(std::min<std::int64_t>(finish, never));
    }

private:
    struct Item {
        Period head = 0;
        Period tail = 0;
        std::int64_t work = 0;
    };

    void add_sets(std::vector<Item>& items, Period Item::*side) {
        std::ranges::sort(items, std::greater(), side);
        Item set{never, never, 0};
        for (std::size_t index = 0; index < items.size(); ++index) {
            set = {std::min(set.head, items[index].head), std::min(set.tail, items[index].tail),
                   set.work + items[index].work};
            if (index + 1 == items.size() || items[index + 1].*side != set.*side) sets_.push_back(set);
        }
    }

    std::vector<Item> sets_;
};

class TimeBound {
public:
    explicit TimeBound(const Model& model) : model_(model), tails_(tails_of(model)) {
        for (int index = 0; index < model.project_count(); ++index) {
            const auto& project = model.instance.projects[index];
            Period finish = std::max(project.release, least_finish_by_cliques(model, index, tails_));
            for (const int activity : project.activities)
                finish = std::max(finish, model.earliest_finish(activity));
            auto& workloads = workloads_.emplace_back();
            for (int resource = 0; resource < model.resource_count(); ++resource) {
                workloads.emplace_back(model, project.activities, resource, tails_);
                finish = std::max(finish, workloads.back().least_finish(model.shares[index][resource].most));
            }
            finishes_.push_back(finish);
        }
        if (model.project_count() == 1 || model.instance.overhead > Money())
            last_finish_ = least_last_finish(model, scarcity_prices(model));
        if (model.project_count() == 1) finishes_[0] = std::max(finishes_[0], last_finish_);
    }

    Money cost() const {
        Money projects;
        Period last = last_finish_;
        for (int project = 0; project < model_.project_count(); ++project) {
            projects += model_.finish_cost(project, finishes_[project]);
            last = std::max(last, finishes_[project]);
        }
        for (int resource = 0; resource < model_.resource_count(); ++resource) {
            const Units capacity = model_.instance.resources[resource].peak_capacity();
            last = std::max(last, Workload(model_, model_.order, resource, tails_).least_finish(capacity));
            if (model_.dedicated(resource))
                projects = std::max(projects, cost_of_best_split(resource, capacity));
        }
        return projects + model_.instance.overhead * last;
    }

private:
    /// A knapsack over the spare units. A large crew is dealt in bundles, and each project is then given
    /// all but one unit of a further bundle for free.
    Money cost_of_best_split(int resource, Units capacity) const {
        std::int64_t spare = capacity;
        for (const auto& shares : model_.shares) spare -= shares[resource].least;
        const std::int64_t most_bundles = model_.project_count() > 100 ? 16 : 256;
        const std::int64_t bundle = spare / most_bundles + 1;
        const std::int64_t bundles = spare / bundle;
        std::vector<Money> best(bundles + 1);
        std::vector<Money> own(bundles + 1);
        for (int project = 0; project < model_.project_count(); ++project) {
            const auto [least, most] = model_.shares[project][resource];
            for (std::int64_t taken = 0; taken <= bundles; ++taken) {
                const auto units =
                    static_cast<Units>(std::min<std::int64_t>(most, least + (taken + 1) * bundle - 1));
                const Period finish = workloads_[project][resource].least_finish(units);
                own[taken] = model_.finish_cost(project, std::max(finishes_[project], finish));
            }
            for (auto dealt = bundles; dealt >= 0; --dealt) {
                best[dealt] += own[0];
                for (auto taken = dealt; taken > 0; --taken)
                    best[dealt] = std::min(best[dealt], best[dealt - taken] + own[taken]);
            }
        }
        return best.back();
    }

    const Model& model_;
    std::vector<Period> tails_;
    /// By project and resource.
    std::vector<std::vector<Workload>> workloads_;
    /// By project, with the most that it can have of every resource.
    std::vector<Period> finishes_;
    Period last_finish_ = 0;
};

}  // namespace

Money least_time_cost(const Model& model) {
    return TimeBound(model).cost();
}

}  // namespace matsched

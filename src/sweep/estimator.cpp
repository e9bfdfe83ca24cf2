#include "sweep/estimator.hpp"

namespace matsched::sweep {

Estimator::Estimator(Terrain& terrain)
    : terrain_(terrain),
      model_(terrain.model),
      offers_(model_.project_count()),
      least_after_(model_.project_count()) {
    for (const auto& project : model_.instance.projects) {
        Period start = project.activities.empty() ? project.release : never;
        Period finish = project.release;
        for (const int activity : project.activities) {
            start = std::min(start, model_.earliest_start(activity));
            finish = std::max(finish, model_.earliest_finish(activity));
        }
        earliest_starts_.push_back(start);
        earliest_finishes_.push_back(finish);
    }
}

void Estimator::share_orders_among(std::span<const Standing> standings) {
    if (terrain_.outlooks.empty()) return;
    int sharers = 0;
    for (std::size_t project = 0; project < standings.size(); ++project) {
        sharers += terrain_.graphs[project].all_started(standings[project].state) ? 0 : 1;
    }
    outlooks_ = &terrain_.outlooks[std::clamp<std::size_t>(sharers, 1, terrain_.outlooks.size()) - 1];
}

/// States do not know the date, so a project that may not start yet is taken from when it may.
Period Estimator::first_move(int project, int state, Period period) const {
    return state == ProjectGraph::initial ? std::max(period, earliest_starts_[project]) : period;
}

Period Estimator::soonest_finish(int project, int state, Period period) const {
    const Period soonest = terrain_.graphs[project].state(state).soonest;
    return std::max(first_move(project, state, period) + soonest, earliest_finishes_[project]);
}

Money Estimator::without_outlooks(int project, int state, Period period) const {
    return model_.finish_cost(project, soonest_finish(project, state, period)) -
           model_.finish_cost(project, period) + terrain_.graphs[project].state(state).sure_cost;
}

Money Estimator::through(int project, int state, const Transition& transition, Period period) {
    const auto& graph = terrain_.graphs[project];
    if (outlooks_ == nullptr) {
        return graph.batch(transition.batch).sure_cost +
               without_outlooks(project, transition.next, period + 1);
    }
    auto& outlooks = (*outlooks_)[project];
    const Period from = first_move(project, transition.next, period + 1);
    Money least = Money::infinite();
    for (const auto& outlook : outlooks.of(transition.next)) {
        least = std::min(least, outlook.cost + model_.finish_cost(project, from + outlook.periods));
    }
    return outlooks.cost_of(state, graph.batch(transition.batch)) + least -
           model_.finish_cost(project, period + 1);
}

Money Estimator::together(std::span<const Standing> standings, Period period, Money most) {
    Offer least;
    for (auto project = static_cast<int>(standings.size()); project-- > 0;) {
        const auto& standing = standings[project];
        least_after_[project] = least;
        least.share += standing.share;
        if (outlooks_ == nullptr) {
            least.cost += without_outlooks(project, standing.state, period);
            continue;
        }
        const Period from = first_move(project, standing.state, period);
        const Money so_far = model_.finish_cost(project, period);
        Money cheapest = Money::infinite();
        offers_[project].clear();
        for (const auto& outlook : (*outlooks_)[project].of(standing.state)) {
            const Money cost = outlook.cost + model_.finish_cost(project, from + outlook.periods) - so_far;
            offers_[project].push_back({terrain_.code.larger(outlook.share, standing.share), cost});
            cheapest = std::min(cheapest, cost);
        }
        least.cost += cheapest;
    }
    if (outlooks_ == nullptr || standings.empty() || least.cost >= most) return least.cost;
    combine(0, terrain_.to_split, Money(), most);
    return most;
}

void Estimator::combine(std::size_t project, Crews share_left, Money cost, Money& best) {
    const auto& later = least_after_[project];
    const Crews available = share_left - later.share;
    for (const auto& offer : offers_[project]) {
        if (cost + offer.cost + later.cost >= best || !terrain_.code.within(offer.share, available)) continue;
        if (project + 1 == offers_.size()) {
            best = cost + offer.cost;
        } else {
            combine(project + 1, share_left - offer.share, cost + offer.cost, best);
        }
    }
}

Money Estimator::overcharge(std::span<const Standing> standings, std::span<const Shelf> shelves) const {
    Money total;
    for (int material = 0; material < std::ssize(shelves) && outlooks_ != nullptr; ++material) {
        if (shelves[material].age == Shelf::closed) continue;
        for (std::size_t project = 0; project < standings.size(); ++project) {
            total +=
                (*outlooks_)[project].overcharge(standings[project].state, material, shelves[material].age);
        }
    }
    return total;
}

}  // namespace matsched::sweep

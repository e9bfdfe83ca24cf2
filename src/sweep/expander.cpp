#include "sweep/expander.hpp"

namespace matsched::sweep {

Expander::Expander(Terrain& terrain, Stockkeeper& stockkeeper)
    : terrain_(terrain),
      model_(terrain.model),
      stockkeeper_(stockkeeper),
      closer_(model_),
      estimator_(terrain),
      options_(model_.project_count()),
      least_after_(model_.project_count()),
      chosen_(model_.project_count()),
      standings_(model_.project_count()),
      uses_(model_.material_count()),
      still_needed_(model_.material_count()) {}

void Expander::expand(const Node& node, Period period, Outlet& outlet) {
    node_ = &node;
    period_ = period;
    outlet_ = &outlet;
    effort_ = 100;
    estimator_.share_orders_among(node.standings);
    Money least;
    bool alive = true;
    for (int project = model_.project_count(); alive && project-- > 0;) {
        least_after_[project] = least;
        alive = list_options(project);
        if (alive) least += options_[project].front().least;
    }
    if (alive) {
        const Money known = node.tally.cost - estimator_.overcharge(node.standings, node.shelves);
        combine(0, terrain_.to_split, capacities(), known);
    }
    terrain_.spend(effort_);
}

bool Expander::list_options(int project) {
    auto& graph = terrain_.graphs[project];
    const auto& code = terrain_.code;
    const auto standing = node_->standings[project];
    const Period release = model_.instance.projects[project].release;
    const Money one_period = model_.finish_cost(project, period_ + 1) - model_.finish_cost(project, period_);
    auto& options = options_[project];
    options.clear();
    // Estimating may grow the graph and move the transitions, so they are looked up afresh.
    for (std::size_t index = 0; index < graph.transitions(standing.state).size(); ++index) {
        const Transition transition = graph.transitions(standing.state)[index];
        if (!graph.batch(transition.batch).periods.contains(period_)) continue;
        if (graph.state(transition.next).expires <= period_) continue;
        const bool unfinished = transition.unfinished || period_ < release;
        const Money time = unfinished ? one_period : Money();
        const Money to_come = estimator_.through(project, standing.state, transition, period_);
        if (to_come >= unbounded) continue;
        const Crews share = code.larger(standing.share, code.dedicated_part(transition.load));
        options.push_back({{share, transition.next, transition.batch},
                           transition.load,
                           unfinished,
                           time + graph.batch(transition.batch).mode_cost,
                           time + to_come});
    }
    std::ranges::sort(options, {},
                      [](const Option& option) { return std::pair(option.least, option.standing.batch); });
    effort_ += 60 * std::ssize(graph.transitions(standing.state)) + graph.take_effort();
    return !options.empty();
}

void Expander::combine(int project, Crews share_left, Crews units_left, Money least) {
    if (project == model_.project_count()) return follow_combination();
    const auto& code = terrain_.code;
    for (const auto& option : options_[project]) {
        if (!admits(least + option.least + least_after_[project])) return;
        effort_ += 5;
        if (!code.within(option.standing.share, share_left) || !code.within(option.load, units_left))
            continue;
        chosen_[project] = &option;
        standings_[project] = option.standing;
        combine(project + 1, share_left - option.standing.share, units_left - option.load,
                least + option.least);
    }
}

bool Expander::links_between_projects_hold() const {
    const auto phase_of = [&](int activity) {
        const int project = model_.project_of(activity);
        return terrain_.graphs[project].phase(standings_[project].state, activity);
    };
    for (int project = 0; project < model_.project_count(); ++project) {
        const auto& batch = terrain_.graphs[project].batch(standings_[project].batch);
        if (!batch.links_other_projects) continue;
        const auto is_foreign = [&](int other) { return model_.project_of(other) != project; };
        for (const auto& start : batch.starts) {
            if (!terrain_.phases.links_allow(model_, start.activity, is_foreign, phase_of)) return false;
        }
    }
    return true;
}

void Expander::follow_combination() {
    if (!links_between_projects_hold()) return;
    Money cost = node_->tally.cost;
    bool unfinished = false;
    std::uint32_t wanted = 0;
    std::ranges::fill(uses_, 0);
    std::ranges::fill(still_needed_, 0);
    for (int project = 0; project < model_.project_count(); ++project) {
        const auto& graph = terrain_.graphs[project];
        const auto& batch = graph.batch(standings_[project].batch);
        cost += chosen_[project]->cost;
        unfinished = unfinished || chosen_[project]->unfinished;
        for (int material = 0; material < model_.material_count(); ++material) {
            const auto& prospect = graph.prospect(standings_[project].state, material);
            uses_[material] += batch.uses[material];
            still_needed_[material] += prospect.still_needed;
            wanted |= prospect.smallest_need > 0 ? 1U << material : 0;
        }
    }
    const auto ways = stockkeeper_.settle(period_ - 1, node_->shelves, uses_, wanted);
    effort_ += 100 + 60 * std::ssize(ways);
    const bool lasts = stockkeeper_.matters_after_work() && period_ < model_.instance.horizon.value_or(0);
    if (unfinished || lasts) {
        add_nodes(ways, unfinished ? cost + model_.instance.overhead : cost);
    } else {
        for (const auto& way : ways) finish_plan(way, cost);
    }
    // One node can have a great many combinations.
    if (effort_ > 100'000) terrain_.spend(std::exchange(effort_, 0));
}

void Expander::add_nodes(std::span<const Stockkeeper::Way> ways, Money cost) {
    const Period next = period_ + 1;
    Period last_finish = next;
    for (int project = 0; project < model_.project_count(); ++project) {
        last_finish =
            std::max(last_finish, estimator_.soonest_finish(project, standings_[project].state, next));
    }
    if (ways.empty() || (last_finish > model_.horizon && last_finish > next)) return;
    const Period end = model_.instance.horizon.value_or(last_finish);
    // The ways differ only in their orders, so the projects are estimated once, for the most hopeful.
    rests_.clear();
    for (const auto& way : ways) {
        rests_.push_back(cost + way.cost + model_.instance.overhead * (last_finish - next) +
                         stockkeeper_.least_cost(next, end, way.shelves, still_needed_) -
                         estimator_.overcharge(standings_, way.shelves));
    }
    const Money projects = estimator_.together(standings_, next, limit() - std::ranges::min(rests_));
    effort_ += 100 * Effort{model_.project_count()};
    for (std::size_t index = 0; index < ways.size(); ++index) {
        const Money bound = std::max(node_->tally.bound, rests_[index] + projects);
        if (!admits(bound)) continue;
        const Tally tally{cost + ways[index].cost, bound, node_->tally.event, ways[index].ordered};
        outlet_->layer.add({tally, standings_, ways[index].shelves});
    }
}

void Expander::finish_plan(const Stockkeeper::Way& way, Money cost) {
    std::ranges::fill(uses_, 0);
    for (const auto& last : closer_.settle(period_, way.shelves, uses_, 0)) {
        const Money total = cost + way.cost + last.cost;
        if (total >= outlet_->cutoff) continue;
        outlet_->cutoff = total;
        outlet_->last_ordered = last.ordered;
        outlet_->finished.clear();
        outlet_->finished.add({{total, total, node_->tally.event, way.ordered}, standings_, last.shelves});
    }
}

Crews Expander::capacities() const {
    Crews units = 0;
    for (int resource = 0; resource < model_.resource_count(); ++resource) {
        units += terrain_.code.pack(resource, model_.instance.resources[resource].capacity_at(period_));
    }
    return units;
}

bool Expander::admits(Money bound) {
    if (bound < limit()) return true;
    ++terrain_.run->counters().failures;
    if (bound < outlet_->cutoff) outlet_->least_dropped = std::min(outlet_->least_dropped, bound);
    return false;
}

}  // namespace matsched::sweep

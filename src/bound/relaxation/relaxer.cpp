#include "bound/relaxation/relaxer.hpp"

#include "bound/lower_bound.hpp"
#include "problem/check.hpp"

namespace matsched::relaxation {
namespace {

constexpr Period widest = 1 << 28;
constexpr std::int64_t most_order_prices = 4'000'000;

/// What a material with chains costs at least, beyond the modes' sure costs and the charges of OrderPrices.
/// The first bound has one order in what it gives for a material that is not plain.
/// A material with chains has one offer, so `least_freight` holds no part of its purchase.
Money cost_beside_orders(const Material& material, const std::vector<Chain>& chains, Money first_bound) {
    if (is_plain(material)) return {};
    Money cost = first_bound - material.order_cost;
    for (const Chain& chain : chains) {
        for (const Use& use : chain) cost += use.holding * days_in_stock(material);
    }
    return cost;
}

}  // namespace

Money cost_of_finish(const Model& model, int finish, Period time) {
    return finish < model.project_count() ? model.finish_cost(finish, time) : overhead(model.instance, time);
}

Period last_finish_within(const Model& model, int finish, Range<Period> range, Money rise) {
    const Money limit = cost_of_finish(model, finish, range.least) + rise;
    while (range.least < range.most) {
        const Period middle = range.most - (range.most - range.least) / 2;
        range = cost_of_finish(model, finish, middle) <= limit ? Range<Period>{middle, range.most}
                                                               : Range<Period>{range.least, middle - 1};
    }
    return range.least;
}

Relaxer::Relaxer(const Model& model)
    : model_(model),
      time_bound_(least_time_cost(model)),
      material_bound_(least_material_cost(model)),
      chains_(chains_of_uses(model)) {
    for (const Period finish : least_finishes(model))
        whole_.push_back({finish, std::max(finish, model.horizon)});

    const MaterialCosts costs = least_costs_of_materials(model);
    all_materials_ = beside_orders_ = costs.total();
    for (int index = 0; index < model.material_count(); ++index) {
        if (chains_[index].empty()) continue;
        const Material& material = model.instance.materials[index];
        beside_orders_ +=
            cost_beside_orders(material, chains_[index], costs.by_material[index]) - costs.by_material[index];
        for (const Chain& chain : chains_[index])
            dearest_orders_ =
                std::min(Money::infinite(), dearest_orders_ + material.order_cost * std::ssize(chain));
    }

    for (int resource = 0; resource < model.resource_count(); ++resource) {
        crew_rows_ += model.dedicated(resource) ? 0 : 1;
        for (const int holder : model.holders[resource])
            longest_hold_ =
                std::max(longest_hold_, model.longest_duration(holder) + model.time.turnaround(resource));
    }
    for (const auto& resources : model.resources_of)
        crew_rows_ +=
            std::ranges::count_if(resources, [&](int resource) { return model.dedicated(resource); });
}

Money Relaxer::quick_bound(const Box& box) const {
    Money bound = material_bound_;
    for (int finish = 0; finish < std::ssize(box); ++finish)
        bound += cost_of_finish(model_, finish, box[finish].least);
    return bound;
}

// Trucks, price breaks and stock that is left over can be most of a gap, and are no measure of what is priced
// here.
Aim Relaxer::aim_at(const Plan& plan) const {
    const Cost cost = check(model_.instance, plan).cost;
    Money gap = model_.schedule_cost(plan.schedule) - cost.modes + cost.extra.value_or(Money()) - time_bound_;
    for (int activity = 0; activity < model_.activity_count(); ++activity) {
        const auto& sure_cost = model_.tasks[activity].sure_cost;
        gap += sure_cost[plan.schedule[activity].mode] -
               model_.least_over_modes(activity, [&](int mode) { return sure_cost[mode]; });
    }
    Aim aim{.gap = std::max(Money(), std::min(cost.total() - first_bound(), gap + dearest_orders_))};
    for (const Period finish : model_.finishes(plan.schedule))
        aim.last_finish = std::max(aim.last_finish, finish);
    return aim;
}

// Beyond its reach a project is charged nothing, so the reach must be long enough that fleeing there does not
// pay. The crews are seldom scarce long after the best plan has finished, but orders have their price at any
// time.
std::vector<Period> Relaxer::reach_of(const Box& box, const Aim& aim) const {
    std::vector<Period> reach;
    for (int finish = 0; finish < std::ssize(box); ++finish) {
        const Period usual = std::max(box[finish].least, aim.last_finish);
        const Period margin = 8 + usual / (orders_matter(aim.gap) ? 4 : 16);
        reach.push_back(std::min(usual + margin, last_finish_within(model_, finish, box[finish], aim.gap)));
    }
    return reach;
}

std::int64_t Relaxer::size_with(auto cells_of_node, Period width, Period last_time) const {
    std::int64_t size = 2 * crew_rows_ * (2 + (last_time + longest_hold_) / width);
    for (int activity = 0; activity < model_.activity_count(); ++activity) {
        const Task& task = model_.tasks[activity];
        // On a coarse grid each mode has finishes of its own.
        const auto exits = width == 1 ? 1 : std::ssize(task.modes);
        size += cells_of_node(activity) * (std::ssize(task.modes) + exits * std::ssize(task.successors));
    }
    for (int finish = 0; finish < std::ssize(whole_); ++finish)
        size += cells_of_node(model_.activity_count() + finish);
    return size;
}

// Closed periods have no cells, so the true size shows only once a grid is made.
Grid Relaxer::finest_grid(const Windows& windows, std::int64_t size, bool for_orders) const {
    const Period last_time = std::ranges::max(windows.finish_reach);
    Period width = 1;
    const auto most_cells = [&](int node) -> std::int64_t {
        const int finish = node - model_.activity_count();
        return 2 + (finish < 0 ? windows.start_reach[node] - windows.starts[node].least
                               : windows.finish_reach[finish] - windows.finishes[finish].least) /
                       width;
    };
    while (width < widest && size_with(most_cells, width, last_time) > size) width *= 2;
    for (;; width /= 2) {
        Grid grid(model_, windows, width);
        if (width == 1) return grid;
        const std::int64_t own_size =
            size_with([&](int node) { return std::int64_t{grid.axis(node).cells()}; }, width, last_time);
        // Orders are priced only at a width of 1, which is worth a larger size.
        if (2 * own_size > size && !(for_orders && width * own_size <= std::min(8 * size, most_order_prices)))
            return grid;
    }
}

bool Relaxer::has_room_for_orders(const Grid& grid) const {
    if (grid.width() > 1) return false;
    std::int64_t prices = 0;
    for (const auto& chains : chains_) {
        int last_day = 0;
        for (const Chain& chain : chains) {
            for (const Use& use : chain) {
                const auto& starts = grid.axis(use.activity).firsts;
                last_day = std::max(last_day, model_.scale.day_of(starts.back()).count());
                prices += OrderPrices::earliest_arrival +
                          model_.scale.day_of(starts.back() - starts.front()).count();
            }
        }
        prices += last_day *
                  (1 + std::ranges::count_if(chains, [](const Chain& chain) { return chain.size() > 1; }));
    }
    return prices <= most_order_prices;
}

std::unique_ptr<Relaxation> Relaxer::relax(const Box& box, const Aim& aim, std::int64_t size) const {
    const Windows windows(model_, box, reach_of(box, aim));
    if (windows.empty) return nullptr;
    Grid grid = finest_grid(windows, size, orders_matter(aim.gap));
    const ChargeUnit unit(aim.gap);
    if (orders_matter(aim.gap) && has_room_for_orders(grid))
        return std::make_unique<Relaxation>(std::move(grid), chains_, beside_orders_, unit);
    return std::make_unique<Relaxation>(std::move(grid), std::vector<std::vector<Chain>>(), all_materials_,
                                        unit);
}

}  // namespace matsched::relaxation

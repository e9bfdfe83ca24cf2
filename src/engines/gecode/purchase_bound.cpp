#include "engines/gecode/purchase_bound.hpp"

#include "bound/lower_bound.hpp"
#include "engines/gecode/stock_bounds.hpp"

namespace matsched::cp {
namespace {

/// The earliest schedule of a space in which the days are decided. It ends no later than any other, and a
/// plan that ends later only holds its stock for longer.
std::optional<Schedule> earliest_if_dated(const ScheduleSpace& home) {
    const Model& model = home.model();
    Schedule schedule(model.activity_count());
    for (int activity = 0; activity < model.activity_count(); ++activity) {
        const auto [first, last] = home.days(activity);
        const bool is_placed = home.start(activity).assigned() && home.mode(activity).assigned();
        if (!is_placed && finish_matters_to_orders(model, activity)) return std::nullopt;
        for (const int material : model.tasks[activity].materials) {
            const auto [least, most] = home.use(activity, material);
            if (least != most || (most > 0 && first != last)) return std::nullopt;
        }
        Placement& at = schedule[activity] = {home.start(activity).min(), home.mode(activity).min()};
        for_each_value(home.mode(activity), [&](int mode) {
            if (model.finish(activity, {at.start, mode}) < model.finish(activity, at)) at.mode = mode;
        });
    }
    return schedule;
}

std::vector<std::int64_t> days_of(const Model& model, const Schedule& schedule) {
    std::vector<std::int64_t> days = {model.end_of(schedule).count()};
    for (int activity = 0; activity < model.activity_count(); ++activity) {
        const Mode& mode = model.mode(activity, schedule[activity].mode);
        for (const int material : model.tasks[activity].materials) days.push_back(mode.quantity_of(material));
        for (const int material : model.tasks[activity].products) days.push_back(mode.made_of(material));
        days.push_back(mode.materials.empty() ? -1 : model.scale.day_of(schedule[activity].start).count());
        if (finish_matters_to_orders(model, activity))
            days.push_back(model.scale.days_until(model.finish(activity, schedule[activity])).count());
    }
    return days;
}

Money by_totals(const ScheduleSpace& home) {
    const Model& model = home.model();
    Money cost;
    std::vector<Shortage> shortages;
    for (int index = 0; index < model.material_count(); ++index) {
        const auto& material = model.instance.materials[index];
        Quantity used = 0;
        for (const int user : model.users[index]) used += home.use(user, index).least;
        if (is_plain(material)) {
            cost += used > 0 ? material.order_cost : Money();
        } else {
            const Money purchase = least_purchase(model, index, used, home.end().least);
            cost += purchase + material.holding_cost * StockBounds(home, index).least_held();
            if (least_bought(model, index, used, home.end().least) > 0)
                shortages.push_back({index, purchase});
        }
    }
    return cost + least_freight(model, shortages);
}

}  // namespace

Money sure_cost_of_materials(const Model& model, const Schedule& schedule) {
    Money cost;
    for (int activity = 0; activity < model.activity_count(); ++activity)
        cost += model.tasks[activity].sure_cost[schedule[activity].mode] -
                model.mode(activity, schedule[activity].mode).cost;
    return cost;
}

bool finish_matters_to_orders(const Model& model, int activity) {
    const auto waits_for_it = [&](const Material& material) { return material.ordered_after == activity; };
    return !model.tasks[activity].products.empty() ||
           (model.rules.has(Rule::approvals) && std::ranges::any_of(model.instance.materials, waits_for_it));
}

Money PurchaseBound::least_cost(const ScheduleSpace& home, Money most) {
    // Enough for small instances. On larger ones this is left to the leaves of the search.
    constexpr std::int64_t effort_in_a_node = 5'000'000;
    if (const auto schedule = earliest_if_dated(home)) {
        const Money sure = sure_cost_of_materials(home.model(), *schedule);
        const auto& orders = cheapest(home, *schedule, most + sure, effort_in_a_node);
        if (orders.outcome != ExactOrders::gave_up)
            return orders.outcome == ExactOrders::found ? orders.cost - sure : Money::infinite();
    }
    return home.setting().tuning.lot_bound ? by_totals(home) : Money();
}

const ExactOrders& PurchaseBound::cheapest(const ScheduleSpace& home, const Schedule& schedule, Money most,
                                           std::int64_t effort) {
    constexpr std::size_t most_numbers = 20'000'000;
    const Run& run = home.setting().run;
    auto days = days_of(home.model(), schedule);
    run.spend(500 + 30 * std::ssize(days));
    if (known_.size() * (days.size() + 40) > most_numbers) known_.clear();
    Known& known = known_[std::move(days)];
    const Money cutoff = std::min(Money::infinite(), most + Money::from_ticks(1));
    const auto outcome = known.orders.outcome;
    if (outcome == ExactOrders::found ||
        (outcome == ExactOrders::none ? known.cutoff >= cutoff : known.effort >= effort))
        return known.orders;
    known.cutoff = cutoff;
    known.effort = effort;
    known.orders = exact_orders(home.model(), schedule, cutoff, [&](std::int64_t spent) {
        return run.spend(spent) && (effort -= spent) > 0;
    });
    return known.orders;
}

}  // namespace matsched::cp

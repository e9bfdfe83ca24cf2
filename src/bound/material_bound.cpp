#include "bound/lower_bound.hpp"

#include <map>
#include <numeric>
#include <set>

#include "bound/distances.hpp"
#include "model/reduce.hpp"
#include "model/work_budget.hpp"

namespace matsched {
namespace {

/// What is taken, and neither in stock nor made, must be bought on some offer, and the floor must be held.
constexpr Coverage purchase_coverage{textbook_rules + plant_rules};
/// Two uses that share an order are held at least as many days apart as their starts are periods.
constexpr Coverage chain_coverage{textbook_rules + plant_rules - RuleSet{Rule::clock}};

/// Along a chain of linked uses, each either has another order than the one before, or has been in
/// stock since that one started. This is the dearest such chain, without its first order.
Money dearest_chain(const Model& model, int material, std::vector<int> users, const Distances& distances) {
    const auto& own = model.instance.materials[material];
    std::ranges::sort(users, {}, [&](int user) { return model.tasks[user].rank; });
    std::vector<Money> up_to(users.size());
    for (std::size_t last = 0; last < users.size(); ++last) {
        const Money per_period = own.holding_cost * model.least_use(users[last], material);
        for (std::size_t before = 0; before < last; ++before) {
            const Period gap = distances.between(users[before], users[last]);
            if (gap >= 0)
                up_to[last] =
                    std::max(up_to[last], up_to[before] + std::min(own.order_cost, per_period * gap));
        }
    }
    return std::ranges::max(up_to);
}

/// By material, the dearest chain in any project.
std::vector<Money> dearest_chains(const Model& model) {
    std::vector<Money> chains(model.material_count());
    WorkBudget budget;
    for (const auto& project : model.instance.projects) {
        if (model.regular || !chain_coverage.covers(model.rules)) break;
        if (project.activities.empty() || !budget.affords(Distances::work(model, project))) continue;
        const Distances distances(model, project);
        std::map<int, std::vector<int>> users;
        for (const int activity : project.activities) {
            for (const int material : model.tasks[activity].materials) {
                if (model.least_use(activity, material) > 0) users[material].push_back(activity);
            }
        }
        for (const auto& [material, own] : users) {
            if (budget.affords(std::ssize(own) * std::ssize(own)))
                chains[material] = std::max(chains[material], dearest_chain(model, material, own, distances));
        }
    }
    return chains;
}

/// The floor is at its second level from the lead time on.
Money holding_of_floor(const Model& model, int index, Day end) {
    const auto& material = model.instance.materials[index];
    const Day early = std::min(model.supply.first_arrival(index), end.next());
    return material.holding_cost *
           (material.floor(false) * early.count() + material.floor(true) * days_held(early, end));
}

/// Buying more than is needed can reach a break.
Money cheapest_single_order(const Offer& offer, Quantity needed) {
    const Quantity least = std::max(smallest_order(offer), in_whole_packs(offer, needed));
    Money cost = price(offer, least);
    for (const auto& step : offer.breaks)
        cost = std::min(cost, price(offer, std::max(least, in_whole_packs(offer, step.from))));
    return cost;
}

}  // namespace

Quantity least_bought(const Model& model, int index, Quantity used, Day end) {
    const auto& material = model.instance.materials[index];
    Quantity short_by =
        used + model.supply.floor_at(index, end) - material.initial_stock - most_made(model, index);
    for (const auto& delivery : material.deliveries) short_by -= delivery.quantity;
    return short_by;
}

// Two orders on one offer never cost less than one for both. So there is one order, or there are orders on
// two offers at least, which cost no less than the smallest ones, nor than all units at the lowest price.
Money least_purchase(const Model& model, int material, Quantity used, Day end) {
    const Quantity needed = least_bought(model, material, used, end);
    const auto offers = model.supply.offers(material);
    if (needed <= 0 || offers.empty()) return {};
    Money cost = Money::infinite();
    Money each = Money::infinite();
    for (const auto& offer : offers) each = std::min(each, unit_price(offer, never));
    for (std::size_t one = 0; one < offers.size(); ++one) {
        cost = std::min(cost, cheapest_single_order(offers[one], needed));
        for (const auto& other : offers.first(one)) {
            cost = std::min(cost,
                            std::max(cheapest_single_order(offers[one], 1) + cheapest_single_order(other, 1),
                                     offers[one].order_cost + other.order_cost + each * needed));
        }
    }
    return cost;
}

// Each supplier without whom some material cannot be had sends a truck. Beyond that, each shortage needs an
// order on one of its offers. Several may share that order's truck, so only the dearest of them counts.
Money least_freight(const Model& model, const std::vector<Shortage>& shortages) {
    std::set<std::optional<int>> sending;
    Money freight;
    for (const auto& shortage : shortages) {
        const auto offers = model.supply.offers(shortage.material);
        if (offers.size() == 1 && sending.insert(offers.front().supplier).second)
            freight += offers.front().freight;
    }
    Money dearest;
    for (const auto& [material, purchase] : shortages) {
        Money least = model.supply.offers(material).empty() ? Money() : Money::infinite();
        for (const auto& offer : model.supply.offers(material)) {
            const Money premium = std::max(Money(), cheapest_single_order(offer, 1) - purchase);
            least = std::min(least, premium + (sending.contains(offer.supplier) ? Money() : offer.freight));
        }
        dearest = std::max(dearest, least);
    }
    return freight + dearest;
}

Money MaterialCosts::total() const {
    return std::accumulate(by_material.begin(), by_material.end(), freight);
}

MaterialCosts least_costs_of_materials(const Model& model) {
    MaterialCosts costs{.by_material = std::vector<Money>(model.material_count())};
    if (!purchase_coverage.covers(model.rules)) return costs;
    Period last_finish = 0;
    for (int activity = 0; activity < model.activity_count(); ++activity)
        last_finish = std::max(last_finish, model.earliest_finish(activity));
    const Day end = last_day(model.instance, last_finish);
    std::vector<Shortage> shortages;
    const auto chains = dearest_chains(model);
    for (int index = 0; index < model.material_count(); ++index) {
        const auto& material = model.instance.materials[index];
        Quantity used = 0;
        for (const int user : model.users[index]) used += model.least_use(user, index);
        if (!is_plain(material)) {
            const Money purchase = least_purchase(model, index, used, end);
            costs.by_material[index] = purchase + holding_of_floor(model, index, end);
            if (least_bought(model, index, used, end) > 0) shortages.push_back({index, purchase});
        } else if (used > 0) {
            costs.by_material[index] = material.order_cost + chains[index];
        }
    }
    costs.freight = least_freight(model, shortages);
    return costs;
}

Money least_material_cost(const Model& model) {
    Money cost = least_costs_of_materials(model).total();
    for (int activity = 0; activity < model.activity_count(); ++activity) {
        cost +=
            model.least_over_modes(activity, [&](int mode) { return model.tasks[activity].sure_cost[mode]; });
    }
    return cost;
}

Money lower_bound(const Model& model) {
    return least_time_cost(model) + least_material_cost(model);
}

}  // namespace matsched

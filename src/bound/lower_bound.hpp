#pragma once

#include "model/model.hpp"

namespace matsched {

/// A cost that no plan is below, found in about the time that it takes to read the instance. It is the
/// sum of the two below, each of which is made of terms that stay out where they do not cover the rules.
Money lower_bound(const Model& model);

/// Penalties, bonuses, overhead and work in progress, with each project finishing as early as its links and
/// the best split of each crew allow.
Money least_time_cost(const Model& model);

/// By project, a finish that no plan is before, by its links and with the most that it can have of each crew.
/// After them comes the same for the last finish.
std::vector<Period> least_finishes(const Model& model);

/// What no timing avoids beyond Task::sure_cost.
struct MaterialCosts {
    /// Buying, ordering and holding.
    std::vector<Money> by_material;
    Money freight;

    Money total() const;
};

MaterialCosts least_costs_of_materials(const Model& model);

/// The cheapest modes with their purchases, and the ordering and holding that no timing avoids.
Money least_material_cost(const Model& model);

/// What must be bought of a material, where `used` is taken and the plan lasts until `end`. It may be
/// negative.
Quantity least_bought(const Model& model, int material, Quantity used, Day end);

/// A material that must be bought, with its `least_purchase`.
struct Shortage {
    int material = 0;
    Money purchase;
};

/// The least that the trucks for some shortages add to their purchases: the freight, and what a supplier with
/// less freight asks more for the goods.
Money least_freight(const Model& model, const std::vector<Shortage>& shortages);

/// What buying and ordering a material costs at least, without freight, where `used` is taken and the plan
/// lasts until `end`.
Money least_purchase(const Model& model, int material, Quantity used, Day end);

}  // namespace matsched

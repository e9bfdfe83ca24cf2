#pragma once

#include <optional>

#include "lots/lot_sizer.hpp"

namespace matsched {

/// The lots of every material.
using Lots = std::vector<std::vector<Lot>>;

struct SizedLots {
    Lots lots;
    /// The store did not bind, so no orders are cheaper.
    bool cheapest = true;
};

/// Good orders for a schedule: the cheapest where the store allows them, and otherwise ones that fit.
/// Nothing if it finds none; with minimum orders and a store, some may then still exist.
std::optional<SizedLots> size_lots(const Model& model, const Schedule& schedule);

/// Lets each material in turn take what room the others leave in the store. The lots must fit it.
void improve_lots(const Model& model, const Schedule& schedule, Lots& lots);

/// A material whose cheapest orders are those that keep the least in stock.
Material lean_version(const Material& material);

/// A material that pays `rent` for each unit of space in each period, on top of its holding cost.
Material with_rent(const Material& material, Money rent);

/// A rent under which the materials, each ordered for itself, seldom overfill the store.
Money fair_rent(const Model& model, const Schedule& schedule);

std::vector<Order> to_orders(const Model& model, const Lots& lots);
Lots to_lots(const Model& model, const std::vector<Order>& orders);

}  // namespace matsched

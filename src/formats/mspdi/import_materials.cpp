#include <algorithm>
#include <cmath>

#include "formats/mspdi/import.hpp"
#include "formats/mspdi/pool.hpp"
#include "problem/decimal.hpp"
#include "problem/validate.hpp"

namespace matsched::mspdi {
namespace {

int decimals_for(const Pooled& pooled) {
    int decimals = 0;
    for (const auto& [activity, quantity] : pooled.uses) {
        while (decimals < limits::decimals && !is_whole(quantity * power_of_ten(decimals))) ++decimals;
    }
    return decimals;
}

Money pooled_price(Import& import, const Pooled& pooled) {
    const SourceResource& stated = *pooled.stated;
    const double ticks = stated.rate * Money::ticks_per_unit;
    if (!is_whole(ticks))
        import.sources[pooled.source].notes.add("prices are rounded to four decimals", stated.name);
    for (const auto& [source, repeat] : pooled.repeats) {
        if (repeat->rate == stated.rate) continue;
        import.sources[source].notes.add("materials keep the price that an earlier file gives them",
                                         stated.name);
    }
    return Money::from_ticks(std::llround(ticks));
}

void add_material(Import& import, const Pooled& pooled) {
    Material material{.name = pooled.stated->name,
                      .description = pooled.stated->label,
                      .decimals = decimals_for(pooled),
                      .price = pooled_price(import, pooled)};
    for (const auto& [activity, amount] : pooled.uses) {
        const double steps = amount * power_of_ten(material.decimals);
        if (!is_whole(steps)) import.note(activity, "quantities are rounded up to four decimals");
        const Quantity quantity = std::max<Quantity>(1, round_up(steps));
        import.instance.activities[activity].modes.front().materials.push_back(
            {static_cast<int>(import.instance.materials.size()), quantity});
        // What is used in a period must be in stock the period before, which no order can do for period 0.
        if (import.earliest[activity] == 0 || import.task_of(activity).actual_start)
            material.initial_stock += quantity;
    }
    if (material.initial_stock > 0) {
        import.sources[pooled.source].notes.add(
            "materials for the first day and for begun tasks are taken to be in stock", material.name);
    }
    import.instance.materials.push_back(std::move(material));
}

}  // namespace

void add_materials(Import& import) {
    for (const Pooled& pooled : pool(import, SourceResource::material)) add_material(import, pooled);
}

}  // namespace matsched::mspdi

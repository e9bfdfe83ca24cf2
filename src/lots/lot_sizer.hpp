#pragma once

#include "lots/demand.hpp"
#include "lots/store.hpp"

namespace matsched {

/// Finds the cheapest orders of one material for given uses. It keeps its working memory, so that
/// calls after the first few do not allocate.
///
/// Ordering later or less never raises the stock or the cost. So some cheapest orders each arrive at a
/// step of the demand that the earlier ones leave unmet, and reach either a later step's total or the
/// minimum order. That holds with a store too, and every search over orders relies on it.
class LotSizer {
public:
    /// Purchase, ordering and holding over periods 0 to `end`; infinite where no orders can serve.
    Money cheapest(const Material& material, std::span<const Use> uses, Period end);

    /// The same, with the stock kept within the room that a store has left.
    Money cheapest_within(const Material& material, std::span<const Use> uses, Period end,
                          const Store& store);

    /// The orders behind the last finite cost, in order of time.
    void read_lots(std::vector<Lot>& lots) const;

private:
    /// A way to have ordered `supply` in all, with the last order arriving at `arrives`.
    struct Label {
        Quantity supply = 0;
        Money cost;
        Period arrives = 0;
        int previous = -1;
        /// The next label that first falls short at the same step.
        int sibling = -1;
    };

    Money without_limits(const Material& material, Period end);
    Money with_limits(const Material& material, Period end);
    void extend(const Material& material, Period end, int step, int label);
    void record(int first_unmet, const Label& label);

    Demand demand_;
    /// By step, the most that may have been ordered from it until the next. Empty without a store.
    std::vector<Quantity> most_supply_;
    std::vector<Label> labels_;
    std::vector<int> first_label_;
    std::vector<std::int64_t> intercepts_;
    std::vector<std::int64_t> slopes_;
    int best_label_ = 0;
};

/// The least that one order of a material can be.
inline Quantity smallest_order(const Material& material) {
    const Quantity packs =
        (std::max<Quantity>(material.min_order, 1) + material.pack_size - 1) / material.pack_size;
    return packs * material.pack_size;
}

}  // namespace matsched

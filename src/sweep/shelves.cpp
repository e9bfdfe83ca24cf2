#include "sweep/shelves.hpp"

#include "lots/lot_sizer.hpp"

namespace matsched::sweep {

Stockkeeper::Stockkeeper(const Model& model) : storage_(model.instance.storage) {
    const Period last = model.instance.horizon.value_or(model.horizon);
    for (int index = 0; index < model.material_count(); ++index) {
        const auto& material = model.instance.materials[index];
        Good good{.material = &material, .plain = is_plain(material), .delivered = {0}};
        good.level_must_match = !is_allowance(material) || storage_;
        good.has_minimum = material.min_order > material.pack_size;
        good.smallest_step = good.plain ? never : material.pack_size;
        for (const int user : model.users[index]) {
            for (const int mode : model.tasks[user].modes) {
                const Quantity quantity = model.mode(user, mode).quantity_of(index);
                if (good.plain && quantity > 0) good.smallest_step = std::min(good.smallest_step, quantity);
            }
        }
        for (const auto& delivery : material.deliveries) {
            if (delivery.arrives > last) break;
            good.delivered.resize(delivery.arrives + 1, good.delivered.back());
            good.delivered.back() += delivery.quantity;
        }
        matters_after_work_ = matters_after_work_ || (!good.plain && !is_allowance(material));
        goods_.push_back(std::move(good));
    }
    short_by_.resize(goods_.size());
    stack_.resize((goods_.size() + 1) * goods_.size());
    results_.resize((std::size_t{1} << goods_.size()) * goods_.size());
}

std::vector<Shelf> Stockkeeper::opening_shelves() const {
    std::vector<Shelf> shelves;
    shelves.reserve(goods_.size());
    for (const auto& good : goods_)
        shelves.push_back({.level = static_cast<int>(good.material->initial_stock)});
    return shelves;
}

std::span<const Stockkeeper::Way> Stockkeeper::settle(Period period, std::span<const Shelf> shelves,
                                                      std::span<const Quantity> next_use,
                                                      std::uint32_t wanted) {
    wanted_ = wanted;
    ways_.clear();
    Sums sums{.room = storage_.value_or(0)};
    for (std::size_t index = 0; index < goods_.size(); ++index) {
        const auto& good = goods_[index];
        const auto& material = *good.material;
        const Quantity given =
            shelves[index].level + good.delivered_by(period) - good.delivered_by(period - 1);
        const Quantity short_by = std::max({given, material.floor_at(period), next_use[index]}) - given;
        if (short_by > 0 && (!material.orderable || period < material.lead_time)) return {};
        const Quantity pack = material.pack_size;
        short_by_[index] = pack == 1 ? short_by : (short_by + pack - 1) / pack * pack;
        stack_[index] = {shelves[index].room, static_cast<int>(given - next_use[index]), shelves[index].age};
        if (period < 0) continue;
        sums.cost += material.holding_cost * given;
        if (storage_) sums.room -= material.space * given;
    }
    choose(0, sums);
    return ways_;
}

void Stockkeeper::choose(int index, Sums sums) {
    if (sums.room < 0) return;
    while (index < std::ssize(goods_) && short_by_[index] == 0) ++index;
    if (index == std::ssize(goods_)) return finish(sums);
    const auto& good = goods_[index];
    const auto& material = *good.material;
    const bool joined = join_last_order(index, sums);
    if (joined && material.holding_cost == Money() && !storage_ && !good.has_minimum) return;
    stack_[top_ + index].age = 0;
    stack_[top_ + index].room = storage_.value_or(0);
    sums.cost += material.order_cost;
    sums.ordered |= 1U << index;
    receive(index, good.has_minimum ? std::max(short_by_[index], smallest_order(material)) : short_by_[index],
            sums);
    choose(index + 1, sums);
}

/// Goes on with the shortage added to the last order, on a copy of the shelves, if that can pay.
bool Stockkeeper::join_last_order(int index, Sums sums) {
    const Period age = stack_[top_ + index].age;
    if (age == Shelf::closed) return false;
    const auto& good = goods_[index];
    const Money holding = good.material->holding_cost * (short_by_[index] * age);
    if (holding >= good.material->order_cost && !good.has_minimum) return false;
    const std::size_t count = goods_.size();
    std::copy_n(&stack_[top_], count, &stack_[top_ + count]);
    top_ += count;
    const bool fits = leaves_room_since_last_order(index, {&stack_[top_], count});
    if (fits) {
        sums.cost += holding;
        receive(index, short_by_[index], sums);
        choose(index + 1, sums);
    }
    top_ -= count;
    return fits;
}

void Stockkeeper::receive(int index, Quantity quantity, Sums& sums) {
    const auto& material = *goods_[index].material;
    stack_[top_ + index].level += static_cast<int>(quantity);
    sums.cost += (material.price + material.holding_cost) * quantity;
    if (storage_) sums.room -= material.space * quantity;
}

/// The added units lie in the store from that order's arrival until now. An order that arrived no
/// earlier loses as much room; an older one has at most the room that this one has left.
bool Stockkeeper::leaves_room_since_last_order(int index, std::span<Shelf> shelves) const {
    if (!storage_) return true;
    const std::int64_t taken = goods_[index].material->space * short_by_[index];
    const Shelf own = shelves[index];
    if (own.room < taken) return false;
    for (auto& shelf : shelves) {
        if (shelf.age == 0) continue;
        shelf.room = shelf.age <= own.age ? shelf.room - taken : std::min(shelf.room, own.room - taken);
    }
    return true;
}

void Stockkeeper::finish(const Sums& sums) {
    const auto shelves = std::span(results_).subspan(ways_.size() * goods_.size(), goods_.size());
    for (std::size_t index = 0; index < goods_.size(); ++index) {
        const auto& good = goods_[index];
        const auto& material = *good.material;
        Shelf shelf = stack_[top_ + index];
        if (shelf.age != Shelf::closed) {
            ++shelf.age;
            shelf.room = std::min(shelf.room, sums.room);
            const bool needed = !good.plain || (wanted_ >> index & 1) != 0;
            const bool fits = !storage_ || shelf.room >= material.space * good.smallest_step;
            const bool pays = good.has_minimum ||
                              material.holding_cost * (good.smallest_step * shelf.age) < material.order_cost;
            if (!needed || !fits || !pays) shelf = {.level = shelf.level};
        }
        shelves[index] = shelf;
    }
    ways_.push_back({sums.cost, sums.ordered, shelves});
}

Money Stockkeeper::least_cost(Period period, Period end, std::span<const Shelf> shelves,
                              std::span<const Quantity> still_needed) const {
    Money cost;
    for (std::size_t index = 0; index < goods_.size(); ++index) {
        const auto& good = goods_[index];
        if (good.plain) continue;
        const auto& material = *good.material;
        const Quantity to_come = good.delivered.back() - good.delivered_by(period - 2);
        const Quantity short_by =
            still_needed[index] + material.floor_at(end) - shelves[index].level - to_come;
        cost += material.holding_cost * (material.floor_at(period - 1) * (end - period + 2));
        if (short_by <= 0) continue;
        if (!material.orderable) return Money::infinite();
        cost +=
            material.price * short_by + (shelves[index].age == Shelf::closed ? material.order_cost : Money());
    }
    return cost;
}

// With equal levels both have the same needs ahead, and `own` can order as the others do. More room for
// each material is enough whichever order is older: among the orders that lie in the store in any one
// period, the others' youngest has room for all their additions, and ours has no less.
Money Stockkeeper::handicap(std::span<const Shelf> own, std::span<const Shelf> others) const {
    Money extra;
    for (std::size_t index = 0; index < goods_.size(); ++index) {
        const auto& good = goods_[index];
        const Shelf mine = own[index];
        const Shelf theirs = others[index];
        if (good.level_must_match ? mine.level != theirs.level : mine.level < theirs.level)
            return Money::infinite();
        if (theirs.age == Shelf::closed) continue;
        const Money holding = good.material->holding_cost;
        const bool as_young = mine.age <= theirs.age || (holding == Money() && mine.age != Shelf::closed);
        if (as_young && mine.room >= theirs.room) continue;
        if (good.has_minimum) return Money::infinite();
        extra += good.material->order_cost - holding * (good.smallest_step * theirs.age);
    }
    return extra;
}

}  // namespace matsched::sweep

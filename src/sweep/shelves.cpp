#include "sweep/shelves.hpp"

namespace matsched::sweep {

Stockkeeper::Stockkeeper(const Model& model) : storage_(model.instance.storage) {
    const Period last = model.instance.horizon.value_or(model.horizon);
    for (int index = 0; index < model.material_count(); ++index) {
        const auto& material = model.instance.materials[index];
        Good good{.material = &material, .plain = is_plain(material), .delivered = {0}};
        good.level_must_match = !is_allowance(material) || storage_;
        if (good.plain) good.smallest_step = never;
        for (const int user : model.users[index]) {
            for (const int mode : model.tasks[user].modes) {
                const Quantity quantity = model.mode(user, mode).quantity_of(index);
                if (quantity > 0) good.smallest_step = std::min(good.smallest_step, quantity);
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
    for (const auto& good : goods_) shelves.push_back({.level = static_cast<int>(good.material->initial_stock)});
    return shelves;
}

std::span<const Stockkeeper::Way> Stockkeeper::settle(Period period, std::span<const Shelf> shelves,
                                                      std::span<const Quantity> next_use, std::uint32_t wanted) {
    period_ = period;
    wanted_ = wanted;
    room_ = storage_.value_or(0);
    ways_.clear();
    Money cost;
    for (std::size_t index = 0; index < goods_.size(); ++index) {
        const auto& good = goods_[index];
        const auto& material = *good.material;
        const Quantity given = shelves[index].level + good.delivered_by(period) - good.delivered_by(period - 1);
        const Quantity stock = std::max({given, material.floor_at(period), next_use[index]});
        short_by_[index] = stock - given;
        if (stock > given && (!material.orderable || period < material.lead_time)) return {};
        stack_[index] = {shelves[index].room, static_cast<int>(stock - next_use[index]), shelves[index].age};
        if (period < 0) continue;
        cost += material.price * short_by_[index] + material.holding_cost * stock;
        if (storage_) room_ -= material.space * stock;
    }
    if (room_ >= 0) choose(0, cost, 0);
    return ways_;
}

void Stockkeeper::choose(int index, Money cost, std::uint32_t ordered) {
    const std::size_t count = goods_.size();
    while (index < std::ssize(goods_) && short_by_[index] == 0) ++index;
    if (index == std::ssize(goods_)) return finish(cost, ordered);
    const auto& material = *goods_[index].material;
    const Period age = stack_[top_ + index].age;
    if (age != Shelf::closed) {
        const Money holding = material.holding_cost * (short_by_[index] * age);
        std::copy_n(&stack_[top_], count, &stack_[top_ + count]);
        top_ += count;
        const bool joins = holding < material.order_cost && enlarge_last_order(index, {&stack_[top_], count});
        if (joins) choose(index + 1, cost + holding, ordered);
        top_ -= count;
        if (joins && holding == Money() && !storage_) return;
    }
    stack_[top_ + index].age = 0;
    stack_[top_ + index].room = storage_.value_or(0);
    choose(index + 1, cost + material.order_cost, ordered | 1U << index);
}

/// The added units lie in the store from that order's arrival until now. An order that arrived no
/// earlier loses as much room; an older one has at most the room that this one has left.
bool Stockkeeper::enlarge_last_order(int index, std::span<Shelf> shelves) const {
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

void Stockkeeper::finish(Money cost, std::uint32_t ordered) {
    const auto shelves = std::span(results_).subspan(ways_.size() * goods_.size(), goods_.size());
    for (std::size_t index = 0; index < goods_.size(); ++index) {
        const auto& good = goods_[index];
        const auto& material = *good.material;
        Shelf shelf = stack_[top_ + index];
        if (shelf.age != Shelf::closed) {
            ++shelf.age;
            shelf.room = std::min(shelf.room, room_);
            const bool needed = !good.plain || (wanted_ >> index & 1) != 0;
            const bool fits = !storage_ || shelf.room >= material.space * good.smallest_step;
            const bool pays = material.holding_cost * (good.smallest_step * shelf.age) < material.order_cost;
            if (!needed || !fits || !pays) shelf = {.level = shelf.level};
        }
        shelves[index] = shelf;
    }
    ways_.push_back({cost, ordered, shelves});
}

Money Stockkeeper::least_cost(Period period, Period end, std::span<const Shelf> shelves,
                              std::span<const Quantity> still_needed) const {
    Money cost;
    for (std::size_t index = 0; index < goods_.size(); ++index) {
        const auto& good = goods_[index];
        if (good.plain) continue;
        const auto& material = *good.material;
        const Quantity to_come = good.delivered.back() - good.delivered_by(period - 2);
        const Quantity short_by = still_needed[index] + material.floor_at(end) - shelves[index].level - to_come;
        cost += material.holding_cost * (material.floor_at(period - 1) * (end - period + 2));
        if (short_by <= 0) continue;
        if (!material.orderable) return Money::infinite();
        cost += material.price * short_by + (shelves[index].age == Shelf::closed ? material.order_cost : Money());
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
        if (good.level_must_match ? mine.level != theirs.level : mine.level < theirs.level) return Money::infinite();
        if (theirs.age == Shelf::closed) continue;
        const Money holding = good.material->holding_cost;
        const bool as_young = mine.age <= theirs.age || (holding == Money() && mine.age != Shelf::closed);
        if (as_young && mine.room >= theirs.room) continue;
        extra += good.material->order_cost - holding * (good.smallest_step * theirs.age);
    }
    return extra;
}

}  // namespace matsched::sweep

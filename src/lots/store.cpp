#include "lots/store.hpp"

namespace matsched {

void Store::list_changes(const Material& material, std::span<const Use> uses, std::span<const Lot> lots,
                         std::int64_t weight) const {
    own_.assign(1, {0, material.initial_stock * weight});
    auto use = uses.begin();
    auto lot = lots.begin();
    auto delivery = material.deliveries.begin();
    while (true) {
        const Period period =
            std::min({use != uses.end() ? use->start : never, lot != lots.end() ? lot->arrives : never,
                      delivery != material.deliveries.end() ? delivery->arrives : never});
        if (period != own_.back().period) own_.push_back({period, 0});
        if (period == never) return;
        Quantity net = 0;
        for (; use != uses.end() && use->start == period; ++use) net -= use->quantity;
        for (; lot != lots.end() && lot->arrives == period; ++lot) net += lot->quantity;
        for (; delivery != material.deliveries.end() && delivery->arrives == period; ++delivery) {
            net += delivery->quantity;
        }
        own_.back().amount += net * weight;
    }
}

void Store::change(const Material& material, std::span<const Use> uses, std::span<const Lot> lots,
                   std::int64_t weight) {
    list_changes(material, uses, lots, weight);
    merged_.clear();
    auto old = changes_.begin();
    for (Change own : own_) {
        const auto first = old;
        while (old != changes_.end() && old->period < own.period) ++old;
        merged_.insert(merged_.end(), first, old);
        if (old != changes_.end() && old->period == own.period) own.amount += (old++)->amount;
        if (own.amount != 0) merged_.push_back(own);
    }
    changes_.swap(merged_);
}

double Store::overflow(Period end) const {
    double lacking = 0;
    std::int64_t held = 0;
    for (std::size_t index = 0; index < changes_.size() && changes_[index].period <= end; ++index) {
        held += changes_[index].amount;
        if (held <= capacity_) continue;
        const Period until =
            index + 1 < changes_.size() ? std::min(changes_[index + 1].period, end + 1) : end + 1;
        lacking += static_cast<double>(held - capacity_) * (until - changes_[index].period);
    }
    return lacking;
}

bool Store::limit_supply(const Material& material, std::span<const Use> uses, std::span<const Step> steps,
                         Period end, std::vector<Quantity>& most_supply) const {
    most_supply.clear();
    if (material.space == 0) return true;
    list_changes(material, uses, {}, material.space);
    auto own = own_.begin();
    auto other = changes_.begin();
    // The room that would be left without any order, which is as much as the orders may take.
    std::int64_t room = capacity_;
    Period period = 0;
    for (std::size_t step = 0; step <= steps.size(); ++step) {
        const Period until = step < steps.size() ? steps[step].due : end + 1;
        std::int64_t least = std::numeric_limits<std::int64_t>::max();
        while (period < until) {
            if (own->period == period) room -= (own++)->amount;
            if (other != changes_.end() && other->period == period) room -= (other++)->amount;
            least = std::min(least, room);
            period = std::min({until, own->period, other != changes_.end() ? other->period : never});
        }
        if (least < 0) return false;
        if (step > 0) most_supply.push_back(least / material.space);
    }
    return true;
}

}  // namespace matsched

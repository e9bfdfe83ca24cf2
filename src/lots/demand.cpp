#include "lots/demand.hpp"

namespace matsched {
namespace {

/// The sum of the quantities up to a period, for periods that never fall.
template <class Event, Period Event::*Time>
class RunningTotal {
public:
    explicit RunningTotal(std::span<const Event> events) : events_(events) {}

    Quantity up_to(Period period) {
        for (; next_ < events_.size() && events_[next_].*Time <= period; ++next_)
            total_ += events_[next_].quantity;
        return total_;
    }

private:
    std::span<const Event> events_;
    std::size_t next_ = 0;
    Quantity total_ = 0;
};

std::int64_t unit_periods_without_orders(const Material& material, std::span<const Use> uses, Period end) {
    std::int64_t held = material.initial_stock * (end + 1);
    for (const auto& delivery : material.deliveries) {
        held += delivery.quantity * std::max(0, end + 1 - delivery.arrives);
    }
    for (const auto& use : uses) held -= use.quantity * (end + 1 - use.start);
    return held;
}

}  // namespace

bool Demand::assign(const Material& material, std::span<const Use> uses, Period end) {
    if (steps_.size() < 2 * uses.size() + 2) steps_.resize(2 * uses.size() + 2);
    return is_plain(material) ? assign_plain(material, uses, end) : assign_general(material, uses, end);
}

bool Demand::assign_plain(const Material& material, std::span<const Use> uses, Period end) {
    // This is local search's innermost loop, so it avoids a branch that is hard to predict: a use
    // overwrites the step before it where they share a period.
    std::size_t count = 0;
    Period last = -never;
    Quantity total = 0;
    std::int64_t held = 0;
    for (const auto& use : uses) {
        if (use.quantity == 0) [[unlikely]]
            continue;
        count += use.start != last ? 1 : 0;
        last = use.start;
        total += use.quantity;
        held -= use.quantity * (end + 1 - use.start);
        steps_[count - 1] = {use.start - 1, total};
    }
    count_ = count;
    holding_without_orders_ = material.holding_cost * held;
    return count == 0 || steps_[0].due >= material.lead_time;
}

// Supply up to a period must cover the use so far with the floor on top, and also the next period's
// use. That rises only the period before a use, in the period of a use, and where the floor steps up.
bool Demand::assign_general(const Material& material, std::span<const Use> uses, Period end) {
    count_ = 0;
    holding_without_orders_ = material.holding_cost * unit_periods_without_orders(material, uses, end);
    RunningTotal<Use, &Use::start> used(uses);
    RunningTotal<Delivery, &Delivery::arrives> delivered(material.deliveries);
    Quantity total = 0;
    Period visited = -2;
    const auto visit = [&](Period period) {
        if (period <= visited || period > end) return true;
        visited = period;
        const Quantity kept = period < 0 ? 0 : used.up_to(period) + material.floor_at(period);
        const Quantity short_by = std::max(kept, RunningTotal(used).up_to(period + 1)) -
                                  material.initial_stock - delivered.up_to(period);
        if (short_by <= total) return true;
        const Quantity pack = material.pack_size;
        total = pack == 1 ? short_by : (short_by + pack - 1) / pack * pack;
        steps_[count_++] = {period, total};
        return material.orderable && period >= material.lead_time;
    };
    for (const auto& use : uses) {
        if (material.lead_time < use.start && !visit(material.lead_time)) return false;
        if (!visit(use.start - 1) || !visit(use.start)) return false;
    }
    return visit(material.lead_time);
}

std::vector<Use> uses_of(const Model& model, int material, const Schedule& schedule) {
    std::vector<Use> uses;
    uses.reserve(model.users[material].size());
    for (const int user : model.users[material]) {
        uses.push_back(
            {schedule[user].start, user, model.mode(user, schedule[user].mode).quantity_of(material)});
    }
    std::ranges::stable_sort(uses, {}, &Use::start);
    return uses;
}

}  // namespace matsched

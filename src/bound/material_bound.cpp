#include "bound/lower_bound.hpp"

namespace matsched {
namespace {

/// The longest paths between the starts of one project's activities, by the links within it.
class Distances {
public:
    static constexpr Period unlinked = -never;

    /// Beyond this the table is too slow to fill, and the bound does without.
    static constexpr std::size_t most_activities = 2000;

    Distances(const Model& model, const Project& project)
        : first_(project.activities.front()),
          count_(project.activities.size()),
          table_(count_ * count_, unlinked) {
        auto activities = project.activities;
        std::ranges::sort(activities, {}, [&](int activity) { return model.tasks[activity].rank; });
        for (const int activity : activities) {
            Period* row = &table_[(activity - first_) * count_];
            row[activity - first_] = 0;
            for (const auto& link : model.instance.activities[activity].after) {
                if (model.project_of(link.predecessor) != model.project_of(activity)) continue;
                const Period distance = model.least_distance(link, activity);
                if (distance < 0) continue;
                const Period* before = &table_[(link.predecessor - first_) * count_];
                for (std::size_t from = 0; from < count_; ++from)
                    row[from] = std::max(row[from], before[from] + distance);
            }
        }
    }

    /// Negative where no path leads from one to the other.
    Period between(int from, int to) const { return table_[(to - first_) * count_ + (from - first_)]; }

private:
    int first_;
    std::size_t count_;
    std::vector<Period> table_;
};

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
    std::vector<std::vector<int>> users(model.material_count());
    for (const auto& project : model.instance.projects) {
        if (project.activities.empty() || project.activities.size() > Distances::most_activities ||
            model.regular)
            continue;
        const Distances distances(model, project);
        for (const int activity : project.activities) {
            for (const int material : model.tasks[activity].materials) {
                if (model.least_use(activity, material) > 0) users[material].push_back(activity);
            }
        }
        for (int material = 0; material < model.material_count(); ++material) {
            if (users[material].empty()) continue;
            chains[material] =
                std::max(chains[material], dearest_chain(model, material, users[material], distances));
            users[material].clear();
        }
    }
    return chains;
}

/// The floor is at its second level from the lead time on.
Money holding_of_floor(const Material& material, Period end) {
    const Period early = std::min(material.lead_time, end + 1);
    return material.holding_cost *
           (material.floor_at(0) * early + material.floor_at(end) * (end + 1 - early));
}

}  // namespace

Money least_purchase(const Material& material, Quantity used, Period end) {
    Quantity short_by = used + material.floor_at(end) - material.initial_stock;
    for (const auto& delivery : material.deliveries) short_by -= delivery.quantity;
    if (short_by <= 0 || !material.orderable) return {};
    const Quantity packs =
        (std::max(short_by, material.min_order) + material.pack_size - 1) / material.pack_size;
    return material.order_cost + material.price * (packs * material.pack_size);
}

Money least_material_cost(const Model& model) {
    Money cost;
    Period end = model.instance.horizon.value_or(0);
    for (int activity = 0; activity < model.activity_count(); ++activity) {
        cost +=
            model.least_over_modes(activity, [&](int mode) { return model.tasks[activity].sure_cost[mode]; });
        end = std::max(end, model.earliest_finish(activity));
    }
    const auto chains = dearest_chains(model);
    for (int index = 0; index < model.material_count(); ++index) {
        const auto& material = model.instance.materials[index];
        Quantity used = 0;
        for (const int user : model.users[index]) used += model.least_use(user, index);
        if (!is_plain(material)) {
            cost += least_purchase(material, used, end) + holding_of_floor(material, end);
        } else if (used > 0) {
            cost += material.order_cost + chains[index];
        }
    }
    return cost;
}

Money lower_bound(const Model& model) {
    return least_time_cost(model) + least_material_cost(model);
}

}  // namespace matsched

#include "differential/variants.hpp"

#include <algorithm>
#include <numeric>

namespace matsched::test {
namespace {

/// Shuffles and renames the parts, and returns each one's new place by its old.
template <class Part>
std::vector<int> reorder(std::vector<Part>& parts, Random& random) {
    std::vector<int> places(parts.size());
    std::iota(places.begin(), places.end(), 0);
    random.shuffle(places);
    const auto old = parts;
    for (std::size_t index = 0; index < old.size(); ++index) {
        parts[places[index]] = old[index];
        parts[places[index]].name = std::to_string(random.next());
    }
    return places;
}

void reverse_modes(Activity& activity) {
    std::ranges::reverse(activity.modes);
    if (activity.fixed_mode)
        activity.fixed_mode = static_cast<int>(activity.modes.size()) - 1 - *activity.fixed_mode;
}

}  // namespace

Instance shuffled(const Instance& instance, Random& random) {
    Instance other = instance;
    const auto resources = reorder(other.resources, random);
    const auto materials = reorder(other.materials, random);
    const auto projects = reorder(other.projects, random);
    std::vector<int> activities(instance.activities.size());
    other.activities.clear();
    for (auto& project : other.projects) {
        for (auto& share : project.fixed_shares) share.resource = resources[share.resource];
        random.shuffle(project.activities);
        for (int& index : project.activities) {
            other.activities.push_back(instance.activities[index]);
            index = activities[index] = static_cast<int>(other.activities.size()) - 1;
        }
    }
    for (auto& activity : other.activities) {
        activity.name = std::to_string(random.next());
        activity.project = projects[activity.project];
        random.shuffle(activity.after);
        for (auto& link : activity.after) link.predecessor = activities[link.predecessor];
        for (auto& mode : activity.modes) mode.renumber(resources, materials);
        if (random.chance(0.5)) reverse_modes(activity);
    }
    return other;
}

Instance with_money_times(Instance instance, std::int64_t factor) {
    const auto scale = [&](auto&... amounts) { ((amounts = amounts * factor), ...); };
    scale(instance.overhead);
    for (auto& material : instance.materials)
        scale(material.price, material.order_cost, material.holding_cost);
    for (auto& project : instance.projects) scale(project.bonus, project.penalty);
    for (auto& activity : instance.activities) {
        for (auto& mode : activity.modes) scale(mode.cost);
    }
    return instance;
}

}  // namespace matsched::test

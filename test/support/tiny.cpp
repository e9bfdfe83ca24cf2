#include "support/tiny.hpp"

#include <algorithm>

namespace matsched::test {
namespace {

Money tiny_cost(Random& random, int most) {
    return random.chance(0.25) ? Money() : Money::whole(random.between(1, most));
}

Resource tiny_resource(Random& random, int projects, int room) {
    Resource resource{.capacity = random.between(3, 5)};
    resource.policy = random.chance(0.35) ? Policy::shared : Policy::dedicated;
    if (resource.policy == Policy::dedicated) resource.capacity += 2 * (projects - 1);
    resource.turnaround = random.chance(0.25) ? 1 : 0;
    for (Period from = 0; random.chance(0.2);) {
        from += random.between(1, 2 * room);
        resource.capacity_changes.push_back({from, random.between(0, resource.capacity + 1)});
    }
    return resource;
}

Mode tiny_mode(Random& random, const Instance& instance) {
    Mode mode{.duration = random.chance(0.15) ? 0 : random.between(1, 3)};
    if (random.chance(0.4)) mode.cost = tiny_cost(random, 9);
    for (int resource = 0; resource < std::ssize(instance.resources); ++resource) {
        if (random.chance(0.7)) mode.resources.push_back({resource, random.between(1, 3)});
    }
    for (int material = 0; material < std::ssize(instance.materials); ++material) {
        if (random.chance(0.65)) mode.materials.push_back({material, random.between(1, 3)});
    }
    return mode;
}

void add_tiny_activity(Random& random, Instance& instance, int project, int room) {
    const int index = static_cast<int>(instance.activities.size());
    const double rarely = 0.1 / room;
    Activity activity{.name = "a" + std::to_string(index), .project = project};
    for (int modes = random.between(1, 2); modes > 0; --modes)
        activity.modes.push_back(tiny_mode(random, instance));
    if (random.chance(0.15)) activity.release = random.between(1, 3 * room);
    if (random.chance(rarely)) activity.deadline = random.between(3 * room, 8 * room);
    if (random.chance(rarely / 2)) activity.fixed_start = random.between(2 * room - 2, 5 * room);
    if (random.chance(0.05)) activity.fixed_mode = random.below(activity.modes.size());
    for (int before = std::max(0, index - 4); before < index; ++before) {
        if (!random.chance(instance.activities[before].project == project ? 0.4 : 0.15)) continue;
        Link link{before};
        if (random.chance(0.4)) link.type = static_cast<LinkType>(random.below(4));
        if (random.chance(0.3)) link.lag = random.between(-3, 2);
        activity.after.push_back(link);
    }
    instance.projects[project].activities.push_back(index);
    instance.activities.push_back(std::move(activity));
}

Project tiny_project(Random& random, const Instance& instance, int room) {
    Project project{.name = "p" + std::to_string(instance.projects.size()),
                    .due = random.between(-1, 7 * room)};
    project.bonus = tiny_cost(random, 8);
    project.penalty = tiny_cost(random, 8);
    if (random.chance(0.2)) project.release = random.between(1, 2);
    if (random.chance(0.1)) project.deadline = random.between(5 * room, 9 * room);
    if (!instance.resources.empty() && instance.resources[0].policy == Policy::dedicated &&
        random.chance(0.08)) {
        project.fixed_shares.push_back({0, random.between(2, 3)});
    }
    return project;
}

}  // namespace

Material tiny_material(Random& random) {
    Material material{.price = tiny_cost(random, 3)};
    material.order_cost = tiny_cost(random, 20);
    material.holding_cost = tiny_cost(random, 2);
    material.lead_time = random.chance(0.5) ? 0 : random.between(1, 3);
    material.space = random.chance(0.7) ? 1 : random.between(0, 2);
    if (random.chance(0.4)) return material;
    if (random.chance(0.4)) material.safety_stock = random.between(1, 2);
    if (random.chance(0.5)) material.initial_stock = random.between(1, 4);
    if (random.chance(0.3)) material.min_order = random.between(2, 5);
    if (random.chance(0.3)) material.pack_size = random.between(2, 3);
    if (random.chance(0.3)) material.deliveries.push_back({random.between(0, 5), 2});
    if (random.chance(0.15)) {
        material.orderable = false;
        material.initial_stock += 3;
    }
    return material;
}

Instance tiny_instance(std::uint64_t seed, TinyShape shape) {
    Random random(seed);
    Instance instance{.name = "tiny"};
    const int projects = random.between(1, 3);
    if (random.chance(0.4)) instance.horizon = random.between(6 * shape.room, 10 * shape.room);
    if (random.chance(0.4)) instance.storage = random.between(3, 9) + 4 * (shape.room - 1);
    if (random.chance(0.3)) instance.overhead = tiny_cost(random, 4);
    for (int count = random.between(0, 2); count > 0; --count) {
        instance.resources.push_back(tiny_resource(random, projects, shape.room));
        instance.resources.back().name = "r" + std::to_string(count);
    }
    for (int count = random.chance(0.1) ? 0 : random.between(1, 2); count > 0; --count) {
        instance.materials.push_back(tiny_material(random));
        instance.materials.back().name = "m" + std::to_string(count);
    }
    for (int project = 0; project < projects; ++project)
        instance.projects.push_back(tiny_project(random, instance, shape.room));
    std::vector<int> owners(shape.activities);
    for (int& owner : owners) owner = random.below(projects);
    std::ranges::sort(owners);
    for (const int owner : owners) add_tiny_activity(random, instance, owner, shape.room);
    return instance;
}

Instance tiny_regular_instance(std::uint64_t seed, TinyShape shape) {
    Instance instance = tiny_instance(seed, shape);
    Random random(~seed);
    instance.storage.reset();
    for (auto& material : instance.materials) {
        material = {.name = material.name, .price = material.price};
        if (random.chance(0.3)) continue;
        material.orderable = false;
        material.initial_stock = random.between(shape.activities, 2 * shape.activities);
    }
    return instance;
}

Instance single_project(const std::vector<Mode>& modes) {
    Instance instance{.name = "single", .projects = {{.name = "job"}}};
    for (const auto& mode : modes) {
        const int index = static_cast<int>(instance.activities.size());
        instance.projects[0].activities.push_back(index);
        instance.activities.push_back({.name = "a" + std::to_string(index), .modes = {mode}});
    }
    return instance;
}

}  // namespace matsched::test

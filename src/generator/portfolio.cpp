#include "generator/portfolio.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "problem/errors.hpp"

namespace matsched {
namespace {

/// The index of the item with this name, which is `fresh` if there was none.
template <class Item>
int find_or_add(std::vector<Item>& items, const Item& fresh) {
    const int index = std::ranges::find(items, fresh.name, &Item::name) - items.begin();
    if (index == items.size()) items.push_back(fresh);
    return index;
}

/// Where each of the source's resources is in the portfolio.
std::vector<int> join_resources(Instance& portfolio, const Instance& source) {
    std::vector<int> indices;
    for (const auto& resource : source.resources) {
        indices.push_back(find_or_add(portfolio.resources, {.name = resource.name}));
        auto& joined = portfolio.resources[indices.back()];
        joined.capacity += resource.peak_capacity();
        joined.turnaround = std::max(joined.turnaround, resource.turnaround);
    }
    return indices;
}

std::vector<int> join_materials(Instance& portfolio, const Instance& source) {
    std::vector<int> indices;
    for (const auto& material : source.materials) {
        if (material.decimals > 0) {
            throw InputError(
                fmt::format("{}: material \"{}\" has decimal quantities; --from needs whole ones",
                            source.name, material.name));
        }
        indices.push_back(find_or_add(portfolio.materials, {.name = material.name}));
    }
    return indices;
}

void join_source(Instance& portfolio, const Instance& source) {
    const auto resources = join_resources(portfolio, source);
    const auto materials = join_materials(portfolio, source);
    const int first_project = portfolio.projects.size();
    const int first_activity = portfolio.activities.size();
    for (const auto& project : source.projects) {
        portfolio.projects.push_back({.name = fmt::format("P{}", portfolio.projects.size() + 1),
                                      .description = fmt::format("{} of {}", project.name, source.name),
                                      .release = project.release});
    }
    for (auto activity : source.activities) {
        activity.project += first_project;
        activity.deadline = activity.fixed_start = activity.fixed_mode = std::nullopt;
        for (auto& link : activity.after) link.predecessor += first_activity;
        for (auto& mode : activity.modes) mode.renumber(resources, materials);
        portfolio.projects[activity.project].activities.push_back(portfolio.activities.size());
        portfolio.activities.push_back(std::move(activity));
    }
}

}  // namespace

Instance join_networks(const std::vector<Instance>& sources) {
    Instance portfolio;
    for (const auto& source : sources) join_source(portfolio, source);
    return portfolio;
}

}  // namespace matsched

#include <limits>
#include <map>

#include "problem/check/judge.hpp"

namespace matsched::checking {
namespace {

/// A resource is held past the plan's end, by its turnaround.
constexpr Period for_ever = std::numeric_limits<Period>::max();

struct Load {
    Profile together;
    std::map<int, Profile> by_project;
};

std::vector<Load> loads_of(const Judge& judge) {
    std::vector<Load> loads(judge.instance.resources.size());
    for (int activity = 0; activity < std::ssize(judge.instance.activities); ++activity) {
        if (judge.mode(activity).duration == 0) continue;
        const int project = judge.instance.activities[activity].project;
        for (const auto& [resource, units] : judge.mode(activity).resources) {
            for (Profile* profile : {&loads[resource].together, &loads[resource].by_project[project]}) {
                profile->add(judge.start(activity), units);
                profile->add(judge.finish(activity) + judge.instance.resources[resource].turnaround, -units);
            }
        }
    }
    return loads;
}

void check_split(Judge& judge, int index) {
    const auto& resource = judge.instance.resources[index];
    std::int64_t sum = 0;
    for (int project = 0; project < std::ssize(judge.instance.projects); ++project) {
        const auto& name = judge.instance.projects[project].name;
        const Units share = judge.plan.shares[project][index];
        sum += share;
        if (share < 0) judge.report("{} has a negative share of {}: {}", name, resource.name, share);
        for (const auto& fixed : judge.instance.projects[project].fixed_shares) {
            if (fixed.resource != index || fixed.units == share) continue;
            judge.report("{} has a share of {} of {}, but it is fixed at {}", name, share, resource.name,
                         fixed.units);
        }
    }
    if (sum > resource.peak_capacity()) {
        judge.report("the shares of {} add up to {}, above its capacity of {}", resource.name, sum,
                     resource.peak_capacity());
    }
}

void check_share(Judge& judge, int resource, int project, Profile& load) {
    const Units share = judge.plan.shares[project][resource];
    for (const auto& run : load.runs_above(share < 0 ? 0 : share, for_ever)) {
        judge.report("{} is overloaded in {}: {} holds up to {}, and its share is {}",
                     judge.instance.resources[resource].name, judge.periods(run.first, run.last),
                     judge.instance.projects[project].name, amount_text(run.level, 0), share);
    }
}

void check_capacity(Judge& judge, const Resource& resource, Profile excess) {
    Units capacity = resource.capacity;
    excess.add(0, -capacity);
    for (const auto& change : resource.capacity_changes) {
        excess.add(change.from, capacity - change.capacity);
        capacity = change.capacity;
    }
    for (const auto& run : excess.runs_above(0, for_ever)) {
        judge.report("{} is overloaded in {}, by up to {} above its capacity", resource.name,
                     judge.periods(run.first, run.last), amount_text(run.level, 0));
    }
}

}  // namespace

void check_resources(Judge& judge) {
    auto loads = loads_of(judge);
    for (int index = 0; index < std::ssize(loads); ++index) {
        const auto& resource = judge.instance.resources[index];
        if (resource.policy == Policy::dedicated) {
            check_split(judge, index);
            for (auto& [project, load] : loads[index].by_project) check_share(judge, index, project, load);
            // The shares already keep the sum within a capacity that never changes.
            if (resource.capacity_changes.empty()) continue;
        }
        check_capacity(judge, resource, std::move(loads[index].together));
    }
}

}  // namespace matsched::checking

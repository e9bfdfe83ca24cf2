#include <fmt/format.h>

#include "bound/lower_bound.hpp"
#include "cp/branch_and_bound.hpp"
#include "heuristic/construct.hpp"
#include "search/stages.hpp"
#include "search/strategy.hpp"

namespace matsched {
namespace {

/// Projects that the second phase schedules together: as a rule one, but more where they share a
/// resource, are linked, or draw on the same material that cannot be ordered.
std::vector<std::vector<int>> independent_sets(const Layout& layout) {
    const Model& model = layout.model();
    std::vector<int> set_of(model.project_count());
    for (int project = 0; project < model.project_count(); ++project) set_of[project] = layout.group_of_project(project);
    for (int material = 0; material < model.material_count(); ++material) {
        if (model.instance.materials[material].orderable) continue;
        for (const int user : model.users[material]) {
            const int joined = set_of[model.project_of(model.users[material].front())];
            std::ranges::replace(set_of, int{set_of[model.project_of(user)]}, joined);
        }
    }
    std::vector<std::vector<int>> sets(layout.groups().size());
    for (int project = 0; project < model.project_count(); ++project) sets[set_of[project]].push_back(project);
    std::erase_if(sets, [](const std::vector<int>& set) { return set.empty(); });
    return sets;
}

/// The second phase's problem: some projects under their shares, with the sum of their finishes as the
/// cost. Of the materials it knows only the totals that cannot be exceeded.
struct Subproblem {
    Instance instance;
    /// By its activity, the whole model's.
    std::vector<int> originals;

    Subproblem(const Model& model, const std::vector<int>& projects, const Shares& shares) {
        instance.horizon = model.instance.horizon;
        instance.resources = model.instance.resources;
        std::vector<int> material_numbers(model.material_count(), -1);
        for (int index = 0; index < model.material_count(); ++index) {
            const auto& material = model.instance.materials[index];
            if (material.orderable) continue;
            material_numbers[index] = static_cast<int>(instance.materials.size());
            instance.materials.push_back({.name = material.name, .initial_stock = total_supply(material), .orderable = false});
        }
        for (const int project : projects) add_project(model, project, shares[project]);
        for (auto& activity : instance.activities) {
            for (auto& link : activity.after) {
                link.predecessor = static_cast<int>(std::ranges::lower_bound(originals, link.predecessor) - originals.begin());
            }
            for (auto& mode : activity.modes) {
                mode.cost = Money();
                for (auto& use : mode.materials) use.material = material_numbers[use.material];
                std::erase_if(mode.materials, [](const MaterialUse& use) { return use.material < 0; });
            }
        }
    }

    void add_project(const Model& model, int index, const std::vector<Units>& shares) {
        const auto& original = model.instance.projects[index];
        Project project{.name = original.name, .release = original.release, .deadline = original.deadline, .penalty = Money::whole(1)};
        for (int resource = 0; resource < model.resource_count(); ++resource) {
            if (model.dedicated(resource)) project.fixed_shares.push_back({resource, shares[resource]});
        }
        for (const int activity : original.activities) {
            project.activities.push_back(static_cast<int>(originals.size()));
            originals.push_back(activity);
            auto& copy = instance.activities.emplace_back(model.instance.activities[activity]);
            copy.project = static_cast<int>(instance.projects.size());
            // It has the modes that the whole model allows, in their order.
            copy.modes.clear();
            copy.fixed_mode.reset();
            for (const int mode : model.tasks[activity].modes) copy.modes.push_back(model.mode(activity, mode));
        }
        instance.projects.push_back(std::move(project));
    }
};

std::string describe_shares(const Model& model, const Shares& shares, int project) {
    std::vector<std::string> parts;
    for (int resource = 0; resource < model.resource_count(); ++resource) {
        if (model.dedicated(resource)) {
            parts.push_back(fmt::format("{} {}", model.instance.resources[resource].name, shares[project][resource]));
        }
    }
    return parts.empty() ? "no dedicated crews" : fmt::format("{}", fmt::join(parts, ", "));
}

/// Lists give Gecode a good plan to beat. Returns whether the schedule is proved to be the shortest.
bool schedule_shortest(const Run& run, const std::vector<int>& projects, Outline& outline) {
    const Subproblem subproblem(run.model, projects, outline.shares);
    const Model model = make_model(subproblem.instance);
    if (!model.impossible.empty()) return false;
    const Layout layout(model);
    Board board(model);
    board.prove(lower_bound(model), "bound");
    const Run own = run.on(model, board);
    offer_first_plan(own, layout);
    for (double seconds = 1e-4 * model.activity_count(); !own.over(); seconds *= 4) {
        improve_by_lists(own.for_seconds(std::min(4 * seconds, 0.8 * own.seconds_left() + 1e-3)), layout);
        branch_and_bound(own.for_seconds(seconds));
    }
    const auto plan = board.plan();
    if (!plan) return false;
    for (int activity = 0; activity < model.activity_count(); ++activity) {
        const int original = subproblem.originals[activity];
        const auto [start, mode] = plan->schedule[activity];
        outline.schedule[original] = {start, run.model.tasks[original].modes[mode]};
    }
    return board.settled();
}

void schedule_projects(const Run& run, const Workshop& workshop, Outline& outline) {
    const Model& model = run.model;
    const auto sets = independent_sets(workshop.layout);
    for (std::size_t done = 0; done < sets.size() && !run.over(); ++done) {
        const bool proved = schedule_shortest(run.for_share(1.0 / static_cast<double>(sets.size() - done)), sets[done], outline);
        const auto finishes = model.finishes(outline.schedule);
        for (const int project : sets[done]) {
            workshop.note(fmt::format("phase 2: {} finishes at {} ({})", model.instance.projects[project].name,
                                      finishes[project], proved ? "proved shortest" : "the shortest found"));
        }
    }
}

/// The third phase, after the repairs that materials and the store need. False if they fail.
bool order_materials(const Run& run, const Workshop& workshop, const Outline& outline) {
    const auto plan = complete(run, workshop.layout, outline);
    if (!plan) return false;
    run.offer(*plan, "three-phase");
    if (run.model.instance.storage) branch_on_orders_of(run, plan->shares, plan->schedule);
    int delayed = 0;
    for (int activity = 0; activity < run.model.activity_count(); ++activity) {
        delayed += plan->schedule[activity].start > outline.schedule[activity].start ? 1 : 0;
    }
    workshop.note(fmt::format("phase 3: {} orders; {} activities delayed for materials or the store",
                              run.board.plan().value().orders.size(), delayed));
    return true;
}

}  // namespace

void search_in_three_phases(const Run& run, const Workshop& workshop) {
    Run unhurried = run;
    unhurried.end = forever;
    if (const auto first = first_outline(unhurried, workshop.layout)) {
        for (int project = 0; project < run.model.project_count(); ++project) {
            workshop.note(fmt::format("phase 1: {} gets {}", run.model.instance.projects[project].name,
                                      describe_shares(run.model, first->shares, project)));
        }
        // Held back, or it could turn out cheaper than the heuristic's own plan and be taken for it.
        auto fallback = complete(unhurried, workshop.layout, *first);
        Outline outline = *first;
        schedule_projects(run.for_share(0.85), workshop, outline);
        if (order_materials(run, workshop, outline)) return;
        if (fallback) run.offer(std::move(*fallback), "first plan");
    }
    workshop.note("the phases gave no valid plan; taking the first one that other means find");
    find_any_plan(run, workshop.layout);
}

}  // namespace matsched

#include <doctest/doctest.h>

#include "engines/gecode/branch_and_bound.hpp"
#include "engines/gecode/left_shift.hpp"
#include "engines/gecode/rooted.hpp"
#include "engines/gecode/splits.hpp"
#include "engines/sweep/sweep.hpp"
#include "support/brute_force.hpp"
#include "support/sanitized.hpp"
#include "support/tiny.hpp"

namespace matsched {
namespace {

using Switch = bool Tuning::*;
constexpr std::array<Switch, 6> switches = {&Tuning::lot_bound,  &Tuning::project_bound, &Tuning::dominance,
                                            &Tuning::left_shift, &Tuning::useful_splits, &Tuning::best_first};

struct Proof {
    Money cost = Money::infinite();
    std::int64_t nodes = 0;
};

Proof proof_in_gecode(const Instance& instance, const Tuning& tuning, int threads = 1) {
    test::Bench bench(instance);
    if (!bench.model.impossible.empty()) return {};
    bench.tuning = tuning;
    begin_branch_and_bound(bench.run())->advance(bench.run(forever, threads));
    REQUIRE(bench.incumbent.settled());
    return {bench.cost(), bench.worker.counters.nodes};
}

Tuning any_tuning(Random& random) {
    Tuning tuning{
        .branching = static_cast<Branching>(random.below(3)), .restart_scale = 8, .nogood_depth = 64};
    if (random.chance(0.25)) tuning.restart = Restart::geometric;
    for (const Switch one : switches) tuning.*one = random.chance(0.8);
    return tuning;
}

/// Two projects of one activity, which takes 6 periods with a crew of 2, 3 with a crew of 4, or 2 with one
/// of 7.
Instance two_rivals() {
    Instance instance = test::single_project({{.duration = 6, .resources = {{0, 2}}}});
    instance.resources = {{.name = "crew", .capacity = 9}};
    instance.activities[0].modes.push_back({.duration = 3, .resources = {{0, 4}}});
    instance.activities[0].modes.push_back({.duration = 2, .resources = {{0, 7}}});
    instance.projects[0].penalty = Money::whole(10);
    instance.activities.push_back(instance.activities[0]);
    instance.activities[1].project = 1;
    instance.projects.push_back({.name = "other", .penalty = Money::whole(10), .activities = {1}});
    return instance;
}

}  // namespace

TEST_CASE("the look-ahead and its rules keep the optimum of brute force, under restarts and threads too") {
    for (int seed = 0; seed < test::thinned(500); ++seed) {
        CAPTURE(seed);
        Random random(seed);
        const auto instance = test::instance_for(seed, {.activities = 3 + seed % 2});
        REQUIRE(proof_in_gecode(instance, any_tuning(random), 1 + seed % 3).cost ==
                test::brute_force_optimum(instance).value_or(Money::infinite()));
    }
}

TEST_CASE("each rule saves nodes, and Gecode agrees with the sweep, where brute force cannot follow") {
    std::array<std::int64_t, switches.size()> without{};
    std::int64_t with_all = 0;
    // Never thinned: some rules save so little that a part of the sample does not show it.
    for (int seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        const auto instance = test::instance_for(seed, {.activities = 6, .room = 2});
        test::Bench bench(instance);
        if (!bench.model.impossible.empty()) continue;
        begin_sweep(bench.run())->advance(bench.run(0.002));
        if (!bench.incumbent.settled()) continue;
        const Tuning all{.branching = Branching::three_phase};
        with_all += proof_in_gecode(instance, all).nodes;
        for (std::size_t index = 0; index < switches.size(); ++index) {
            Tuning tuning = all;
            tuning.*switches[index] = false;
            const Proof proof = proof_in_gecode(instance, tuning);
            REQUIRE(proof.cost == bench.cost());
            without[index] += proof.nodes;
        }
        Random random(seed);
        REQUIRE(proof_in_gecode(instance, any_tuning(random), 2).cost == bench.cost());
    }
    for (const std::int64_t nodes : without) CHECK(nodes > with_all);
}

TEST_CASE("only the splits that no other dominates are tried, each with its bound") {
    test::Rooted rooted(two_rivals());
    rooted.tuning = {.branching = Branching::three_phase};
    REQUIRE(rooted.propagates());
    std::vector<std::pair<std::vector<Units>, Money>> listed;
    const auto splits = cp::useful_splits(rooted.space());
    for (const auto& split : splits.value()) listed.emplace_back(split.shares, split.bound);
    CHECK(listed == decltype(listed){
                        {{2, 7}, Money::whole(80)}, {{4, 5}, Money::whole(60)}, {{7, 2}, Money::whole(80)}});
}

TEST_CASE("the projects' trade cuts shares and modes before any start is decided") {
    test::Rooted rooted(two_rivals());
    rooted.tuning = {.branching = Branching::three_phase};
    rooted.incumbent.offer({{{2}, {7}}, {{0, 0}, {0, 2}}, {}}, "test");
    REQUIRE(rooted.propagates());
    CHECK(test::values_of(rooted.space().share(0, 0)) == std::vector{4, 5});
    CHECK(rooted.space().finish(0).max() <= 4);
}

TEST_CASE("a start can be shifted left only if it touches nothing and shares no order") {
    auto instance = test::single_project({{.duration = 2, .resources = {{0, 1}}},
                                          {.duration = 1, .resources = {{0, 1}}, .materials = {{0, 1}}},
                                          {.duration = 9, .materials = {{0, 5}}}});
    instance.resources = {{.name = "crew", .capacity = 1}};
    instance.materials = {{.name = "bolt", .order_cost = Money::whole(10), .holding_cost = Money::whole(1)}};
    instance.activities[2].release = 5;
    test::Rooted rooted(instance);
    rooted.start_within(0, 0, 0);
    REQUIRE(rooted.propagates());
    CHECK_FALSE(cp::can_shift_left(rooted.space(), 1, {2, 0}));
    CHECK(cp::can_shift_left(rooted.space(), 1, {3, 0}));
    CHECK_FALSE(cp::can_shift_left(rooted.space(), 1, {4, 0}));
}

TEST_CASE("the bound rises as parts of the tree close") {
    int rises = 0;
    for (int seed = 1; seed < 40; seed += 3) {
        test::Bench bench(test::tiny_instance(seed, {.activities = 6, .room = 2}));
        if (!bench.model.impossible.empty()) continue;
        bench.tuning = {.branching = Branching::by_time, .look_ahead = false};
        Money last = -Money::infinite();
        Incumbent heard(bench.model, [&](Money cost, Money bound, std::string_view, const Plan*) {
            rises += last > -Money::infinite() && bound > last && bound < cost ? 1 : 0;
            last = bound;
        });
        const Run run = bench.run(0.02).on(bench.model, heard);
        begin_branch_and_bound(run)->advance(run);
    }
    CHECK(rises > 0);
}

}  // namespace matsched

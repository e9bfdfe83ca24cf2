#include "bound/lower_bound.hpp"

#include <doctest/doctest.h>

#include "support/brute_force.hpp"
#include "support/tiny.hpp"

namespace matsched {

TEST_CASE("the lower bound is never above the optimum, and often reaches it") {
    int reached = 0;
    test::TinyShape shape;
    SUBCASE("under the textbook's rules") {}
    SUBCASE("under the rules of a works") {
        shape.plant = true;
    }
    for (int seed = 0; seed < 400; ++seed) {
        CAPTURE(seed);
        const auto instance = seed % 2 == 0 || shape.plant ? test::tiny_instance(seed, shape)
                                                           : test::tiny_regular_instance(seed);
        const auto optimum = test::brute_force_optimum(instance);
        if (!optimum) continue;
        const Model model = make_model(instance);
        REQUIRE(model.impossible == "");
        REQUIRE(lower_bound(model) <= *optimum * model.money_scale);
        reached += lower_bound(model) == *optimum * model.money_scale ? 1 : 0;
    }
    CHECK(reached > 40);
}

TEST_CASE("the bound counts the orders and the holding along a chain") {
    const Mode use{.duration = 3, .materials = {{0, 2}}};
    auto instance = test::single_project({use, use, {.duration = 10}, use});
    for (int activity = 1; activity < 4; ++activity) instance.activities[activity].after = {{activity - 1}};
    instance.materials = {{.name = "bolt",
                           .price = Money::whole(5),
                           .order_cost = Money::whole(20),
                           .holding_cost = Money::whole(1)}};
    // Six units bought and held for a period, a first order, two units held for three more, and a second
    // order.
    CHECK(least_material_cost(make_model(instance)) == Money::whole(36 + 20 + 6 + 20));
}

TEST_CASE("the bound does not pair one supplier's freight with another's price") {
    auto instance = test::single_project({{.duration = 1, .materials = {{0, 2}}}});
    instance.suppliers = {{.name = "far", .freight = Money::whole(15)},
                          {.name = "near", .freight = Money::whole(4)}};
    instance.materials = {{.name = "bolt", .price = Money::whole(1), .supplier = 0}};
    auto& near =
        instance.materials[0].alternatives.emplace_back(Offer{.supplier = 1, .price = Money::whole(1)});
    int cheapest = 0;
    SUBCASE("the near one is too dear") {
        near.order_cost = Money::whole(30);
        cheapest = 15 + 2;
    }
    SUBCASE("the near one is worth its price") {
        near.order_cost = Money::whole(5);
        near.min_order = 2;
        cheapest = 4 + 5 + 2;
    }
    CHECK(least_material_cost(make_model(instance)) == Money::whole(cheapest));
}

TEST_CASE("the bound knows that projects cannot all have the spare crew") {
    const Mode work{.duration = 5, .resources = {{0, 1}}};
    auto instance = test::single_project({work, work, work, work});
    instance.resources = {{.name = "crew", .capacity = 3}};
    instance.projects = {{.name = "one", .penalty = Money::whole(1), .activities = {0, 1}},
                         {.name = "two", .penalty = Money::whole(3), .activities = {2, 3}}};
    instance.activities[2].project = instance.activities[3].project = 1;
    CHECK(least_time_cost(make_model(instance)) == Money::whole(10 + 3 * 5));
}

TEST_CASE("the bound lines up activities of which no two fit side by side") {
    const Mode work{.duration = 4, .resources = {{0, 3}}};
    auto instance = test::single_project({work, work, work});
    instance.resources = {{.name = "crew", .capacity = 5}};
    instance.overhead = Money::whole(1);
    // The work alone would allow 8 periods.
    CHECK(least_time_cost(make_model(instance)) == Money::whole(12));
}

TEST_CASE("the bound knows that a scarce material leaves most activities their slow modes") {
    auto instance = test::single_project(std::vector<Mode>(6, {.duration = 5, .resources = {{0, 1}}}));
    for (auto& activity : instance.activities)
        activity.modes.push_back({.duration = 1, .resources = {{0, 1}}, .materials = {{0, 1}}});
    instance.resources = {{.name = "crew", .capacity = 1}};
    instance.materials = {{.name = "kit", .initial_stock = 2, .orderable = false}};
    instance.overhead = Money::whole(1);
    CHECK(least_time_cost(make_model(instance)) == Money::whole(4 * 5 + 2 * 1));
}

}  // namespace matsched

#include "report/page/reason_data.hpp"

#include <fmt/format.h>

#include "report/page/markup.hpp"
#include "report/reason_text.hpp"

namespace matsched {
namespace {

/// A few tenths of a second, since the page is written within the run's time limit.
constexpr std::int64_t effort_for_a_page = 100'000'000;

}  // namespace

std::string reason_data(const Instance& instance, const Plan& plan,
                        const std::vector<std::vector<Serving>>& servings) {
    Reasons reasons(instance, plan, effort_for_a_page);
    std::vector<std::string> activities(instance.activities.size());
    const auto explain = [&](int activity) {
        if (!activities[activity].empty()) return;
        const auto obstacles = reasons.nearest_obstacles(activity);
        const bool priced = obstacles.front().kind != Obstacle::Kind::unexamined;
        activities[activity] = script_string(priced ? obstacles_text(instance, plan, activity, obstacles)
                                                    : "not examined here; “matsched explain” says why");
    };
    // The chains come first, while there is effort to spend.
    std::vector<std::string> chains;
    for (int project = 0; project < std::ssize(instance.projects); ++project) {
        std::vector<int> chain;
        for (const auto& link : reasons.chain(project)) chain.push_back(link.activity);
        for (const int activity : chain) explain(activity);
        chains.push_back(fmt::format("[{}]", fmt::join(chain, ",")));
    }
    for (int activity = 0; activity < std::ssize(activities); ++activity) explain(activity);

    std::vector<std::string> orders;
    for (int order = 0; order < std::ssize(plan.orders); ++order) {
        const auto reason = reasons.of_order(order);
        orders.push_back(fmt::format(
            "[{},{}]", script_string(combining_text(instance, plan, order, reason, servings[order])),
            script_string(separating_text(instance, plan, order, reason))));
    }
    return fmt::format(R"({{"chains":[{}],"activities":[{}],"orders":[{}]}})", fmt::join(chains, ","),
                       fmt::join(activities, ","), fmt::join(orders, ","));
}

}  // namespace matsched

#include "problem/validate/faults.hpp"

namespace matsched::validating {
namespace {

/// One activity on the walk from successors to predecessors, and the next of its links to follow.
struct Visit {
    int activity = 0;
    std::size_t link = 0;
};

/// The walk's last activity comes after `first`, which is on the walk too.
std::string cycle_text(const Instance& instance, const std::vector<Visit>& walk, int first) {
    std::string text = "the links form a cycle: " + instance.full_name(first);
    for (auto visit = walk.rbegin();; ++visit) {
        text += " -> " + instance.full_name(visit->activity);
        if (visit->activity == first) return text;
    }
}

}  // namespace

// Depth first, without recursion, since a chain may be long. Each reported cycle leaves the walk, so no
// two share an activity and the report is no longer than the instance.
void validate_no_cycle(const Instance& instance, Faults& faults) {
    enum State : char { unseen, on_walk, done };
    std::vector<State> states(instance.activities.size(), unseen);
    std::vector<Visit> walk;
    const auto enter = [&](int activity) {
        states[activity] = on_walk;
        walk.push_back({activity});
    };
    const auto leave = [&] {
        states[walk.back().activity] = done;
        walk.pop_back();
    };
    for (int root = 0; root < std::ssize(states); ++root) {
        if (states[root] == unseen) enter(root);
        while (!walk.empty()) {
            const auto& links = instance.activities[walk.back().activity].after;
            if (walk.back().link == links.size()) {
                leave();
                continue;
            }
            const int next = links[walk.back().link++].predecessor;
            if (states[next] == unseen) {
                enter(next);
            } else if (states[next] == on_walk) {
                faults.report({Subject::activity, next}, cycle_text(instance, walk, next));
                while (states[next] == on_walk) leave();
            }
        }
    }
}

}  // namespace matsched::validating

#include "generator/network.hpp"

#include <algorithm>
#include <boost/dynamic_bitset.hpp>

namespace matsched {
namespace {

/// Which activities lead to which, for links that all run from a lower number to a higher one.
class Reachability {
public:
    explicit Reachability(int size) : reached_(size, boost::dynamic_bitset<>(size)) {
        for (int activity = 0; activity < size; ++activity) reached_[activity].set(activity);
    }

    /// Every activity reaches itself.
    bool reaches(int from, int to) const { return reached_[from].test(to); }

    /// The pairs that a link would newly order. Counting stops once they are more than `limit`.
    std::int64_t gain(int from, int to, std::int64_t limit) const {
        std::int64_t pairs = 0;
        for (int earlier = from; earlier >= 0 && pairs <= limit; --earlier) {
            if (gains(earlier, from, to)) pairs += (reached_[to] - reached_[earlier]).count();
        }
        return pairs;
    }

    void link(int from, int to) {
        for (int earlier = 0; earlier <= from; ++earlier) {
            if (gains(earlier, from, to)) reached_[earlier] |= reached_[to];
        }
    }

private:
    bool gains(int earlier, int from, int to) const {
        return reaches(earlier, from) && !reaches(earlier, to);
    }

    std::vector<boost::dynamic_bitset<>> reached_;
};

std::vector<int> without_implied(const std::vector<int>& predecessors, const Reachability& order) {
    std::vector<int> direct;
    for (const int candidate : predecessors) {
        const auto implies = [&](int other) { return other != candidate && order.reaches(candidate, other); };
        if (std::ranges::none_of(predecessors, implies)) direct.push_back(candidate);
    }
    std::ranges::sort(direct);
    return direct;
}

}  // namespace

// Random links are added unless they overshoot. Linking the unordered pair whose numbers lie farthest
// apart orders that pair alone, so the target can always be met exactly.
std::vector<std::vector<int>> random_network(int size, int strength, Random& random) {
    const std::int64_t pairs = std::int64_t{size} * (size - 1) / 2;
    Reachability order(size);
    std::vector<std::vector<int>> predecessors(size);
    for (std::int64_t missing = (pairs * strength + 50) / 100; missing > 0;) {
        int from = random.below(size);
        int to = random.below(size);
        if (from > to) std::swap(from, to);
        if (order.reaches(from, to)) continue;
        const auto gain = order.gain(from, to, missing);
        if (gain > missing) continue;
        order.link(from, to);
        predecessors[to].push_back(from);
        missing -= gain;
    }
    for (auto& direct : predecessors) direct = without_implied(direct, order);
    return predecessors;
}

}  // namespace matsched

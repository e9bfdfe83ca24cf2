#pragma once

#include <cstdint>
#include <iterator>
#include <utility>

namespace matsched {

/// Seeded random numbers (SplitMix64) that are the same on every platform, which the standard
/// library's distributions are not.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) { state_ = next(); }

    std::uint64_t next() {
        std::uint64_t mixed = state_ += 0x9e3779b97f4a7c15;
        mixed = (mixed ^ (mixed >> 30)) * 0xbf58476d1ce4e5b9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94d049bb133111eb;
        return mixed ^ (mixed >> 31);
    }

    /// One of 0 to count - 1, for a count from 1 to 2^31.
    int below(std::uint64_t count) { return static_cast<int>(((next() >> 32) * count) >> 32); }

    /// One of low to high, both included.
    int between(int low, int high) { return low + below(std::int64_t{high} - low + 1); }

    /// In [0, 1).
    double fraction() { return static_cast<double>(next() >> 11) * 0x1p-53; }

    bool chance(double probability) { return fraction() < probability; }

    template <class Items>
    const auto& pick(const Items& items) {
        return items[below(std::size(items))];
    }

    template <class Items>
    void shuffle(Items& items) {
        for (auto left = std::size(items); left > 1; --left) std::swap(items[left - 1], items[below(left)]);
    }

private:
    std::uint64_t state_;
};

}  // namespace matsched

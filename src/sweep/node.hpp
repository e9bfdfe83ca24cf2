#pragma once

#include <span>

#include "sweep/crew_code.hpp"

namespace matsched::sweep {

/// One project in a node.
struct Standing {
    /// The most that it has held of each dedicated resource, and so the least share that it must get.
    Crews share = 0;
    int state = 0;
    /// What it started in the period before.
    int batch = 0;
};

/// One material in a node for period t. What arrives in t - 1 is still open, since it depends on what
/// starts in t. An order's quantity stays open too: later needs are added to it as they come.
struct Shelf {
    static constexpr Period closed = never;

    /// The least room that the store has had since the last order arrived.
    std::int64_t room = 0;
    /// The stock of t - 2 less the use in t - 1.
    int level = 0;
    /// The periods from the last order's arrival to t - 1, or `closed` if adding to it cannot pay.
    Period age = closed;
};

/// What a node has apart from its projects and materials.
struct Tally {
    /// All that the periods before this one have cost.
    Money cost;
    /// No plan that goes through this node costs less.
    Money bound;
    /// The last event in the History.
    int event = -1;
    /// A bit for each material with an order that arrives two periods before this one.
    std::uint32_t ordered = 0;
};

/// A plan up to the beginning of a period, reduced to what matters for the rest.
struct Node {
    const Tally& tally;
    std::span<const Standing> standings;
    std::span<const Shelf> shelves;
};

/// The nodes of one period.
class Layer {
public:
    explicit Layer(const Model& model)
        : projects_(model.project_count()), materials_(model.material_count()) {}

    int size() const { return static_cast<int>(tallies_.size()); }
    std::size_t bytes_per_node() const {
        return sizeof(Tally) + projects_ * sizeof(Standing) + materials_ * sizeof(Shelf);
    }

    Node operator[](std::size_t index) const {
        return {tallies_[index],
                {standings_.data() + index * projects_, projects_},
                {shelves_.data() + index * materials_, materials_}};
    }

    std::span<Tally> tallies() { return tallies_; }

    void add(const Node& node) {
        tallies_.push_back(node.tally);
        for (const auto& standing : node.standings) standings_.push_back(standing);
        for (const auto& shelf : node.shelves) shelves_.push_back(shelf);
    }

    void clear() {
        tallies_.clear();
        standings_.clear();
        shelves_.clear();
    }

private:
    std::size_t projects_;
    std::size_t materials_;
    std::vector<Tally> tallies_;
    std::vector<Standing> standings_;
    std::vector<Shelf> shelves_;
};

}  // namespace matsched::sweep

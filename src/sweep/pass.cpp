#include "sweep/pass.hpp"

#include <numeric>
#include <stdexcept>

namespace matsched::sweep {
namespace {

/// A layer is thinned out as soon as it has this many times the width.
constexpr int crowding = 4;

}  // namespace

Pass::Pass(Terrain& terrain, int width)
    : terrain_(terrain),
      width_(width),
      stockkeeper_(terrain.model),
      expander_(terrain, stockkeeper_),
      sieve_(terrain, stockkeeper_),
      current_(terrain.model),
      next_(terrain.model),
      spare_(terrain.model),
      finished_(terrain.model),
      outlet_{.layer = next_, .finished = finished_} {
    Tally tally{.bound = -Money::infinite()};
    std::vector<Standing> standings;
    for (int project = 0; project < terrain.model.project_count(); ++project) {
        tally.cost += terrain.model.finish_cost(project, 0);
        standings.push_back({terrain.graphs[project].least_share(), ProjectGraph::initial, 0});
    }
    current_.add({tally, standings, stockkeeper_.opening_shelves()});
}

int Pass::widest(const Model& model) {
    constexpr std::size_t most_bytes = std::size_t{1} << 30;
    return static_cast<int>(most_bytes / (Layer(model).bytes_per_node() * (crowding + 2)));
}

void Pass::run() {
    Board& board = terrain_.run->board;
    while (current_.size() > 0) {
        expand_layer();
        thin_out();
        advance();
        Money least = outlet_.least_dropped;
        for (const auto& tally : current_.tallies()) least = std::min(least, tally.bound);
        board.prove(least, "sweep");
    }
}

void Pass::expand_layer() {
    const Board& board = terrain_.run->board;
    for (int index = 0; index < current_.size(); ++index) {
        // Bounds need not be multiples of the cost step, but plans are.
        outlet_.cutoff = board.has_plan() ? board.target() + Money::from_ticks(1) : unbounded;
        if (current_[index].tally.bound >= outlet_.cutoff) continue;
        ++terrain_.run->counters().nodes;
        if (next_.size() > crowding * width_) thin_out();
        finished_.clear();
        expander_.expand(current_[index], period_, outlet_);
        if (finished_.size() > 0) offer_finished();
    }
}

void Pass::offer_finished() {
    const Node last = finished_[0];
    const int event = history_.record_orders(history_.record(last, period_), period_, outlet_.last_ordered);
    if (terrain_.run->offer(history_.plan(terrain_, event, last.standings), "sweep") != last.tally.cost) {
        throw std::logic_error("the sweep priced a plan wrongly");
    }
}

void Pass::thin_out() {
    std::vector<int> kept(next_.size());
    std::iota(kept.begin(), kept.end(), 0);
    if (terrain_.run->tuning.dominance) kept = sieve_.sift(next_);
    if (std::ssize(kept) > width_) {
        // Among equal bounds, the node that has paid more has less left that can go wrong.
        const auto promise = [&](int index) {
            return std::tuple(next_[index].tally.bound, -next_[index].tally.cost, index);
        };
        std::ranges::nth_element(kept, kept.begin() + width_, {}, promise);
        const Money bound = next_[kept[width_]].tally.bound;
        outlet_.admission = bound + Money::from_ticks(1);
        outlet_.least_dropped = std::min(outlet_.least_dropped, bound);
        kept.resize(width_);
    }
    spare_.clear();
    for (const int index : kept) spare_.add(next_[index]);
    std::swap(next_, spare_);
}

void Pass::advance() {
    std::swap(current_, next_);
    next_.clear();
    for (int index = 0; index < current_.size(); ++index) {
        current_.tallies()[index].event = history_.record(current_[index], period_);
    }
    history_.prune(current_.tallies());
    terrain_.run->spend(200 + 80 * Effort{current_.size()});
    ++period_;
    outlet_.admission = Money::infinite();
}

}  // namespace matsched::sweep

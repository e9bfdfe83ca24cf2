#include "sweep/sieve.hpp"

namespace matsched::sweep {

Sieve::Sieve(Terrain& terrain, const Stockkeeper& stockkeeper)
    : terrain_(terrain), stockkeeper_(stockkeeper) {
    const Model& model = terrain.model;
    for (int project = 0; project < model.project_count() && model.project_count() > 1; ++project) {
        for (int resource = 0; resource < model.resource_count(); ++resource) {
            const auto units = model.shares[project][resource];
            if (model.dedicated(resource) && units.least < units.most)
                gauges_.push_back({project, resource, units});
        }
    }
    gauge_bits_ = std::clamp(64 / std::max(1, static_cast<int>(gauges_.size())), 1, 32);
}

std::vector<int> Sieve::sift(const Layer& layer) {
    entries_.clear();
    for (int index = 0; index < layer.size(); ++index) {
        entries_.push_back(entry_of(layer[index], index));
        terrain_.spend(60);
    }
    sort_in_steps(entries_);
    std::vector<int> kept;
    for (auto first = entries_.begin(); first != entries_.end();) {
        const auto after = std::find_if(first, entries_.end(),
                                        [&](const Entry& entry) { return entry.family != first->family; });
        sift_family(layer, {first, after}, kept);
        first = after;
    }
    return kept;
}

/// Splits a long list first, so that the time limit is looked at in between.
void Sieve::sort_in_steps(std::span<Entry> entries) {
    const auto order = [](const Entry& entry) {
        return std::tuple(entry.family, entry.cost, entry.weight, entry.node);
    };
    if (entries.size() < 50'000) {
        std::ranges::sort(entries, {}, order);
        return terrain_.spend(80 * std::ssize(entries));
    }
    const std::size_t half = entries.size() / 2;
    std::ranges::nth_element(entries, entries.begin() + half, {}, order);
    terrain_.spend(10 * std::ssize(entries));
    sort_in_steps(entries.first(half));
    sort_in_steps(entries.subspan(half));
}

Sieve::Entry Sieve::entry_of(const Node& node, int index) const {
    const auto signature = signature_of(node);
    Entry entry{0, node.tally.cost, std::popcount(signature.phases) + std::popcount(signature.shares), index};
    const auto mix = [&](std::uint64_t value) {
        entry.family = (std::rotl(entry.family, 23) ^ value) * 0x9e3779b97f4a7c15;
    };
    for (std::size_t project = 0; project < node.standings.size(); ++project) {
        mix(terrain_.graphs[project].state(node.standings[project].state).started);
    }
    for (int material = 0; material < std::ssize(node.shelves); ++material) {
        const int level = node.shelves[material].level;
        stockkeeper_.level_must_match(material) ? mix(level) : void(entry.weight -= level / 4);
    }
    return entry;
}

Sieve::Signature Sieve::signature_of(const Node& node) const {
    Signature signature;
    for (std::size_t project = 0; project < node.standings.size(); ++project) {
        signature.phases |= terrain_.graphs[project].state(node.standings[project].state).signature;
    }
    int shift = 0;
    for (const auto& [project, resource, units] : gauges_) {
        const std::int64_t above =
            terrain_.code.unpack(node.standings[project].share, resource) - units.least;
        const Units range = units.most - units.least;
        const auto level = range <= gauge_bits_ ? above : (above * gauge_bits_ + range - 1) / range;
        signature.shares |= std::rotl((std::uint64_t{1} << level) - 1, shift);
        shift += gauge_bits_;
    }
    return signature;
}

bool Sieve::replaces(const Node& better, const Node& worse) const {
    if (better.tally.cost + stockkeeper_.handicap(better.shelves, worse.shelves) > worse.tally.cost)
        return false;
    for (std::size_t project = 0; project < better.standings.size(); ++project) {
        const auto& one = better.standings[project];
        const auto& other = worse.standings[project];
        // A project on its own has all the crews, whatever it has held.
        if (!gauges_.empty() && !terrain_.code.within(one.share, other.share)) return false;
        if (!terrain_.graphs[project].no_worse(one.state, other.state)) return false;
    }
    return true;
}

void Sieve::sift_family(const Layer& layer, std::span<const Entry> family, std::vector<int>& kept) {
    const std::size_t first = kept.size();
    signatures_.clear();
    for (const auto& entry : family) {
        const Node node = layer[entry.node];
        const auto own = signature_of(node);
        std::size_t rival = 0;
        Effort effort = 60;
        for (; rival < signatures_.size(); ++rival) {
            const auto& other = signatures_[rival];
            if (((other.phases & ~own.phases) | (other.shares & ~own.shares)) != 0) continue;
            effort += 25;
            if (replaces(layer[kept[first + rival]], node)) break;
        }
        if (rival == signatures_.size()) {
            kept.push_back(entry.node);
            signatures_.push_back(own);
        } else {
            ++terrain_.run->counters().failures;
        }
        terrain_.spend(effort + static_cast<Effort>(rival) / 2);
    }
}

}  // namespace matsched::sweep

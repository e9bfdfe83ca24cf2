#include "batch/summary.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace matsched::batch {
namespace {

/// Of two runs on one instance, the one with the lesser rank did better.
using Rank = std::pair<Money, bool>;
using BestRanks = std::map<std::pair<std::string, std::uint64_t>, Rank>;

Rank rank_of(const Row& row) {
    return {row.cost.value_or(Money::infinite()), !row.proved()};
}

BestRanks best_ranks(const std::vector<Row>& rows) {
    BestRanks best;
    for (const Row& row : rows) {
        Rank& least = best.emplace(std::pair(row.path, row.seed), rank_of(row)).first->second;
        least = std::min(least, rank_of(row));
    }
    return best;
}

Score score_of(const std::vector<const Row*>& rows, const References& by_path, const BestRanks& best) {
    Score score{.solver = rows.front()->solver(), .runs = static_cast<int>(rows.size())};
    std::vector<double> gaps;
    std::vector<double> seconds;
    for (const Row* row : rows) {
        const bool solved = row->cost || row->proved();
        score.solved += solved;
        score.proved += row->proved();
        score.errors += row->failed();
        score.wins += solved && rank_of(*row) == best.at({row->path, row->seed});
        if (!row->failed()) seconds.push_back(row->seconds);
        const auto known = by_path.contains(row->path) ? by_path.at(row->path).best : std::nullopt;
        if (const auto cost = row->cost; cost && known) gaps.push_back(gap_to(*known, *cost));
    }
    if (!seconds.empty()) score.seconds = shifted_geometric_mean(seconds);
    if (!gaps.empty()) {
        score.mean_gap = std::accumulate(gaps.begin(), gaps.end(), 0.0) / gaps.size();
        score.worst_gap = *std::max_element(gaps.begin(), gaps.end());
    }
    return score;
}

/// The position of a name among those seen so far, which it joins if it is new.
std::size_t position_among(std::vector<std::string>& names, const std::string& name) {
    const std::size_t position = std::find(names.begin(), names.end(), name) - names.begin();
    if (position == names.size()) names.push_back(name);
    return position;
}

}  // namespace

double shifted_geometric_mean(const std::vector<double>& seconds) {
    double sum = 0;
    for (const double each : seconds) sum += std::log1p(each);
    return std::expm1(sum / seconds.size());
}

std::string folder_of(const Row& row) {
    const Path folder = Path(row.path).parent_path();
    return folder.empty() ? "." : folder.string();
}

std::vector<Score> summarise(const std::vector<Row>& rows, const References& by_path) {
    std::vector<std::string> folders;
    std::vector<std::string> solvers;
    std::map<std::pair<std::size_t, std::size_t>, std::vector<const Row*>> groups;
    for (const Row& row : rows) {
        groups[{position_among(folders, folder_of(row)), position_among(solvers, row.solver())}].push_back(
            &row);
    }
    if (folders.size() > 1) {
        for (const Row& row : rows)
            groups[{folders.size(), position_among(solvers, row.solver())}].push_back(&row);
        folders.emplace_back("all folders");
    }
    const BestRanks best = best_ranks(rows);
    std::vector<Score> scores;
    for (const auto& [place, members] : groups) {
        scores.emplace_back(score_of(members, by_path, best)).folder = folders[place.first];
    }
    return scores;
}

}  // namespace matsched::batch

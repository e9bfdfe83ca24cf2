#include "batch/merge.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "batch/instances.hpp"
#include "batch/shard.hpp"

namespace matsched::batch {
namespace {

/// What the rows tell of one sharded batch.
struct Attendance {
    Position first;
    /// By the number of a run: its row among the merged ones.
    std::map<std::size_t, std::size_t> present;
};

class Merger {
public:
    explicit Merger(const std::vector<Part>& parts) : parts_(parts) {}

    Merged merge() {
        for (const Part& part : parts_) {
            for (const Row& row : part.rows) add(row, part.file);
        }
        for (const auto& [fingerprint, batch] : batches_) name_missing(batch);
        if (batches_.size() > 1 && merged_.missing > 0) {
            merged_.warnings.push_back(fmt::format(
                "the shards are of {} batches, which differ in instances, configs, strategies or seeds",
                batches_.size()));
        }
        std::ranges::sort(merged_.rows, comes_before);
        compare_options();
        if (merged_.missing == 0) {
            for (Row& row : merged_.rows) row.options = without_position(row.options);
        }
        return std::move(merged_);
    }

private:
    /// Machines may spell a path differently, so a row can repeat another by its position alone.
    std::size_t slot_for(const Row& row) {
        const auto by_key = [&] {
            return slots_.try_emplace(key_of(row), merged_.rows.size()).first->second;
        };
        const auto position = position_of(row);
        if (!position) {
            note_stand_in(row);
            return by_key();
        }
        auto& present =
            batches_.try_emplace(position->fingerprint, Attendance{*position}).first->second.present;
        if (!present.contains(position->run)) present[position->run] = by_key();
        return present[position->run];
    }

    /// A shard's run may have been made up for without --shard. A roster has only the end of its path.
    void note_stand_in(Row row) {
        const Path whole = identity_of(row.path);
        for (Path above = whole; above.has_relative_path();) {
            above = above.parent_path();
            row.path = whole.lexically_relative(above).string();
            stand_ins_.insert(row.label());
        }
    }

    void add(const Row& row, const Path& file) {
        const std::size_t slot = slot_for(row);
        if (slot == merged_.rows.size()) {
            merged_.rows.push_back(row);
            files_.push_back(file);
            return;
        }
        merged_.faults.push_back(fmt::format("duplicate: {} is in {} and again in {}; the better row is kept",
                                             row.label(), files_[slot].string(), file.string()));
        if (is_better(row, merged_.rows[slot])) merged_.rows[slot] = row;
    }

    std::vector<std::string> names_in(const std::string& fingerprint) const {
        for (const Part& part : parts_) {
            if (auto roster = Roster::find(part.file.parent_path(), fingerprint)) return roster->names;
        }
        return {};
    }

    void name_missing(const Attendance& batch) {
        const std::vector<std::string> names = names_in(batch.first.fingerprint);
        Position position = batch.first;
        for (position.run = 1; position.run <= position.runs; ++position.run) {
            if (batch.present.contains(position.run)) continue;
            const std::string name = position.run <= names.size()
                                         ? names[position.run - 1]
                                         : fmt::format("run {} of {}", position.run, position.runs);
            if (stand_ins_.contains(name)) continue;
            ++merged_.missing;
            merged_.faults.push_back(
                fmt::format("missing: {}, from shard {}", name, position.shard().to_string()));
        }
    }

    /// A line of the table is one solver, so its rows should have had the same limits and version.
    void compare_options() {
        std::map<std::string, const Row*> first_by_solver;
        std::set<std::string> told;
        for (const Row& row : merged_.rows) {
            const Row& first = *first_by_solver.try_emplace(row.solver(), &row).first->second;
            const std::string ours = without_position(row.options);
            const std::string theirs = without_position(first.options);
            if (ours == theirs || !told.insert(ours).second) continue;
            merged_.warnings.push_back(fmt::format("{} ran with{}, but {} with{}", row.label(),
                                                   options_only_in(ours, theirs), first.label(),
                                                   options_only_in(theirs, ours)));
        }
    }

    const std::vector<Part>& parts_;
    Merged merged_;
    /// By slot, which is an index of the merged rows: where the run was first seen.
    Paths files_;
    std::map<RunKey, std::size_t> slots_;
    std::map<std::string, Attendance> batches_;
    std::set<std::string> stand_ins_;
};

}  // namespace

Merged merge_parts(const std::vector<Part>& parts) {
    return Merger(parts).merge();
}

bool is_better(const Row& left, const Row& right) {
    const auto rank = [](const Row& row) {
        return std::tuple(row.cost.value_or(Money::infinite()), !row.proved(), row.failed());
    };
    return rank(left) < rank(right);
}

}  // namespace matsched::batch

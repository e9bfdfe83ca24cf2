#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "batch/row.hpp"
#include "formats/format.hpp"
#include "search/options.hpp"

namespace matsched::batch {

/// One way to solve, which is tried on every instance.
struct Setup {
    /// Names the options' file. It may be empty.
    std::string config;
    SolveOptions solving;
    ReadOptions reading;
};

struct Run {
    Path path;
    Setup setup;
    /// Empty where the plan is not kept.
    Path plan_file;
    /// In a shard, the words that end its row's options (batch/shard.hpp).
    std::string position;

    /// A row that names this run and its options, and has no results.
    Row blank_row() const;
};

/// What identifies a run: its instance, config, strategy and seed.
using RunKey = std::tuple<Path, std::string, std::string, std::uint64_t>;

RunKey key_of(const Row& row);

/// Orders rows by the same four, with paths in natural order. Shards are dealt in this order.
bool comes_before(const Row& left, const Row& right);

/// The words of `options` that `others` lacks, each after a space, for a message.
std::string options_only_in(const std::string& options, const std::string& others);

/// A row's options as they would be if its batch had not been split.
std::string without_position(const std::string& options);

/// For each instance, a relative path that no other has, without the extension where it can go.
Paths plan_stems(const Paths& instances);

/// Reads "1-5", "3" or "1,4-6". Throws an InputError.
std::vector<std::uint64_t> parse_seeds(std::string_view text);

/// Every setup on every instance, instance by instance. With a `plans` folder, each run has a file
/// of its own there, in sub-folders like those of the instances.
std::vector<Run> multiply_runs(const Paths& instances, const std::vector<Setup>& setups, const Path& plans);

/// The row of each run that `rows` has already, by the index of the run. Throws an InputError, with
/// places in `file`, if a row belongs to no run, repeats another or was made with other options.
std::vector<std::optional<Row>> match_rows(const std::vector<Run>& runs, const std::vector<Row>& rows,
                                           const Path& file);

}  // namespace matsched::batch

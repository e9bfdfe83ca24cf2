#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "batch/runs.hpp"

/// Splitting a batch among machines that do not talk to each other.
namespace matsched::batch {

/// The `number`th of `count` parts, from 1.
struct Shard {
    std::size_t number = 1;
    std::size_t count = 1;

    std::string to_string() const;

    auto operator<=>(const Shard&) const = default;
};

/// Reads "2/8". Throws an InputError.
Shard parse_shard(std::string_view text);

/// The runs of a whole batch, by names and in an order that depend neither on the order of the
/// arguments nor on where the instances' folder lies.
struct Roster {
    std::vector<std::string> names;

    /// Tells this batch from others. It is stored in rows, so it must never be computed otherwise.
    std::string fingerprint() const;

    /// Keeps it in the folder of a shard's rows, where `find` looks for it. Throws an OutputError.
    void write(const Path& folder) const;
    static std::optional<Roster> find(const Path& folder, const std::string& fingerprint);
};

/// Where a run stands in a sharded batch. Its row says so, and `merge` can thus tell what is missing.
struct Position {
    std::string fingerprint;
    /// Of the roster's `runs`, from 1.
    std::size_t run = 1;
    std::size_t runs = 1;
    std::size_t shards = 1;

    /// Runs are dealt out in turn, so that each shard has its part of the hard instances.
    Shard shard() const { return {(run - 1) % shards + 1, shards}; }
};

std::optional<Position> position_of(const Row& row);

struct Split {
    Roster roster;
    /// Those of the shard, with their positions.
    std::vector<Run> runs;
};

Split split_runs(const std::vector<Run>& runs, Shard shard);

}  // namespace matsched::batch

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/tables/csv.hpp"
#include "problem/outcome.hpp"

namespace matsched::batch {

struct TracePoint {
    double seconds = 0;
    Money cost;

    bool operator==(const TracePoint&) const = default;
};

/// What one run came to. The rows hold all that the table and the page show, so that a resumed batch
/// reports the same as an unbroken one.
struct Row {
    std::string instance;
    std::string path;
    std::string config;
    std::string strategy;
    std::uint64_t seed = 0;
    /// Nothing stands for "error": a bad file or a crash.
    std::optional<Status> status;
    std::optional<Money> cost;
    std::optional<Money> bound;
    double seconds = 0;
    std::optional<double> seconds_to_first_plan;
    std::optional<double> seconds_to_best_plan;
    std::int64_t nodes = 0;
    std::int64_t failures = 0;
    std::int64_t moves = 0;
    double megabytes = 0;
    std::string reason;
    std::string plan;
    /// Whatever else shapes the run, as words such as "threads=2".
    std::string options;
    /// The best cost over time, falling.
    std::vector<TracePoint> trace;

    bool failed() const { return !status; }
    bool proved() const { return status == Status::optimal || status == Status::infeasible; }
    std::string_view status_name() const { return status ? to_string(*status) : "error"; }
    /// The strategy, after the config if there is one.
    std::string solver() const { return config.empty() ? strategy : config + " " + strategy; }
    /// Names the run in messages.
    std::string label() const;

    bool operator==(const Row&) const = default;
};

CsvRow row_header();
CsvRow to_fields(const Row& row);

/// Throws an InputError that names the column of a field that cannot be read.
Row row_from_fields(const CsvRow& fields);

}  // namespace matsched::batch

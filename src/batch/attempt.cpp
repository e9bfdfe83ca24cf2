#include "batch/attempt.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <sstream>

#include "formats/formats.hpp"
#include "search/solve.hpp"

namespace matsched::batch {
namespace {

/// A row stays on one line, so that a torn one can be told by its missing line end.
std::string on_one_line(const std::string& message) {
    constexpr int most_lines = 10;
    std::istringstream lines(message);
    std::string joined;
    int count = 0;
    for (std::string line; std::getline(lines, line);) {
        std::erase(line, '\r');
        if (!line.empty() && ++count <= most_lines) joined += (count > 1 ? " | " : "") + line;
    }
    return count > most_lines ? fmt::format("{} | and {} more", joined, count - most_lines) : joined;
}

void extend_trace(std::vector<TracePoint>& trace, double seconds, const std::optional<Money>& cost) {
    if (cost && (trace.empty() || *cost < trace.back().cost)) trace.push_back({seconds, *cost});
}

void enter_result(Row& row, const SolveResult& result) {
    const auto& [outcome, statistics, out_of_memory] = result;
    row.status = outcome.status;
    if (outcome.plan) row.cost = outcome.cost.total();
    row.bound = outcome.bound;
    row.seconds = outcome.seconds;
    row.reason = out_of_memory ? "the search ran out of memory" : on_one_line(outcome.reason);
    row.seconds_to_first_plan = statistics.seconds_to_first_plan;
    row.seconds_to_best_plan = statistics.seconds_to_best_plan;
    row.nodes = statistics.nodes;
    row.failures = statistics.failures;
    row.moves = statistics.moves;
    extend_trace(row.trace, row.seconds, row.cost);
    row.trace = thin_trace(row.trace);
}

Row attempt(const Run& run) {
    const auto began = std::chrono::steady_clock::now();
    Diagnostics diagnostics;
    const Instance instance = read_instance({run.path}, run.setup.reading, diagnostics);
    SolveOptions options = run.setup.solving;
    if (options.time_limit) {
        // Reading counts against the limit, but a search is never left without time for a first plan.
        const std::chrono::duration<double> reading = std::chrono::steady_clock::now() - began;
        options.time_limit = std::max(*options.time_limit - reading.count(), *options.time_limit / 10);
    }
    Row row = run.blank_row();
    const auto record = [&](const Improvement& step) { extend_trace(row.trace, step.seconds, step.cost); };
    SolveResult result = solve(instance, options, {.on_improvement = record});
    enter_result(row, result);
    if (result.outcome.plan && !run.plan_file.empty()) {
        std::filesystem::create_directories(run.plan_file.parent_path());
        write_plan(run.plan_file, instance, result.outcome, diagnostics);
        row.plan = run.plan_file.string();
    }
    for (const std::string& warning : diagnostics.warnings()) fmt::print(stderr, "warning: {}\n", warning);
    return row;
}

}  // namespace

Job job_for(const Run& run) {
    Job job{.work = [&run] { return csv_line(to_fields(attempt(run))); }};
    if (const auto limit = run.setup.solving.time_limit) job.most_seconds = 2 * *limit + 60;
    return job;
}

Row row_for(const Run& run, const JobEnd& end) {
    Row row = run.blank_row();
    if (end.result && !end.result->empty()) {
        row = row_from_fields(parse_csv(*end.result).rows.front());
    } else {
        row.seconds = end.seconds;
        row.reason =
            on_one_line((end.result ? "the run ended without a result" : end.failure) + "\n" + end.log);
    }
    row.megabytes = std::round(end.megabytes * 10) / 10;
    return row;
}

std::vector<TracePoint> thin_trace(const std::vector<TracePoint>& trace) {
    const auto stretch = [](const TracePoint& point) {
        return std::floor(std::log(point.seconds) / std::log(1.2));
    };
    std::vector<TracePoint> kept;
    for (const TracePoint& point : trace) {
        if (kept.size() > 1 && stretch(kept.back()) == stretch(point)) kept.pop_back();
        kept.push_back(point);
    }
    return kept;
}

}  // namespace matsched::batch

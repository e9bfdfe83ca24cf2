#include "batch/batch.hpp"

#include <algorithm>
#include <chrono>

#include "batch/attempt.hpp"

namespace matsched::batch {
namespace {

std::optional<double> seconds_at_most(const std::vector<Run>& runs,
                                      const std::vector<std::optional<Row>>& rows, int jobs) {
    double sum = 0;
    double longest = 0;
    for (std::size_t index = 0; index < runs.size(); ++index) {
        if (rows[index]) continue;
        const auto limit = runs[index].setup.solving.time_limit;
        if (!limit) return std::nullopt;
        sum += *limit;
        longest = std::max(longest, *limit);
    }
    return std::max(longest, sum / jobs);
}

}  // namespace

BatchResult run_batch(const std::vector<Run>& runs, std::vector<std::optional<Row>> rows, int jobs,
                      const BatchHooks& hooks) {
    std::vector<Job> pending;
    std::vector<std::size_t> run_of_job;
    for (std::size_t index = 0; index < runs.size(); ++index) {
        if (rows[index]) continue;
        pending.push_back(job_for(runs[index]));
        run_of_job.push_back(index);
    }
    const std::size_t resumed = runs.size() - pending.size();
    Progress progress{runs.size(), resumed, resumed};
    progress.seconds_at_most = seconds_at_most(runs, rows, jobs);
    const auto elapsed = [began = std::chrono::steady_clock::now()] {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
    };
    const auto on_end = [&](const JobEnd& end) {
        const std::size_t index = run_of_job[end.job];
        const Row& row = rows[index].emplace(row_for(runs[index], end));
        ++progress.done;
        progress.seconds = progress.seconds_at_last_end = elapsed();
        progress.seconds_at_most = seconds_at_most(runs, rows, jobs);
        hooks.on_row(row, row.failed() ? "" : end.log, progress);
    };
    const auto on_tick = [&] {
        progress.seconds = elapsed();
        hooks.on_tick(progress);
    };
    BatchResult result{.signal = run_in_processes(pending, jobs, {on_end, on_tick})};
    for (auto& row : rows) {
        if (row) result.rows.push_back(std::move(*row));
    }
    return result;
}

}  // namespace matsched::batch

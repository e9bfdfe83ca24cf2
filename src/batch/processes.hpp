#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace matsched::batch {

struct Job {
    /// Called in a process of its own, so that it can hand back nothing but its result.
    std::function<std::string()> work;
    /// After this long it is taken to hang, and is killed.
    std::optional<double> most_seconds;
};

struct JobEnd {
    std::size_t job = 0;
    /// Nothing where the job threw, crashed or hung. `failure` then says which.
    std::optional<std::string> result;
    std::string failure;
    /// What it wrote to standard output and standard error.
    std::string log;
    double seconds = 0;
    double megabytes = 0;
};

struct JobHooks {
    std::function<void(const JobEnd&)> on_end;
    /// Called a few times a second. It may be empty.
    std::function<void()> on_tick;
};

/// Runs the jobs in order, `at_once` at a time. SIGINT or SIGTERM kills those under way, which are
/// never reported, and is returned; otherwise the result is 0. No job outlives the caller's process.
/// The caller must have no other threads.
int run_in_processes(const std::vector<Job>& jobs, int at_once, const JobHooks& hooks);

}  // namespace matsched::batch

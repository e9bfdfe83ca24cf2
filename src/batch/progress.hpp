#pragma once

#include <optional>
#include <string>

namespace matsched::batch {

/// How far a batch has come.
struct Progress {
    std::size_t total = 0;
    /// Runs that were done before this call of the program. They say nothing of its pace.
    std::size_t resumed = 0;
    /// With the resumed ones.
    std::size_t done = 0;
    /// Since the start, and from the start to the end of the last run.
    double seconds = 0;
    double seconds_at_last_end = 0;
    /// What the runs that are left would take if each used its whole time limit.
    std::optional<double> seconds_at_most;

    /// By the pace so far, but never beyond what the limits allow.
    std::optional<double> seconds_left() const;

    /// "12/40, 1 min 5 s left"
    std::string words() const;
    /// "[######--------------]"
    std::string bar() const;
};

}  // namespace matsched::batch

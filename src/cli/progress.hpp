#pragma once

#include <string>
#include <string_view>

#include "search/solve.hpp"

namespace matsched {

/// Shows a search's improvements on standard error: one updating line on a terminal, and a line for
/// each otherwise.
class ProgressDisplay {
public:
    ProgressDisplay();
    ProgressDisplay(const ProgressDisplay&) = delete;
    ProgressDisplay& operator=(const ProgressDisplay&) = delete;
    /// Clears the updating line, to make way for the summary or an error.
    ~ProgressDisplay();

    void show(const Improvement& improvement);
    /// A line that stays, above the updating one.
    void note(std::string_view text) const;

private:
    void draw(std::string_view line) const;

    bool on_terminal_;
    std::string current_;
};

/// A search's improvements as CSV.
class Trace {
public:
    void add(const Improvement& improvement);
    const std::string& csv() const { return csv_; }

private:
    std::string csv_ = "seconds,cost,bound,finder\n";
};

/// The section that `--stats` prints, with the process's peak memory.
std::string describe_statistics(const Statistics& statistics);

}  // namespace matsched

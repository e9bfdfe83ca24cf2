#pragma once

#include <functional>
#include <span>

#include "engine/run.hpp"
#include "heuristic/layout.hpp"

namespace matsched {

/// What a strategy is given besides its run.
struct Workshop {
    const Layout& layout;
    /// Tells the user what a phase came to.
    std::function<void(const std::string&)> note;
};

struct Strategy {
    std::string_view name;
    std::string_view advice;
    /// Improves the board until the run is over or it has nothing more to try. The run has an end.
    void (*search)(const Run& run, const Workshop& workshop);
    /// More time can help it, so that without a limit it is called again with more.
    bool anytime = true;
};

std::span<const Strategy> strategy_table();

void search_automatically(const Run& run, const Workshop& workshop);
void search_exactly(const Run& run, const Workshop& workshop);
void search_in_three_phases(const Run& run, const Workshop& workshop);
void search_locally(const Run& run, const Workshop& workshop);
void search_by_neighbourhoods(const Run& run, const Workshop& workshop);

}  // namespace matsched

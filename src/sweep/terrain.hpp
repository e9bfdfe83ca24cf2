#pragma once

#include <deque>

#include "engine/run.hpp"
#include "sweep/outlooks.hpp"

namespace matsched::sweep {

/// What all passes of a sweep share: each project's graph and outlooks, which grow as they are used.
struct Terrain {
    Terrain(const Model& model, const Tuning& tuning, bool with_outlooks);
    Terrain(const Terrain&) = delete;
    Terrain& operator=(const Terrain&) = delete;

    /// Records effort with the current run. Throws OutOfTime when that is over, and TooLarge when the
    /// graphs and outlooks have outgrown their memory.
    void spend(Effort effort);

    const Model& model;
    CrewCode code;
    Phases phases;
    std::deque<ProjectGraph> graphs;
    /// By the number of projects that still have something to start, less one, and then by project.
    /// Empty where the outlooks are not used.
    std::vector<std::deque<Outlooks>> outlooks;
    /// The capacities that shares add up to.
    Crews to_split = 0;
    const Run* run = nullptr;

private:
    Effort until_weighed_ = 0;
};

struct OutOfTime {};

}  // namespace matsched::sweep

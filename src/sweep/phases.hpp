#pragma once

#include "sweep/crew_code.hpp"

namespace matsched::sweep {

using PhaseId = std::uint16_t;

/// Not started.
inline constexpr PhaseId waiting = 0;
/// Started so long ago that it holds no crew and holds back no successor.
inline constexpr PhaseId settled = 1;

/// How far an activity has come at the beginning of a period.
struct Phase {
    int mode = 0;
    Period elapsed = 0;
    /// Until its finish; negative afterwards.
    Period remaining = 0;
    /// What it holds in this period.
    Crews load = 0;
    PhaseId next = settled;
    /// More bits are set the longer it has to go. A phase that is no worse has no bit that this lacks.
    std::uint64_t signature = 0;
};

/// Every phase of every activity.
class Phases {
public:
    Phases(const Model& model, const CrewCode& code);

    const Phase& of(int activity, PhaseId phase) const { return phases_[activity][phase]; }
    /// The phase in the period of its start.
    PhaseId starting(int activity, int mode) const { return starting_[activity][mode]; }

    /// Whether a link lets its successor start, in a mode of the given duration, while the predecessor
    /// is in this phase, or was `periods_ago`.
    bool releases(const Link& link, PhaseId phase, Period successor_duration, Period periods_ago = 0) const {
        if (phase <= settled) return phase == settled;
        const Phase& before = of(link.predecessor, phase);
        return before.elapsed - periods_ago >= link.distance(before.elapsed + before.remaining, successor_duration);
    }

    /// Whether whatever can follow `worse` can follow `better`. Both must have started.
    bool no_worse(int activity, PhaseId better, PhaseId worse) const {
        if (better == worse || better == settled) return true;
        if (worse == settled) return false;
        const Phase& one = of(activity, better);
        const Phase& other = of(activity, worse);
        return one.remaining <= other.remaining && code_.within(one.load, other.load) &&
               (start_matters_[activity] == 0 || one.elapsed >= other.elapsed);
    }

    /// The periods from its start until an activity in this mode is settled.
    static Period influence(const Model& model, int activity, int mode);

private:
    void add_mode(const Model& model, int activity, int mode);
    void sign(const Model& model);

    CrewCode code_;
    std::vector<std::vector<Phase>> phases_;
    std::vector<std::vector<PhaseId>> starting_;
    /// By activity, whether a link runs from its start.
    std::vector<char> start_matters_;
};

}  // namespace matsched::sweep

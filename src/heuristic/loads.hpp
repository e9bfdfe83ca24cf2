#pragma once

#include "heuristic/layout.hpp"

namespace matsched {

/// The shares, and what is booked on every resource. Nothing may be booked where it does not fit.
class Loads {
public:
    Loads(const Layout& layout, const Shares& shares);

    const Shares& shares() const { return shares_; }
    /// What is booked stays, even if it no longer fits.
    void set_share(int project, int resource, Units units);
    /// Whether what is booked is within a project's share of a resource.
    bool within_share(int project, int resource) const;

    void clear(const Group& group) {
        for (const int track : group.tracks) tracks_[track].clear();
    }

    void book(const Way& way, Period start) {
        for (const auto& claim : way.claims) tracks_[claim.track].add(start, claim.length, claim.demand);
    }

    void cancel(const Way& way, Period start) {
        for (const auto& claim : way.claims) tracks_[claim.track].add(start, claim.length, -claim.demand);
    }

    /// Whether a mode is within the shares at all. The queries below require it.
    bool admits(const Way& way) const {
        for (const auto& claim : way.claims) {
            const Packed guards = tracks_[claim.track].guards();
            if ((room(claim) & guards) != guards) return false;
        }
        return true;
    }

    bool fits(const Way& way, Period start) const {
        for (const auto& claim : way.claims) {
            if (!tracks_[claim.track].fits(start, claim.length, room(claim))) return false;
        }
        return true;
    }

    /// The first start at or after `from` that fits, or `never`.
    Period first_fit(const Way& way, Period from) const { return agree<&Track::first_fit>(way, from); }

    /// The last start at or before `from` that fits, or a negative number.
    Period last_fit(const Way& way, Period from) const { return agree<&Track::last_fit>(way, from); }

private:
    Packed room(const Claim& claim) const { return limits_[claim.track] - claim.demand; }

    /// Asks the claims' tracks in turn until all have accepted the same start.
    template <auto Fit>
    Period agree(const Way& way, Period start) const {
        const std::size_t count = way.claims.size();
        for (std::size_t agreed = 0, index = 0; agreed < count; index = index + 1 == count ? 0 : index + 1) {
            if (start < 0 || start >= never) break;
            const auto& claim = way.claims[index];
            const Period fit = (tracks_[claim.track].*Fit)(start, claim.length, room(claim));
            agreed = fit == start ? agreed + 1 : 1;
            start = fit;
        }
        return start;
    }

    const Layout* layout_;
    std::vector<Track> tracks_;
    /// By track, with the guards set.
    std::vector<Packed> limits_;
    Shares shares_;
};

}  // namespace matsched

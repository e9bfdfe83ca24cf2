#include "heuristic/homing.hpp"

#include "heuristic/annealer.hpp"
#include "heuristic/moves.hpp"
#include "heuristic/no_waiting.hpp"

namespace matsched {
namespace {

/// Local search's own moves, and moves that take activities home, with the price of being away.
class HomingWalk {
public:
    HomingWalk(const Run& run, const Layout& layout, const Plan& start, const Homes& homes)
        : run_(run),
          layout_(layout),
          homes_(homes),
          random_(run.random()),
          draft_(layout, start),
          territory_{{}, std::vector<char>(layout.groups().size(), 1)},
          away_(homes.count_away(start.schedule)),
          best_(start),
          lowest_(total()) {}

    Plan cool(Cooling cooling) {
        Mover mover(draft_, territory_, random_);
        while (!run_.over() && choose_movers()) {
            const double temperature = cooling.at(run_.progress());
            for (int move = 0; move < moves_a_round && run_.spend(400 + draft_.take_effort()); ++move) {
                const bool homeward = !strays_.empty() && random_.chance(0.25);
                if (homeward ? send_home(random_.pick(strays_)) : mover.propose()) {
                    settle_within(tolerated_rise(temperature, random_));
                } else {
                    draft_.reject();
                }
                ++run_.counters().moves;
            }
            if (total() < lowest_) {
                lowest_ = total();
                best_ = draft_.plan();
            }
        }
        return best_;
    }

private:
    static constexpr int moves_a_round = 200;

    Money total() const { return draft_.cost() + homes_.price * away_; }
    const Schedule& schedule() const { return draft_.timetable().schedule(); }

    /// Strays move for free, so about half of all moves begin with one. False if nothing can move.
    bool choose_movers() {
        auto& movers = territory_.activities;
        movers.clear();
        strays_.clear();
        for (int activity = 0; activity < std::ssize(schedule()); ++activity) {
            if (layout_.pinned(activity) && run_.model.tasks[activity].modes.size() == 1) continue;
            movers.push_back(activity);
            if (homes_.is_away(activity, schedule()[activity])) strays_.push_back(activity);
        }
        for (auto left = strays_.empty() ? 0 : movers.size() - strays_.size(); left > 0; --left)
            movers.push_back(random_.pick(strays_));
        run_.spend(10 * std::ssize(schedule()));
        return !movers.empty();
    }

    bool add_if_home_is_open(int activity) {
        const Placement home = homes_.placements[activity];
        if (!homes_.is_away(activity, schedule()[activity]) ||
            !layout_.way(activity, home.mode).starts.contains(home.start))
            return false;
        postings_.push_back({activity, home});
        return true;
    }

    /// Strays stand in each other's homes, so it may take those of its group that belong about then along.
    bool send_home(int activity) {
        postings_.clear();
        if (!add_if_home_is_open(activity)) return false;
        const int group = layout_.group_of(activity);
        if (random_.chance(0.4)) {
            const Period reach = random_.between(0, layout_.groups()[group].longest_span) << random_.below(4);
            for (const int other : strays_) {
                const Period apart = homes_.placements[other].start - homes_.placements[activity].start;
                if (other != activity && layout_.group_of(other) == group && std::abs(apart) <= reach)
                    add_if_home_is_open(other);
            }
        }
        auto& timetable = draft_.timetable();
        if (timetable.place(postings_)) return true;
        timetable.rollback();
        constexpr int most_shoved = 8;
        return timetable.shove({.group = group,
                                .direction = random_.chance(0.5) ? Direction::later : Direction::earlier,
                                .anchors = postings_,
                                .most_moved = static_cast<int>(postings_.size()) + most_shoved,
                                .mode_chooser = random_.chance(0.5) ? &random_ : nullptr});
    }

    void settle_within(double tolerated) {
        int leaving = 0;
        for (const auto& [activity, old] : draft_.timetable().moved()) {
            leaving += (homes_.is_away(activity, schedule()[activity]) ? 1 : 0) -
                       (homes_.is_away(activity, old) ? 1 : 0);
        }
        const double vast = static_cast<double>(Money::infinite().ticks()) / 4;
        const auto most = Money::from_ticks(static_cast<std::int64_t>(std::min(tolerated, vast)));
        if (draft_.accept_within(most - homes_.price * leaving)) away_ += leaving;
    }

    const Run& run_;
    const Layout& layout_;
    const Homes& homes_;
    Random& random_;
    Draft draft_;
    Territory territory_;
    int away_;
    Plan best_;
    Money lowest_;
    /// The activities that were away when the round began.
    std::vector<int> strays_;
    std::vector<Posting> postings_;
};

/// Whether any went home.
bool send_each_home(const Run& run, Draft& draft, const Homes& homes) {
    bool any = false;
    for (const int activity : run.model.order) {
        if (run.worker.meter.interrupted()) return false;
        if (!homes.is_away(activity, draft.timetable().schedule()[activity])) continue;
        const Posting home{activity, homes.placements[activity]};
        if (!draft.timetable().place({&home, 1})) {
            draft.reject();
        } else if (draft.accept_within(homes.price, true)) {
            any = true;
        }
        run.spend(100 + draft.take_effort());
    }
    return any;
}

}  // namespace

int Homes::count_away(const Schedule& schedule) const {
    int count = 0;
    for (int activity = 0; activity < std::ssize(schedule); ++activity)
        count += is_away(activity, schedule[activity]) ? 1 : 0;
    return count;
}

Plan anneal_near_homes(const Run& run, const Layout& layout, const Plan& start, const Homes& homes) {
    const Cooling full = full_cooling(run.model);
    const double hottest =
        std::max(1e-3, std::min(full.hottest, 0.3 * static_cast<double>(homes.price.ticks())));
    return HomingWalk(run, layout, start, homes).cool({hottest, hottest / 10});
}

Plan with_strays_sent_home(const Run& run, const Layout& layout, Plan plan, const Homes& homes) {
    while (true) {
        Draft draft(layout, plan);
        while (send_each_home(run, draft, homes)) {
        }
        plan = without_needless_waiting(run, layout, draft.plan(), homes.placements);
        if (plan.schedule == draft.timetable().schedule()) return plan;
    }
}

}  // namespace matsched

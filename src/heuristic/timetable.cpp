#include "heuristic/timetable.hpp"

namespace matsched {

Timetable::Timetable(const Layout& layout, const Shares& shares, const Schedule& schedule)
    : layout_(&layout),
      loads_(layout, shares),
      schedule_(schedule),
      orders_(layout.groups().size()),
      states_(schedule.size(), State::untouched) {
    for (int activity = 0; activity < std::ssize(schedule); ++activity) {
        loads_.book(way(activity), schedule[activity].start);
        for (const auto direction : {Direction::later, Direction::earlier}) {
            orders_[layout.group_of(activity)][static_cast<int>(direction)].push_back(
                entry(activity, schedule[activity], direction));
        }
    }
    for (auto& orders : orders_) {
        for (auto& order : orders) std::ranges::sort(order, {}, &Entry::key);
    }
}

bool Timetable::place(std::span<const Posting> postings) {
    for (const auto& posting : postings) lift(posting.activity);
    return std::ranges::all_of(postings, [&](const Posting& posting) { return seat_if_it_fits(posting); }) &&
           moved_keep_links();
}

Range<Period> Timetable::free_starts(int activity, const Way& own) const {
    Range<Period> starts = own.starts;
    for (const auto& link : layout_->links_to(activity)) {
        const int other = link.predecessor;
        if (states_[other] == State::lifted) continue;
        starts.least =
            std::max(starts.least, schedule_[other].start + link.distance(way(other).duration, own.duration));
    }
    for (const auto& [other, link] : layout_->links_from(activity)) {
        if (states_[other] == State::lifted) continue;
        starts.most =
            std::min(starts.most, schedule_[other].start - link.distance(own.duration, way(other).duration));
    }
    return starts;
}

int Timetable::neighbour(int activity, int offset) const {
    const auto& order = orders_[layout_->group_of(activity)][static_cast<int>(Direction::later)];
    const auto own = std::ranges::lower_bound(
        order, entry(activity, schedule_[activity], Direction::later).key(), {}, &Entry::key);
    const auto place = own - order.begin() + offset;
    return place >= 0 && place < std::ssize(order) ? order[place].activity : -1;
}

void Timetable::set_share(int project, int resource, Units units) {
    old_shares_.push_back({project, resource, loads_.shares()[project][resource]});
    loads_.set_share(project, resource, units);
}

Period Timetable::first_fit_alone(int activity, Period from) {
    loads_.cancel(way(activity), schedule_[activity].start);
    const Period start = loads_.first_fit(way(activity), from);
    loads_.book(way(activity), schedule_[activity].start);
    return start;
}

Period Timetable::last_fit_alone(int activity, Period from) {
    loads_.cancel(way(activity), schedule_[activity].start);
    const Period start = loads_.last_fit(way(activity), from);
    loads_.book(way(activity), schedule_[activity].start);
    return start;
}

void Timetable::commit() {
    for (const auto& [activity, old] : moved_) {
        for (const auto direction : {Direction::later, Direction::earlier}) {
            auto& order = orders_[layout_->group_of(activity)][static_cast<int>(direction)];
            const Entry now = entry(activity, schedule_[activity], direction);
            auto place =
                std::ranges::lower_bound(order, entry(activity, old, direction).key(), {}, &Entry::key);
            for (; place != order.begin() && now.key() < place[-1].key(); --place) place[0] = place[-1];
            for (; place + 1 != order.end() && place[1].key() < now.key(); ++place) place[0] = place[1];
            *place = now;
        }
    }
    effort_ += 100 * std::ssize(moved_);
    for (const auto& posting : lifted_) states_[posting.activity] = State::untouched;
    lifted_.clear();
    moved_.clear();
    old_shares_.clear();
}

void Timetable::rollback() {
    for (const auto& [activity, old] : moved_) {
        loads_.cancel(way(activity), schedule_[activity].start);
        schedule_[activity] = old;
        states_[activity] = State::lifted;
    }
    for (const auto& [activity, old] : lifted_) {
        if (states_[activity] == State::lifted) loads_.book(way(activity), old.start);
        states_[activity] = State::untouched;
    }
    for (; !old_shares_.empty(); old_shares_.pop_back()) {
        loads_.set_share(old_shares_.back().project, old_shares_.back().resource, old_shares_.back().units);
    }
    lifted_.clear();
    moved_.clear();
}

Timetable::Entry Timetable::entry(int activity, Placement placement, Direction direction) const {
    const int rank = layout_->model().tasks[activity].rank;
    if (direction == Direction::later) return {placement.start, rank, activity};
    const Period end = placement.start + layout_->way(activity, placement.mode).span;
    return {-end, static_cast<int>(schedule_.size()) - rank, activity};
}

bool Timetable::seat_if_it_fits(const Posting& posting) {
    const auto [start, mode] = posting.placement;
    const auto& wanted = layout_->way(posting.activity, mode);
    if (!wanted.starts.contains(start) || !loads_.admits(wanted) || !loads_.fits(wanted, start)) return false;
    seat(posting.activity, posting.placement);
    return true;
}

bool Timetable::moved_keep_links() const {
    return std::ranges::all_of(moved_, [&](const Posting& posting) {
        const int activity = posting.activity;
        const Period start = schedule_[activity].start;
        return earliest_after_links(*layout_, schedule_, activity, way(activity)) <= start &&
               latest_before_links(*layout_, schedule_, activity, way(activity), start) == start;
    });
}

}  // namespace matsched

#include "heuristic/list_search.hpp"

#include "heuristic/construct.hpp"
#include "heuristic/cooling.hpp"
#include "heuristic/listing.hpp"

namespace matsched {
namespace {

/// The most projects in one group whose finishes have a price, and at least 1.
double most_coupled_finishes(const Layout& layout) {
    std::ptrdiff_t most = 1;
    for (const auto& group : layout.groups()) {
        most = std::max(most, std::ranges::count_if(group.projects, [&](int index) {
                            const auto& project = layout.model().instance.projects[index];
                            return project.penalty != Money() || project.bonus != Money();
                        }));
    }
    return static_cast<double>(most);
}

class ListSearch {
public:
    ListSearch(const Run& run, const Layout& layout, const Outline& start)
        : run_(run),
          layout_(layout),
          listing_(layout, start),
          period_(typical_cost_of_a_period(run.model)),
          noise_(period_ * std::sqrt(most_coupled_finishes(layout))),
          cost_(listing_.cost()),
          best_{listing_.outline(), {!listing_.on_time(), cost_}} {}

    RatedOutline anneal() {
        for (int group = 0; group < std::ssize(layout_.groups()); ++group) hasten(group);
        const Cooling cooling{0.6 * noise_, 0.11 * noise_};
        while (run_.model.activity_count() > 0 && !run_.over()) {
            const double temperature = cooling.at(run_.progress());
            listing_.weigh_strain();
            for (int trial = 0; trial < 32 && run_.spend(50 + listing_.take_effort()); ++trial)
                try_change(temperature);
            if (run_.worker.meter.effort() >= next_offer_) offer_best();
        }
        offer_best();
        return best_;
    }

private:
    /// Changing modes one at a time would take long to get as far on a large project.
    void hasten(int group) {
        while (run_.spend(listing_.take_effort()) && listing_.hasten(group)) {
            listing_.tighten();
            if (listing_.cost() > cost_ + 2 * period_) break;
            keep();
        }
        listing_.undo();
    }

    bool change() {
        auto& random = run_.random();
        if (random.chance(run_.progress() < 0.1 ? 0.5 : 0.02)) return listing_.change_turns(random);
        const double draw = random.fraction();
        if (draw < 0.15) return listing_.change_shares(random);
        return draw < 0.5 ? listing_.change_modes(random) : listing_.change_order(random);
    }

    void try_change(double temperature) {
        const double strain = listing_.strain();
        if (!change()) return listing_.undo();
        ++run_.counters().moves;
        const double most = cost_ + tolerated_rise(temperature, run_.random()) - (listing_.strain() - strain);
        // Justifying costs two more passes and seldom saves more than a few periods.
        if (listing_.cost() <= most + 2 * noise_ && listing_.differs()) listing_.tighten();
        if (listing_.cost() > most) return listing_.undo();
        keep();
    }

    void keep() {
        listing_.keep();
        cost_ = listing_.cost();
        if (const std::pair rating(!listing_.on_time(), cost_); rating < best_.rating) {
            best_ = {listing_.outline(), rating};
            offered_ = false;
        }
    }

    /// Making a plan of an outline is slow next to a change, so it gets a small part of the time.
    void offer_best() {
        if (offered_ || best_.rating.first) return;
        const Effort before = run_.worker.meter.effort();
        if (auto plan = complete(run_, layout_, best_.outline)) run_.offer(std::move(*plan), "lists");
        offered_ = true;
        next_offer_ = before + 40 * (run_.worker.meter.effort() - before);
    }

    const Run& run_;
    const Layout& layout_;
    Listing listing_;
    double period_;
    /// A change shifts each later finish by a period or so, at random.
    double noise_;
    double cost_;
    RatedOutline best_;
    bool offered_ = false;
    Effort next_offer_ = 0;
};

}  // namespace

RatedOutline search_lists(const Run& run, const Layout& layout, const Outline& start) {
    return ListSearch(run, layout, start).anneal();
}

double typical_cost_of_a_period(const Model& model) {
    double sum = 0;
    for (const auto& project : model.instance.projects) {
        const Money mean = project.bonus == Money() ? project.penalty * 2 : project.bonus + project.penalty;
        sum += static_cast<double>(mean.ticks()) / 2;
    }
    const double per_period =
        sum / std::max(1, model.project_count()) + static_cast<double>(model.instance.overhead.ticks());
    // Where periods are short, such as minutes, a finish does not move by one but by a part of a duration.
    double durations = 0;
    for (int activity = 0; activity < model.activity_count(); ++activity)
        durations += model.shortest_duration(activity);
    const double grain = std::max(1.0, durations / std::max(1, model.activity_count()) / 8);
    return std::max(per_period * grain, static_cast<double>(model.cost_step.ticks()));
}

}  // namespace matsched

#include "heuristic/walker.hpp"

#include "heuristic/cooling.hpp"

namespace matsched {
namespace {

void settle(Draft& draft, Crowding* crowding, double most) {
    const double vast = static_cast<double>(Money::infinite().ticks()) / 4;
    if (crowding != nullptr) most -= crowding->try_change(draft.timetable());
    if (most < -vast) {
        draft.reject();
    } else if (draft.accept_within(Money::from_ticks(static_cast<std::int64_t>(std::min(most, vast))))) {
        return;
    }
    if (crowding != nullptr) crowding->rollback();
}

}  // namespace

void Walker::walk(double temperature, Effort quota, Crowding* crowding) {
    const Model& model = draft.layout().model();
    const bool has_store = model.instance.storage && model.material_count() > 0;
    Mover mover(draft, territory, random);
    for (Effort effort = 0; effort < quota && !territory.activities.empty(); ++moves) {
        if (has_store && random.chance(0.02)) {
            draft.ledger().reorder(random.below(model.material_count()));
        } else if (mover.propose()) {
            settle(draft, crowding, tolerated_rise(temperature, random));
        } else {
            draft.reject();
        }
        effort += 400 + draft.take_effort() + (crowding != nullptr ? crowding->take_effort() : 0);
    }
}

}  // namespace matsched

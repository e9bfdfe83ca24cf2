#include "search/stages.hpp"
#include "search/strategy.hpp"

namespace matsched {

void search_automatically(const Run& run, const Workshop& workshop) {
    offer_first_plan(run, workshop.layout);
    if (run.model.activity_count() <= 24) prove(run.for_share(0.8));
    find_any_plan(run, workshop.layout);
    improve_locally(run, workshop.layout);
}

}  // namespace matsched

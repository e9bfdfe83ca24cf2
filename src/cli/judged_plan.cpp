#include "cli/judged_plan.hpp"

#include <fmt/core.h>

#include "cli/console.hpp"
#include "cli/input.hpp"
#include "formats/formats.hpp"

namespace matsched {

JudgedPlan load_judged_plan(const Path& path, const Instance& instance, const ReadOptions& options) {
    StatedPlan stated;
    with_warnings([&](Diagnostics& diagnostics) {
        stated = read_plan(path, instance, options, diagnostics);
        if (stated.has_schedule) return;
        for (const auto& violation : stated.violations) diagnostics.error(path.string(), violation);
        diagnostics.throw_if_failed();
    });
    JudgedPlan judged{.name = path.string(), .instance = as_it_stands_for(stated, instance, path.string())};
    const auto notes = fill_in(judged.instance, stated);
    if (!notes.empty()) print_note(fmt::format("{}:\n{}", judged.name, notes));
    // The plan may have been made under other prices, so the cost that it states is not held against it.
    stated.cost.clear();
    judged.verdict = check_stated(judged.instance, stated);
    judged.plan = std::move(stated.plan);
    return judged;
}

}  // namespace matsched

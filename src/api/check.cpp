#include <sstream>

#include "api/access.hpp"
#include "cli/input.hpp"
#include "formats/formats.hpp"
#include "formats/json/json.hpp"

namespace matsched::api {
namespace {

Verdict judge(const Instance& given, StatedPlan stated, const Diagnostics& diagnostics, Paths sources) {
    const Instance instance =
        stated.progress
            ? Access::with_other(given, as_it_stands_for(stated, Access::contents_of(given).instance, "plan"))
            : given;
    const auto& contents = Access::contents_of(instance);
    Verdict verdict{.warnings = diagnostics.warnings()};
    std::istringstream notes(fill_in(contents.instance, stated));
    for (std::string note; std::getline(notes, note);) verdict.warnings.push_back(note);

    const matsched::Verdict judged = check_stated(contents.instance, stated);
    verdict.violations = judged.violations;
    if (!judged.valid()) return verdict;
    sources.insert(sources.end(), contents.sources.begin(), contents.sources.end());
    Outcome outcome{
        .status = matsched::Status::feasible, .plan = std::move(stated.plan), .cost = judged.cost};
    verdict.result = Access::make_result(instance, std::move(outcome), std::move(sources));
    return verdict;
}

}  // namespace

Verdict check(const Instance& instance, const Path& plan, const Options& options) {
    return with_public_errors([&] {
        Diagnostics diagnostics;
        const ReadOptions reading = read_options_from(as_arguments(options, {read_option_group()}));
        StatedPlan stated = read_plan(plan, Access::contents_of(instance).instance, reading, diagnostics);
        return judge(instance, std::move(stated), diagnostics, {absolute(plan)});
    });
}

Verdict check_json(const Instance& instance, const std::string& text) {
    return with_public_errors([&] {
        Diagnostics diagnostics;
        StatedPlan stated = plan_from_json(json::parse(text, "plan"), "plan",
                                           Access::contents_of(instance).instance, diagnostics);
        return judge(instance, std::move(stated), diagnostics, {});
    });
}

}  // namespace matsched::api

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/input.hpp"
#include "cli/outputs.hpp"
#include "formats/formats.hpp"
#include "report/contents.hpp"
#include "report/summary.hpp"

namespace matsched {
namespace {

ExitStatus check_instance(const Arguments& arguments, const Paths& paths) {
    if (arguments.has("output")) {
        throw InputError("--output: there is no plan to write; \"matsched convert\" writes instances");
    }
    print_result(describe_contents(load_instance(paths, read_options_from(arguments))));
    return ExitStatus::success;
}

ExitStatus check_plan(const Arguments& arguments, const Paths& paths) {
    const auto options = read_options_from(arguments);
    const PlanOutputs outputs(arguments, paths);
    auto instance = load_instance({paths.begin(), paths.end() - 1}, options);
    StatedPlan stated;
    with_warnings(
        [&](Diagnostics& diagnostics) { stated = read_plan(paths.back(), instance, options, diagnostics); });
    instance = as_it_stands_for(stated, std::move(instance), paths.back().string());
    const auto notes = fill_in(instance, stated);
    const auto verdict = check_stated(instance, stated);
    warn_of_facts(verdict.excused);
    const auto summary = notes + summarise_verdict(instance, stated.plan, verdict);
    // With `-o -`, standard output holds JSON or nothing.
    if (outputs.prints_json()) print_note(verdict.valid() ? notes : summary);
    if (!verdict.valid()) {
        if (!outputs.prints_json()) print_result(summary);
        return ExitStatus::broken_plan;
    }
    const Outcome outcome = {.status = Status::feasible, .plan = stated.plan, .cost = verdict.cost};
    return outputs.write(instance, outcome, [&] { return std::string(summary); }) ? ExitStatus::success
                                                                                  : ExitStatus::failure;
}

ExitStatus run_check(const Arguments& arguments) {
    const Paths paths(arguments.operands().begin(), arguments.operands().end());
    const bool has_plan = paths.size() > 1 && !arguments.has("no-plan");
    return has_plan ? check_plan(arguments, paths) : check_instance(arguments, paths);
}

}  // namespace

Command check_command() {
    auto input = read_option_group();
    input.options.push_back({"no-plan", "", "The last of several files is part of the instance too"});
    return {.usage = "INSTANCE... [PLAN] [options]",
            .about =
                "Lists every rule that a plan breaks, or prices it by part. A schedule without orders or "
                "shares gets\n"
                "the best ones. With -o a valid plan is written in another form. Without a plan, it "
                "validates the\n"
                "instance and prints what it holds.\n"
                "Exit status: 0 valid, 1 the plan breaks a rule, 2 bad input, 5 an output failed.",
            .groups = {input, {"Output", {PlanOutputs::option()}}},
            .examples = {"matsched check instances/samples/trams",
                         "matsched check instances/samples/trams.json plan.json -o plan.html"},
            .least_operands = 1,
            .run = run_check};
}

}  // namespace matsched

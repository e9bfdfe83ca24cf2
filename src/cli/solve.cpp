#include "search/solve.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <ctime>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/input.hpp"
#include "cli/interrupt.hpp"
#include "cli/outputs.hpp"
#include "cli/progress.hpp"
#include "cli/solve_options.hpp"
#include "formats/files.hpp"
#include "report/summary.hpp"

namespace matsched {
namespace {

/// Every file that the run reads, and must therefore not write.
Paths files_read(const Arguments& arguments) {
    Paths files(arguments.operands().begin(), arguments.operands().end());
    if (const auto config = arguments.text("config")) files.emplace_back(*config);
    return files;
}

std::optional<Path> trace_file_from(const Arguments& arguments, Paths other_outputs) {
    const auto file = arguments.text("trace");
    if (!file) return std::nullopt;
    other_outputs.emplace_back(*file);
    require_distinct(other_outputs, files_read(arguments));
    require_writable(*file);
    return *file;
}

/// What the search may take of a limit on the whole run. Writing an output takes about as long as
/// reading did, not counting any wait for a pipe. A little is always left, to find some plan in.
double seconds_for_search(double limit, std::chrono::steady_clock::time_point began, std::size_t outputs) {
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - began;
    const double reading = std::min(elapsed.count(), static_cast<double>(std::clock()) / CLOCKS_PER_SEC);
    return std::max(limit - elapsed.count() - reading * static_cast<double>(outputs), limit / 20);
}

SolveResult search_in_view(const Instance& instance, const SolveOptions& options, const Arguments& arguments,
                           Trace& trace) {
    ProgressDisplay progress;
    SolveHooks hooks = {.cancelled = &catch_interrupts()};
    hooks.on_improvement = [&, quiet = arguments.has("quiet")](const Improvement& improvement) {
        trace.add(improvement);
        if (!quiet) progress.show(improvement);
    };
    if (arguments.has("verbose")) hooks.on_note = [&](std::string_view text) { progress.note(text); };
    auto result = solve(instance, options, hooks);
    if (*hooks.cancelled) progress.note("The search was interrupted.");
    return result;
}

/// The plan records what the user asked for, not what was left of it for the search.
void record_call(const Arguments& arguments, std::optional<double> time_limit, Outcome& outcome) {
    if (time_limit) outcome.options["time-limit"] = fmt::format("{}s", *time_limit);
    if (const auto policy = arguments.text("resources")) outcome.options["resources"] = *policy;
}

ExitStatus exit_status_for(Status status) {
    if (status == Status::infeasible) return ExitStatus::infeasible;
    return status == Status::unknown ? ExitStatus::no_plan : ExitStatus::success;
}

ExitStatus run_solve(Arguments arguments) {
    const auto began = std::chrono::steady_clock::now();
    if (const auto config = arguments.text("config")) arguments.add_defaults(*config, solve_option_groups());
    auto options = solve_options_from(arguments);
    const auto time_limit = options.time_limit;
    const auto read_options = read_options_from(arguments);
    const PlanOutputs outputs(arguments, files_read(arguments));
    const auto trace_file = trace_file_from(arguments, outputs.files());
    const auto instance =
        load_instance({arguments.operands().begin(), arguments.operands().end()}, read_options);
    if (time_limit) {
        const auto output_count = outputs.files().size() + (outputs.prints_json() ? 1 : 0);
        options.time_limit = seconds_for_search(*time_limit, began, output_count);
    }

    Trace trace;
    auto [outcome, statistics] = search_in_view(instance, options, arguments, trace);
    record_call(arguments, time_limit, outcome);

    const auto figures = arguments.has("stats") ? describe_statistics(statistics) : "";
    if (outputs.prints_json()) print_note(figures);
    bool written = outputs.write(instance, outcome, summarise_outcome(instance, outcome) + figures);
    if (trace_file && outcome.plan) written &= try_writing([&] { replace_file(*trace_file, trace.csv()); });
    return written ? exit_status_for(outcome.status) : ExitStatus::failure;
}

}  // namespace

Command solve_command() {
    auto groups = solve_option_groups();
    groups.back().options.push_back(
        {"config", "FILE", "Limits and search options as \"name = value\" lines; the command line wins"});
    groups.push_back(read_option_group());
    groups.push_back({"Output",
                      {PlanOutputs::option(),
                       {"trace", "FILE", "Write each improvement's time, cost, bound and finder as CSV"},
                       {"stats", "", "Print the search's counts, times and peak memory"},
                       {"verbose,v", "", "Show what each phase of the strategy came to"},
                       {"quiet,q", "", "Show no progress"}}});
    return {.usage = "INSTANCE... [options]",
            .about =
                "Finds the cheapest plan that it can within the limit, and prints a summary. Ctrl-C stops "
                "the search\n"
                "and keeps the best plan so far. Several Microsoft Project files make one instance.\n"
                "Exit status: 0 a plan, 2 bad input, 3 no plan exists, 4 none was found, 5 an output failed.",
            .groups = groups,
            .examples = {"matsched solve instances/samples/trams.json -t 30s -o plan.html -o plan.xlsx",
                         "matsched solve instances/samples/trams --work-limit 5000 -p 1 -r 7 -o -"},
            .least_operands = 1,
            .run = run_solve};
}

}  // namespace matsched

#pragma once

#include <functional>

#include "cli/arguments.hpp"
#include "formats/format.hpp"

namespace matsched {

/// --format, --resources, --date-order and --decimal-mark.
OptionGroup read_option_group();
ReadOptions read_options_from(const Arguments& arguments);

/// Runs a reader or writer and prints its warnings, also if it then throws.
void with_warnings(const std::function<void(Diagnostics&)>& step);

/// Reads and validates one instance, and prints the warnings.
Instance load_instance(const Paths& paths, const ReadOptions& options);

/// The instance that a plan is about: with the progress, if it was replanned. `source` names the plan.
Instance as_it_stands_for(const StatedPlan& stated, Instance instance, std::string_view source);

/// Makes the decisions that a plan leaves open, and returns a line on each.
std::string fill_in(const Instance& instance, StatedPlan& stated);

/// Reads a plan to go on from, which may be of an earlier version of the instance, and fills it in.
/// What no longer fits is a warning.
StatedPlan load_earlier_plan(const Path& path, const Instance& instance, ReadOptions options);

/// Prints the rules that a plan's past broke.
void warn_of_facts(const std::vector<std::string>& excused);

}  // namespace matsched

#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "cli/arguments.hpp"
#include "search/options.hpp"

namespace matsched {

/// The limits, the strategy and every entry of `search_options()`. A `--config` file takes the same:
/// pass them to `Arguments::add_defaults`.
std::vector<OptionGroup> solve_option_groups();

/// The options that were given, with the defaults for the rest, validated.
/// Throws an InputError with every fault.
SolveOptions solve_options_from(const Arguments& arguments);

/// The seconds in "500ms", "10s", "5m", "2h" or a bare number. Nothing unless they are positive.
std::optional<double> parse_duration(std::string_view text);

}  // namespace matsched

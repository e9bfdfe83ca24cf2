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

}  // namespace matsched

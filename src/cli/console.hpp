#pragma once

#include <string_view>

namespace matsched {

/// Writes to standard output, exactly as given. Throws an OutputError if that fails.
void print_result(std::string_view text);

// These write whole lines to standard error, made harmless for a terminal, and never fail.
void print_note(std::string_view lines);
void print_warning(std::string_view lines);
void print_error(std::string_view lines);

}  // namespace matsched

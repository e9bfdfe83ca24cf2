#pragma once

#include <string>
#include <string_view>

namespace matsched {

/// Text that a terminal only shows. Control characters, marks that reorder a line and bytes that are
/// no UTF-8 become escapes such as \n, \x1b and \u202e.
std::string harmless(std::string_view text);

/// The columns that harmless text takes: two for an ideograph, none for a combining accent.
int display_width(std::string_view text);

}  // namespace matsched

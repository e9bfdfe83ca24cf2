#pragma once

#include <string>
#include <string_view>

namespace matsched::mspdi {

/// XML 1.0 has no way to hold most control characters. They are spelled as Office does, `_x0007_`,
/// which is also safe on a terminal. An underscore that would read as such a code becomes `_x005F_`.
std::string encode_name(std::string_view name);

/// Undoes `encode_name`.
std::string decode_name(std::string_view text);

}  // namespace matsched::mspdi

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace matsched {

/// The exact value of a number such as "-2.5" or "1e3", times 10^decimals. Nothing if the text is
/// no number, or if the result is not whole or does not fit.
std::optional<std::int64_t> parse_decimal(std::string_view text, int decimals);

/// The shortest exact spelling of value / 10^decimals.
std::string format_decimal(std::int64_t value, int decimals);

constexpr std::int64_t power_of_ten(int exponent) {
    return exponent == 0 ? 1 : 10 * power_of_ten(exponent - 1);
}

}  // namespace matsched

#include "problem/money.hpp"

#include "problem/decimal.hpp"

namespace matsched {

std::optional<Money> Money::parse(std::string_view text) {
    const auto ticks = parse_decimal(text, decimals);
    if (!ticks) return std::nullopt;
    return Money(*ticks);
}

std::string Money::to_string() const {
    return format_decimal(ticks_, decimals);
}

}  // namespace matsched

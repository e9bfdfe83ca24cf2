#include "formats/export/lp_text.hpp"

#include <fmt/core.h>

#include <cstdlib>

#include "problem/decimal.hpp"

namespace matsched {
namespace {

/// The format has no empty sum, so a variable that is held at 0 stands in.
std::string_view text_or_zero(const LinearSum& sum) {
    return sum.terms() == 0 ? std::string_view(" zero") : sum.text();
}

}  // namespace

LinearSum& LinearSum::add(std::int64_t coefficient, std::string_view variable, int decimals) {
    if (coefficient == 0) return *this;
    // Readers limit the length of a line.
    if (terms_ > 0 && terms_ % 6 == 0) text_ += "\n  ";
    ++terms_;
    const auto size = format_decimal(std::abs(coefficient), decimals);
    text_ += fmt::format(" {} {}{}", coefficient < 0 ? '-' : '+', size == "1" ? "" : size + " ", variable);
    return *this;
}

void LpText::comment(std::string_view line) {
    comments_ += fmt::format("\\ {}\n", line);
}

void LpText::row(std::string_view name, const LinearSum& sum, std::string_view relation, std::int64_t value) {
    rows_ += fmt::format(" {}:{} {} {}\n", name, text_or_zero(sum), relation, value);
}

void LpText::binary(std::string_view variable) {
    binaries_ += fmt::format(" {}\n", variable);
}

void LpText::integer(std::string_view variable, std::int64_t low, std::int64_t high) {
    bounds_ += fmt::format(" {} <= {} <= {}\n", low, variable, high);
    integers_ += fmt::format(" {}\n", variable);
}

std::string LpText::text() const {
    return fmt::format(
        "{}Minimize\n total:{}\nSubject To\n nothing: zero = 0\n{}Bounds\n{}Binaries\n{}Generals\n{}End\n",
        comments_, text_or_zero(objective), rows_, bounds_, binaries_, integers_);
}

}  // namespace matsched

#include <algorithm>

#include "formats/tables/csv.hpp"
#include "formats/tables/spellings.hpp"
#include "formats/tables/text.hpp"

namespace matsched::tables {
namespace {

/// Removes a sign, an accountant's brackets or an ERP system's trailing minus, and tells if it is negative.
bool strip_sign(std::string_view& text) {
    bool negative = true;
    if (text.starts_with('(') && text.ends_with(')')) {
        text = text.substr(1, text.size() - 2);
    } else if (text.starts_with('-') || text.starts_with('+')) {
        negative = text.front() == '-';
        text.remove_prefix(1);
    } else if (text.ends_with('-')) {
        text.remove_suffix(1);
    } else {
        negative = false;
    }
    text = trim_spaces(text);
    return negative;
}

/// The digits of "1,250,000" or, as in India, "12,50,000". Nothing if the groups are not thousands.
std::optional<std::string> ungroup(std::string_view text, char decimal_mark) {
    if (text.empty() || is_digits(text)) return std::string(text);
    const char separator = text[text.find_first_not_of("0123456789")];
    if (separator == decimal_mark || std::string_view(".,' ").find(separator) == std::string_view::npos)
        return {};
    const auto groups = split_words(text, {&separator, 1});
    if (std::ssize(groups) != std::ranges::count(text, separator) + 1 || text.front() == '0') return {};
    std::string digits;
    for (std::size_t index = 0; index < groups.size(); ++index) {
        const std::size_t least = index == 0 ? 1 : index + 1 < groups.size() && separator == ',' ? 2 : 3;
        if (!is_digits(groups[index]) || groups[index].size() < least || groups[index].size() > 3) return {};
        digits += groups[index];
    }
    return digits;
}

std::string read_number_with(std::string_view text, char decimal_mark) {
    const bool negative = strip_sign(text);
    std::string exponent;
    if (const auto mark = text.find_first_of("eE"); mark != std::string_view::npos) {
        exponent = text.substr(mark);
        if (!is_digits(exponent.substr(exponent.find_first_of("+-") == 1 ? 2 : 1))) return "";
        text = text.substr(0, mark);
    }
    const auto mark = std::min(text.find(decimal_mark), text.size());
    auto whole = ungroup(text.substr(0, mark), decimal_mark);
    std::string fraction(text.substr(std::min(mark + 1, text.size())));
    if (!whole || !is_digits(*whole + fraction)) return "";
    whole->erase(0, whole->find_first_not_of('0'));
    fraction.erase(fraction.find_last_not_of('0') + 1);
    return (negative ? "-" : "") + (whole->empty() ? "0" : *whole) +
           (fraction.empty() ? "" : "." + fraction) + exponent;
}

}  // namespace

Readings number_readings(std::string_view text) {
    const std::string plain = plain_punctuation(trim_spaces(text));
    return {read_number_with(plain, '.'), read_number_with(plain, ',')};
}

Amount split_currency(std::string_view text) {
    static constexpr std::string_view currencies[] = {
        "US$", "R$",  "$",   "€",   "£",   "¥",   "₺",   "₹",   "₽", "₩",   "zł",  "Kč",  "kr.",
        "kr",  "Ft",  "TL",  "Fr.", "USD", "EUR", "GBP", "JPY", "TRY", "INR", "CHF", "CAD", "AUD",
        "NZD", "CNY", "SEK", "NOK", "DKK", "PLN", "CZK", "HUF", "RON", "BRL", "MXN", "ZAR", "KRW"};
    for (const std::string_view currency : currencies) {
        const auto at = text.find(currency);
        if (at == std::string_view::npos) continue;
        const auto before = trim_spaces(text.substr(0, at));
        const auto after = trim_spaces(text.substr(at + currency.size()));
        const bool at_an_end = before.empty() || before == "-" || before == "(" || after.empty();
        if (at_an_end) return {std::string(before).append(after), std::string(currency)};
    }
    return {std::string(text), ""};
}

}  // namespace matsched::tables

#include "formats/tables/conventions.hpp"

#include <fmt/core.h>

namespace matsched::tables {

void Convention::observe(const Table& table, const Field& field, const Readings& readings) {
    const auto answer = answer_of(readings);
    if (!answer) return;
    for (Evidence* evidence : {&by_table_[table.name], &overall_}) {
        if ((*evidence)[*answer].empty()) (*evidence)[*answer] = field.place;
    }
}

std::string Convention::settle(const Table& table, const Field& field, const Readings& readings) {
    if (readings[0] == readings[1]) return readings[0];
    if (const auto only = answer_of(readings)) return readings[*only];

    const Evidence& evidence = by_table_[table.name];
    const auto own = answer_of(evidence);
    if (chosen_) {
        if (own && own != chosen_) {
            diagnostics_.warn(
                field.place,
                fmt::format("\"{}\" is read as {} by {}, though {} is written the other way", field.cell.text,
                            readings[*chosen_], options_[*chosen_], evidence[*own]));
        }
        return readings[*chosen_];
    }
    if (own) return readings[*own];
    if (const auto others = answer_of(overall_); others && evidence[0].empty() && evidence[1].empty()) {
        // The table follows this cell from here on, so that it is said once.
        by_table_[table.name] = overall_;
        diagnostics_.warn(
            field.place,
            fmt::format("\"{}\" is read as {}, going by {}; if it means {}, use {}", field.cell.text,
                        readings[*others], overall_[*others], readings[1 - *others], options_[1 - *others]));
        return readings[*others];
    }
    diagnostics_.error(field.place,
                       fmt::format("\"{}\" is ambiguous: use {} if it means {}, or {} if it means {}",
                                   field.cell.text, options_[0], readings[0], options_[1], readings[1]));
    return "";
}

std::optional<int> Convention::answer_of(const Evidence& evidence) {
    if (evidence[0].empty() == evidence[1].empty()) return std::nullopt;
    return evidence[0].empty() ? 1 : 0;
}

}  // namespace matsched::tables

#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "formats/tables/spellings.hpp"
#include "formats/tables/table.hpp"

namespace matsched::tables {

/// Settles one question that has two answers: which mark is the decimal one, or whether the day or the
/// month comes first. An option settles it, else the cells of the same table that can be read in only
/// one way, else those of the other tables, with a warning. Failing that it is an error.
class Convention {
public:
    /// `options` are the command-line words for each answer, and `chosen` is the one that was given.
    Convention(std::array<std::string_view, 2> options, std::optional<int> chosen, Diagnostics& diagnostics)
        : options_(options), chosen_(chosen), diagnostics_(diagnostics) {}

    /// Every cell is observed before any is settled.
    void observe(const Table& table, const Field& field, const Readings& readings);

    /// The reading that holds, of which there must be one at least. Empty after an error.
    std::string settle(const Table& table, const Field& field, const Readings& readings);

private:
    /// For each answer, the place of the first cell that allows no other.
    using Evidence = std::array<std::string, 2>;

    static std::optional<int> answer_of(const Evidence& evidence);

    std::array<std::string_view, 2> options_;
    std::optional<int> chosen_;
    Diagnostics& diagnostics_;
    std::map<std::string, Evidence> by_table_;
    Evidence overall_;
};

}  // namespace matsched::tables

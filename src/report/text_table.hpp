#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace matsched {

/// Aligned columns for a terminal. Cells may hold any text: they are made harmless.
class TextTable {
public:
    enum class Align { left, right };

    struct Column {
        std::string title;
        Align align = Align::left;
    };

    explicit TextTable(std::vector<Column> columns);

    /// One cell for each column.
    void add(std::vector<std::string> cells);

    /// A line for the titles, if there are any, and one for each row. A column whose cells are all
    /// empty is left out.
    std::string render(std::string_view indent = "") const;

private:
    std::vector<int> widths() const;
    std::string line(const std::vector<std::string>& cells, const std::vector<int>& widths) const;

    std::vector<Column> columns_;
    std::vector<std::vector<std::string>> rows_;
};

using Align = TextTable::Align;

}  // namespace matsched

#include "report/text_table.hpp"

#include <algorithm>

#include "report/terminal_text.hpp"

namespace matsched {

TextTable::TextTable(std::vector<Column> columns) : columns_(std::move(columns)) {
    for (auto& column : columns_) column.title = harmless(column.title);
}

void TextTable::add(std::vector<std::string> cells) {
    cells.resize(columns_.size());
    for (auto& cell : cells) cell = harmless(cell);
    rows_.push_back(std::move(cells));
}

std::string TextTable::render(std::string_view indent) const {
    const auto column_widths = widths();
    std::vector<std::string> titles(columns_.size());
    std::ranges::transform(columns_, titles.begin(), &Column::title);
    std::string text;
    if (const auto heading = line(titles, column_widths); !heading.empty())
        text.append(indent).append(heading) += '\n';
    for (const auto& row : rows_) text.append(indent).append(line(row, column_widths)) += '\n';
    return text;
}

/// 0 for a column that is left out.
std::vector<int> TextTable::widths() const {
    std::vector<int> widths(columns_.size());
    for (std::size_t column = 0; column < columns_.size(); ++column) {
        int& width = widths[column];
        for (const auto& row : rows_) width = std::max(width, display_width(row[column]));
        if (width > 0) width = std::max(width, display_width(columns_[column].title));
    }
    return widths;
}

std::string TextTable::line(const std::vector<std::string>& cells, const std::vector<int>& widths) const {
    std::string text;
    for (std::size_t column = 0; column < columns_.size(); ++column) {
        if (widths[column] == 0) continue;
        const std::string padding(widths[column] - display_width(cells[column]), ' ');
        text += columns_[column].align == Align::left ? cells[column] + padding : padding + cells[column];
        text += "  ";
    }
    text.erase(text.find_last_not_of(' ') + 1);
    return text;
}

}  // namespace matsched

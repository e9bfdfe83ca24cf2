#include "batch/score_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/gap.hpp"
#include "report/page/markup.hpp"
#include "report/text_table.hpp"

namespace matsched::batch {
namespace {

using Cells = std::vector<std::string>;

/// The folder and the solver stand to the left; the numbers after them to the right.
constexpr std::size_t name_columns = 2;

std::string spell_gap(const std::optional<double>& gap) {
    return gap ? format_gap(*gap) : "-";
}

/// The titles, then a line for each score.
std::vector<Cells> lines_of(const std::vector<Score>& scores) {
    std::vector<Cells> lines = {{"folder", "strategy", "runs", "solved", "proved", "errors", "mean gap",
                                 "worst gap", "time (s)", "wins"}};
    const Score* previous = nullptr;
    for (const Score& score : scores) {
        lines.push_back(
            {previous != nullptr && previous->folder == score.folder ? "" : score.folder, score.solver,
             std::to_string(score.runs), std::to_string(score.solved), std::to_string(score.proved),
             std::to_string(score.errors), spell_gap(score.mean_gap), spell_gap(score.worst_gap),
             score.seconds ? spell_run_seconds(*score.seconds) : "-", std::to_string(score.wins)});
        previous = &score;
    }
    return lines;
}

std::string escape_latex(std::string_view text) {
    constexpr std::string_view special = "\\~^<>|";
    constexpr std::string_view commands[] = {"backslash", "asciitilde", "asciicircum",
                                             "less",      "greater",    "bar"};
    std::string escaped;
    for (const char letter : text) {
        if (const auto index = special.find(letter); index != std::string_view::npos) {
            escaped += fmt::format("\\text{}{{}}", commands[index]);
            continue;
        }
        if (std::string_view("#$%&_{}").find(letter) != std::string_view::npos) escaped += '\\';
        escaped += letter;
    }
    return escaped;
}

std::string html_line(const Cells& cells, std::string_view tag) {
    std::string line = "<tr>";
    for (const std::string& cell : cells) line += fmt::format("<{0}>{1}</{0}>", tag, escape_markup(cell));
    return line + "</tr>\n";
}

}  // namespace

std::string scores_as_text(const std::vector<Score>& scores) {
    const std::vector<Cells> lines = lines_of(scores);
    std::vector<TextTable::Column> columns;
    for (const std::string& title : lines.front()) {
        columns.push_back(
            {title, columns.size() < name_columns ? TextTable::Align::left : TextTable::Align::right});
    }
    TextTable table(columns);
    for (std::size_t index = 1; index < lines.size(); ++index) table.add(lines[index]);
    return table.render();
}

std::string scores_as_latex(const std::vector<Score>& scores) {
    std::vector<Cells> lines = lines_of(scores);
    std::string text = fmt::format("\\begin{{tabular}}{{{:l<{}}{:r<{}}}}\n", "", name_columns, "",
                                   lines.front().size() - name_columns);
    for (Cells& cells : lines) {
        if (!cells.front().empty()) text += &cells == &lines.front() ? "\\toprule\n" : "\\midrule\n";
        for (std::size_t column = 0; column < cells.size(); ++column) {
            std::string& cell = cells[column] = escape_latex(cells[column]);
            if (column >= name_columns && cell.starts_with('-'))
                cell.replace(0, 1, cell == "-" ? "--" : "$-$");
        }
        text += fmt::format("{} \\\\\n", fmt::join(cells, " & "));
    }
    return text + "\\bottomrule\n\\end{tabular}\n";
}

std::string scores_as_html(const std::vector<Score>& scores) {
    const std::vector<Cells> lines = lines_of(scores);
    std::string text = "<thead>" + html_line(lines.front(), "th") + "</thead>\n";
    for (std::size_t index = 1; index < lines.size(); ++index) {
        if (!lines[index].front().empty()) text += "<tbody>";
        text += html_line(lines[index], "td");
        if (index + 1 == lines.size() || !lines[index + 1].front().empty()) text += "</tbody>\n";
    }
    return text;
}

std::string spell_run_seconds(double seconds) {
    const int magnitude = static_cast<int>(std::floor(std::log10(std::max(seconds, 1e-4))));
    return fmt::format("{:.{}f}", seconds, std::max(0, 2 - magnitude));
}

}  // namespace matsched::batch

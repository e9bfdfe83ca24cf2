#pragma once

#include <string>
#include <vector>

#include "batch/summary.hpp"

/// The scores as a table for people. A folder is named once, on the first of its lines.
namespace matsched::batch {

std::string scores_as_text(const std::vector<Score>& scores);

/// A `tabular` for the booktabs package.
std::string scores_as_latex(const std::vector<Score>& scores);

/// The head and the bodies of a <table>.
std::string scores_as_html(const std::vector<Score>& scores);

/// Three significant digits, and never an exponent.
std::string spell_run_seconds(double seconds);

}  // namespace matsched::batch

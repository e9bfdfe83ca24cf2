#pragma once

#include <optional>
#include <vector>

#include "batch/reference.hpp"
#include "cli/arguments.hpp"

namespace matsched {

/// Where a batch's results go.
struct BatchOutputs {
    /// The CSV file, or "-".
    std::optional<Path> rows;
    /// Pages and LaTeX tables, which are written at the end.
    Paths reports;
    /// Empty where plans are not kept.
    Path plans;

    /// Writes every report that it can, and then throws an OutputError about the others.
    void write_reports(const std::vector<batch::Row>& finished, const batch::References& references,
                       std::size_t planned) const;
};

/// Makes sure, before any run, that every output can be written and that none is replaced unasked.
BatchOutputs batch_outputs_from(const Arguments& arguments);

}  // namespace matsched

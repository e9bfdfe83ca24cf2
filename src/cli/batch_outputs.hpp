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

    bool prints_rows() const { return rows == "-" || rows == "/dev/stdout"; }

    /// Writes every report that it can, and then throws an OutputError about the others.
    void write_reports(const std::vector<batch::Row>& finished, const batch::References& references,
                       std::size_t planned) const;
};

Option batch_output_option();

/// Makes sure, before any run, that every output can be written and that none is replaced unasked.
/// `advice` is for a file that exists.
BatchOutputs batch_outputs_from(const Arguments& arguments, const std::string& advice);

}  // namespace matsched

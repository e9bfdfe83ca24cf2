#pragma once

#include <vector>

#include "batch/reference.hpp"
#include "cli/arguments.hpp"
#include "cli/batch_outputs.hpp"

/// How `batch` and `merge` present rows.
namespace matsched {

Option reference_option();

/// Those of --reference and of the instances' folders. It prints the warnings.
batch::References references_from(const Arguments& arguments, const Paths& instances);

/// Prints the table, the errors and the contradictions, and writes the pages. `planned` counts the runs
/// without a row too.
void report_rows(const std::vector<batch::Row>& rows, const batch::References& references,
                 const BatchOutputs& outputs, std::size_t planned);

}  // namespace matsched

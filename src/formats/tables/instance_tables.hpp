#pragma once

#include <string>

#include "formats/format.hpp"
#include "formats/tables/sheet.hpp"

/// An instance as tables. Both ways go through its JSON document, so that what a value means and what
/// is valid is decided in one place.
namespace matsched::tables {

/// Throws an InputError with every error of every table. `source` names the folder or workbook.
Instance instance_from_sheets(const Sheets& sheets, const std::string& source, const ReadOptions& options,
                              Diagnostics& diagnostics);

/// Every table with every column, so that they show what can be filled in.
Sheets instance_to_sheets(const Instance& instance);

}  // namespace matsched::tables

#pragma once

#include "formats/format.hpp"

/// Instances and plans as a planner's tables (docs/tables.md).
///
/// Reading goes from a file to sheets of cells (folder.hpp, workbook.hpp), to tables with known columns
/// (table.hpp), to values (values.hpp), to a JSON document in which each value knows its cell
/// (instance_tables.hpp, plan_tables.hpp). Writing goes straight to sheets.
namespace matsched {

/// A folder with a CSV file for each table.
Format table_folder_format();

/// An .xlsx workbook with a sheet for each table.
Format workbook_format();

/// A plan's schedule alone, as one CSV file.
Format schedule_table_format();

}  // namespace matsched

#pragma once

#include "formats/tables/table.hpp"
#include "problem/instance.hpp"

/// Progress as one table, whose rows are the entries of its JSON form.
namespace matsched::tables {

json::Value progress_document(const std::vector<Record>& records, Diagnostics& diagnostics);

/// Adds `now` and the progress to a plan's document, if the table of its past has rows.
void add_past(json::Value& plan, const std::vector<Record>& records, Diagnostics& diagnostics);

/// The instance has progress.
Sheet past_sheet(const Instance& instance);

}  // namespace matsched::tables

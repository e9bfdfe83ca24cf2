#pragma once

#include <optional>

#include "formats/format.hpp"
#include "formats/tables/table.hpp"

namespace matsched::tables {

/// Gives every field its value, by the type of its column, and reports the cells that have none.
/// Ranges are left to the JSON reader. Without a `calendar`, that of the settings is used, which
/// must be the first table.
void read_values(Tables& tables, const std::optional<Calendar>& calendar, const ReadOptions& options,
                 Diagnostics& diagnostics);

}  // namespace matsched::tables

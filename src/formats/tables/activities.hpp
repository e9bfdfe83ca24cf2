#pragma once

#include <string>
#include <vector>

#include "formats/tables/table.hpp"

namespace matsched::tables {

/// The JSON array of activities for each of `projects`, from the tables `activities` and `needs`.
/// With a single project, their rows need not name it.
std::vector<json::Value> activities_by_project(const Tables& tables, const std::vector<std::string>& projects,
                                               Diagnostics& diagnostics);

}  // namespace matsched::tables

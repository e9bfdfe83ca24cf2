#pragma once

#include <cstdint>
#include <map>
#include <optional>

#include "formats/mspdi/source.hpp"

/// The two halves of `read_source`.
namespace matsched::mspdi {

/// The index that each UID got. A row that was left out has none.
using IndexByUid = std::map<std::int64_t, std::optional<int>>;

/// Enters an element's UID, and reports one that is missing or taken.
void enter_uid(const Element& element, std::optional<int> index, IndexByUid& indices);

/// What a reference such as <TaskUID> leads to. A UID that the file does not have is an error.
std::optional<int> follow_uid(const Element& element, const char* field, const IndexByUid& indices);

/// Adds its row number to each name that is blank or occurs twice, as in "Test #12".
void make_names_unique(const std::vector<std::pair<std::string*, std::int64_t>>& names_and_rows);

/// Fills Source::tasks and Source::projects.
IndexByUid read_tasks(const Element& project, Calendars& calendars, Source& source);

/// Fills Source::resources, and gives the tasks their assignments.
void read_resources(const Element& project, Calendars& calendars, const IndexByUid& tasks, Source& source);

}  // namespace matsched::mspdi

#pragma once

#include <string>
#include <vector>

#include "batch/reference.hpp"

namespace matsched::batch {

/// One HTML page that needs no other file: the table, performance profiles and cost over time.
/// `planned` is the number of runs in the whole batch, which is more than the rows if it was interrupted.
std::string results_as_page(const std::vector<Row>& rows, const References& by_path, std::size_t planned);

}  // namespace matsched::batch

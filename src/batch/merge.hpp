#pragma once

#include <string>
#include <vector>

#include "batch/row.hpp"
#include "formats/format.hpp"

namespace matsched::batch {

/// The rows of one results file.
struct Part {
    Path file;
    std::vector<Row> rows;
};

struct Merged {
    /// One for each run, in the order of `comes_before`. They keep their positions only while runs are
    /// missing, so that a later merge can go on from them.
    std::vector<Row> rows;
    std::size_t missing = 0;
    /// A sentence for each duplicate and each missing run.
    std::vector<std::string> faults;
    /// Why rows may not be comparable.
    std::vector<std::string> warnings;
};

/// Of several rows for one run, the best is kept.
Merged merge_parts(const std::vector<Part>& parts);

/// Whether a row has the cheaper plan or, failing a difference there, a proof or at least no error.
bool is_better(const Row& left, const Row& right);

}  // namespace matsched::batch

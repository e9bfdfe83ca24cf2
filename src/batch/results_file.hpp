#pragma once

#include <vector>

#include "batch/descriptor.hpp"
#include "batch/row.hpp"
#include "formats/format.hpp"

namespace matsched::batch {

/// The whole rows of a file, which its batch may still be writing. Throws an InputError if it cannot be read.
std::vector<Row> read_results(const Path& file, Diagnostics& diagnostics);

std::string results_as_csv(const std::vector<Row>& rows);

/// The CSV file of a batch, locked against other batches. It does not change before `begin`, so a batch
/// that is refused leaves it as it was.
class ResultsFile {
public:
    /// Creates the file if need be; "-" is standard output. Throws an OutputError if it cannot be
    /// written, and an InputError if another batch has it.
    explicit ResultsFile(Path path);

    /// The rows that are there, which `begin` then keeps. A last row without its line end was torn by
    /// a kill, and is not one of them. Throws an InputError for anything else that is not a row.
    std::vector<Row> recover();

    /// Drops all that was not recovered, and writes the header if that is needed.
    void begin();
    void append(const Row& row);

private:
    Path path_;
    bool streams_;
    Descriptor file_;
    std::size_t bytes_kept_ = 0;
};

}  // namespace matsched::batch

#include "batch/results_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>

#include "formats/files.hpp"

namespace matsched::batch {
namespace {

int open_results(const Path& path, bool streams) {
    if (path == "-") return dup(STDOUT_FILENO);
    return open(path.c_str(), (streams ? O_WRONLY : O_RDWR | O_CREAT) | O_APPEND, 0666);
}

}  // namespace

ResultsFile::ResultsFile(Path path)
    : path_(std::move(path)),
      streams_(path_ == "-" || is_stream(path_)),
      file_(open_results(path_, streams_), path_.string()) {
    // This kind of lock is not passed on to the runs, so it ends with the batch, however that ends.
    if (!streams_ && lockf(file_.number(), F_TLOCK, 0) != 0 && (errno == EACCES || errno == EAGAIN)) {
        throw InputError(path_.string() + ": another batch is writing to this file");
    }
}

std::vector<Row> ResultsFile::recover() {
    const std::string contents = streams_ ? "" : file_.contents();
    const std::string header = csv_line(row_header());
    if (contents.size() < header.size() && header.starts_with(contents)) return {};

    std::string_view whole = std::string_view(contents).substr(0, contents.rfind('\n') + 1);
    bytes_kept_ = whole.size();
    if (const std::string_view byte_order_mark = "\uFEFF"; whole.starts_with(byte_order_mark)) {
        whole.remove_prefix(byte_order_mark.size());
    }
    const std::vector<CsvRow> lines = parse_csv(whole).rows;
    if (lines.empty() || lines.front() != row_header()) {
        throw InputError(path_.string() +
                         ": cannot resume: its first row is not the header that batch writes");
    }
    std::vector<Row> rows;
    Diagnostics diagnostics;
    for (std::size_t index = 1; index < lines.size(); ++index) {
        try {
            if (!lines[index].empty()) rows.push_back(row_from_fields(lines[index]));
        } catch (const InputError& error) {
            diagnostics.error(fmt::format("{}: row {}", path_.string(), index + 1),
                              fmt::format("{}; delete the row to have it run again", error.what()));
        }
    }
    diagnostics.throw_if_failed();
    return rows;
}

void ResultsFile::begin() {
    if (!streams_) file_.truncate(bytes_kept_);
    if (bytes_kept_ == 0) file_.write(csv_line(row_header()));
}

void ResultsFile::append(const Row& row) {
    file_.write(csv_line(to_fields(row)));
}

}  // namespace matsched::batch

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

/// Without a last row that lacks its line end.
std::string_view whole_lines(std::string_view contents) {
    return contents.substr(0, contents.rfind('\n') + 1);
}

/// `task` is what cannot be done with a file of another kind.
std::vector<Row> parse_rows(std::string_view contents, const Path& file, std::string_view task,
                            Diagnostics& diagnostics) {
    const std::string header = csv_line(row_header());
    if (contents.size() < header.size() && header.starts_with(contents)) return {};
    if (const std::string_view byte_order_mark = "\uFEFF"; contents.starts_with(byte_order_mark)) {
        contents.remove_prefix(byte_order_mark.size());
    }
    const std::vector<CsvRow> lines = parse_csv(whole_lines(contents)).rows;
    if (lines.empty() || lines.front() != row_header()) {
        diagnostics.error(file.string(),
                          fmt::format("cannot {}: its first row is not the header that batch writes", task));
        return {};
    }
    std::vector<Row> rows;
    for (std::size_t index = 1; index < lines.size(); ++index) {
        try {
            if (!lines[index].empty()) rows.push_back(row_from_fields(lines[index]));
        } catch (const InputError& error) {
            diagnostics.error(fmt::format("{}: row {}", file.string(), index + 1),
                              fmt::format("{}; delete the row to have it run again", error.what()));
        }
    }
    return rows;
}

}  // namespace

std::vector<Row> read_results(const Path& file, Diagnostics& diagnostics) {
    const std::string contents = read_file(file, std::string::npos);
    if (whole_lines(contents) != contents) {
        diagnostics.warn(file.string(), "the last row has no line end, so it is taken for torn and left out");
    }
    return parse_rows(contents, file, "merge", diagnostics);
}

std::string results_as_csv(const std::vector<Row>& rows) {
    std::string text = csv_line(row_header());
    for (const Row& row : rows) text += csv_line(to_fields(row));
    return text;
}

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
    Diagnostics diagnostics;
    std::vector<Row> rows = parse_rows(contents, path_, "resume", diagnostics);
    diagnostics.throw_if_failed();
    bytes_kept_ = whole_lines(contents).size();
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

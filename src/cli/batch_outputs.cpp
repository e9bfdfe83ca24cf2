#include "cli/batch_outputs.hpp"

#include "batch/page/results_page.hpp"
#include "batch/score_table.hpp"
#include "formats/files.hpp"

namespace matsched {
namespace {

bool holds_something(const Path& file) {
    std::error_code ignored;
    return is_regular_file(file, ignored) && !is_empty(file, ignored);
}

void sort_output(BatchOutputs& outputs, const Path& file, Diagnostics& faults) {
    const std::string extension = extension_of(file);
    if (extension == ".html" || extension == ".htm" || extension == ".tex") {
        outputs.reports.push_back(file);
    } else if (extension != ".csv" && file != "-" && !is_stream(file)) {
        faults.error(file.string(), "batch writes .csv, .html and .tex files");
    } else if (outputs.rows) {
        faults.error(file.string(), "the rows already go to " + outputs.rows->string());
    } else {
        outputs.rows = file;
    }
}

}  // namespace

void BatchOutputs::write_reports(const std::vector<batch::Row>& finished, const batch::References& references,
                                 std::size_t planned) const {
    std::string failures;
    for (const Path& file : reports) {
        try {
            replace_file(file, extension_of(file) == ".tex"
                                   ? batch::scores_as_latex(batch::summarise(finished, references))
                                   : batch::results_as_page(finished, references, planned));
        } catch (const OutputError& error) {
            failures += error.what() + std::string("\n");
        }
    }
    if (!failures.empty()) throw OutputError(failures);
}

Option batch_output_option() {
    return {"output,o", "FILE",
            "A row a run (.csv, or - to print), a page (.html) or the table (.tex); may repeat", true};
}

BatchOutputs batch_outputs_from(const Arguments& arguments, const std::string& advice) {
    const bool resumes = arguments.has("resume");
    const bool overwrites = arguments.has("overwrite");
    BatchOutputs outputs{.plans = arguments.text("plans").value_or("")};
    Diagnostics faults;
    for (const Path file : arguments.texts("output")) {
        sort_output(outputs, file, faults);
        if (!resumes && !overwrites && file != "-" && holds_something(file)) {
            faults.error(file.string(), "the file exists; " + advice);
        }
    }
    if (resumes && overwrites) faults.error("--resume", "it keeps the rows that --overwrite would drop");
    if (resumes && (!outputs.rows || *outputs.rows == "-" || is_stream(*outputs.rows))) {
        faults.error("--resume", "it needs the batch's CSV file, as in -o results.csv");
    }
    faults.throw_if_failed();
    for (const Path& file : outputs.reports) require_writable(file);
    if (!outputs.plans.empty()) require_writable_folder(outputs.plans);
    return outputs;
}

}  // namespace matsched

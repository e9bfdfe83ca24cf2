#pragma once

#include "cli/arguments.hpp"
#include "formats/format.hpp"
#include "report/document.hpp"

namespace matsched {

/// Where a comparison or an explanation goes: to standard output, and to the files of `-o`.
class DocumentOutputs {
public:
    /// --output and --all.
    static OptionGroup group();

    /// Refuses at once what could not be written later, so that no search is wasted.
    DocumentOutputs(const Arguments& arguments, const Paths& inputs);

    const Paths& files() const { return files_; }

    /// False if any of the writing failed; the rest is still done.
    bool write(const Document& document) const;

private:
    Paths files_;
    bool prints_all_ = false;
};

}  // namespace matsched

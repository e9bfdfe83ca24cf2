#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "problem/errors.hpp"

namespace matsched::mspdi {

/// Gathers what a conversion rounds or leaves out. One cause makes one warning, however many tasks
/// it touches, so that a large file's report stays readable.
class Notes {
public:
    /// `subject` names a task, a resource or a date, and is empty where the cause is the whole file's.
    void add(std::string_view cause, std::string_view subject = "");

    void report(std::string_view file, Diagnostics& diagnostics) const;

private:
    /// Causes and their subjects, in the order of first mention.
    std::vector<std::pair<std::string, std::vector<std::string>>> groups_;
};

}  // namespace matsched::mspdi

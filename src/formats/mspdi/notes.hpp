#pragma once

#include <set>
#include <string>
#include <string_view>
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
    struct Group {
        std::string cause;
        std::set<std::string, std::less<>> subjects;
        /// The first few subjects, as the warning names them.
        std::string named;
    };

    /// In the order of first mention.
    std::vector<Group> groups_;
};

}  // namespace matsched::mspdi

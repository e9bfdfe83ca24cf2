#pragma once

#include "problem/validate.hpp"

/// What the parts of `validate` have in common.
namespace matsched::validating {

class Faults {
public:
    Faults(const Locator& locate, Diagnostics& diagnostics) : locate_(locate), diagnostics_(diagnostics) {}

    void report(Subject subject, std::string_view cause) { diagnostics_.error(locate_(subject), cause); }

private:
    const Locator& locate_;
    Diagnostics& diagnostics_;
};

/// Each value by itself. False if one is out of range, and sums of them then mean nothing.
bool validate_ranges(const Instance& instance, Faults& faults);
void validate_totals(const Instance& instance, Faults& faults);
void validate_no_cycle(const Instance& instance, Faults& faults);

}  // namespace matsched::validating

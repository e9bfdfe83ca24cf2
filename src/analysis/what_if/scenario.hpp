#pragma once

#include <string>
#include <vector>

#include "formats/format.hpp"

namespace matsched {

/// A changed copy of an instance, with the same names and modes in the same places.
struct Scenario {
    std::string name;
    /// As an option would spell them: "order_cost*2; first_modes".
    std::string changes;
    Instance instance;
};

/// The base, then the scenarios of the files (JSON, CSV or a workbook), then those of the options.
/// Throws an InputError with every fault.
std::vector<Scenario> read_scenarios(const Instance& base, const Paths& files,
                                     const std::vector<std::string>& options, const ReadOptions& read_options,
                                     Diagnostics& diagnostics);

}  // namespace matsched

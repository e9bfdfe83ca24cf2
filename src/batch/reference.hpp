#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "batch/row.hpp"
#include "formats/format.hpp"

namespace matsched::batch {

/// What is known of an instance beforehand.
struct Reference {
    /// The cost of the cheapest known plan.
    std::optional<Money> best;
    /// A proved bound.
    std::optional<Money> lower;
    bool infeasible = false;
    bool bad_input = false;

    bool operator==(const Reference&) const = default;
};

using References = std::map<std::string, Reference>;

/// A table with the columns `instance` and `best`, and perhaps `lower`, by instance name. Throws an
/// InputError with every fault.
References read_references(const Path& file);

/// The references of the instances, by their paths. Each comes from `given`, if that is not empty and
/// has the name, or else from the reference.csv beside the instance. Where instances in several folders
/// share a name, `given` serves only the one beside it, and warns.
References find_references(const Paths& instances, const Path& given, Diagnostics& diagnostics);

/// How far a cost lies above the best, in percent of the size of the best, as published tables have it.
/// Dearer is positive also among negative totals. Against a best of zero, any other cost is 100% away.
double gap_to(Money best, Money cost);

/// A sentence for each row that cannot be right if its reference is, and for each proof that another
/// row's plan refutes.
std::vector<std::string> contradictions(const std::vector<Row>& rows, const References& by_path);

}  // namespace matsched::batch

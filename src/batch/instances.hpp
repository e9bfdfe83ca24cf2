#pragma once

#include <string_view>

#include "formats/format.hpp"

namespace matsched::batch {

/// Compares runs of digits as numbers and letters without case, so that "a-2" comes before "A-10".
bool natural_less(std::string_view left, std::string_view right);

/// The same for every spelling of a path. Two links to one file stay apart, as they have two names.
Path identity_of(const Path& path);

/// The deepest folder that all these absolute paths lie under.
Path common_folder(const Paths& paths);

struct FoundInstances {
    Paths instances;
    /// Files that are no instances, other than hidden ones.
    Paths passed_over;
};

/// Every instance under the folders, once: a folder's own in natural order, then its sub-folders'.
/// A file that is named outright counts as an instance. Throws an InputError where a path cannot be
/// listed or has no instance.
FoundInstances find_instances(const Paths& roots, const ReadOptions& options);

}  // namespace matsched::batch

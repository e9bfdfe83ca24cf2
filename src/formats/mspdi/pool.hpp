#pragma once

#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "formats/mspdi/import.hpp"

namespace matsched::mspdi {

/// A resource or material of all the files together. The first file to list it describes it.
struct Pooled {
    int source = 0;
    const SourceResource* stated = nullptr;
    /// The same in later files.
    std::vector<std::pair<int, const SourceResource*>> repeats;
    /// By activity.
    std::map<int, double> uses;
};

/// Those of one kind, each name once.
std::vector<Pooled> pool(const Import& import, SourceResource::Kind kind);

/// Files hold binary fractions, so these two forgive a value that is a hair off.
bool is_whole(double value);
std::int64_t round_up(double value);

}  // namespace matsched::mspdi

#pragma once

#include "formats/formats.hpp"
#include "search/solve.hpp"
#include "support/files.hpp"

namespace matsched::test {

/// Options under which a run repeats exactly.
inline SolveOptions by_work(std::int64_t steps, const std::string& strategy = "auto", int threads = 1) {
    return {.time_limit = std::nullopt, .work_limit = steps, .threads = threads, .strategy = strategy};
}

inline Instance instance_at(const std::filesystem::path& path) {
    Diagnostics diagnostics;
    return read_instance({path}, {}, diagnostics);
}

/// Such as "paper/paper-01".
inline Instance bench_instance(const std::string& name) {
    return instance_at(project_path("instances/bench/" + name + ".json"));
}

}  // namespace matsched::test

#include "formats/mspdi/pool.hpp"

#include <cmath>

namespace matsched::mspdi {

std::vector<Pooled> pool(const Import& import, SourceResource::Kind kind) {
    std::vector<Pooled> pooled;
    std::map<std::string, std::size_t> by_name;
    for (int source = 0; source < std::ssize(import.sources); ++source) {
        for (const SourceResource& resource : import.sources[source].resources) {
            if (resource.kind != kind) continue;
            const auto [entry, is_new] = by_name.emplace(resource.name, pooled.size());
            if (is_new) pooled.push_back({source, &resource});
            if (!is_new) pooled[entry->second].repeats.emplace_back(source, &resource);
        }
    }
    for (int activity = 0; activity < std::ssize(import.origins); ++activity) {
        for (const auto& [index, units] : import.task_of(activity).assignments) {
            const SourceResource& resource = import.sources[import.origins[activity].source].resources[index];
            if (resource.kind == kind && units > 0) pooled[by_name[resource.name]].uses[activity] += units;
        }
    }
    return pooled;
}

bool is_whole(double value) {
    return std::abs(value - std::round(value)) < 1e-6;
}

std::int64_t round_up(double value) {
    return std::llround(is_whole(value) ? value : std::ceil(value));
}

}  // namespace matsched::mspdi

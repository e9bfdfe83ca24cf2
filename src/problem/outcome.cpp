#include "problem/outcome.hpp"

#include <array>

namespace matsched {

std::string_view to_string(Status status) {
    constexpr std::array names = {"optimal", "feasible", "infeasible", "unknown"};
    return names[static_cast<int>(status)];
}

std::string_view version() {
    return MATSCHED_VERSION;
}

}  // namespace matsched

#pragma once

#include <string>

#include "batch/row.hpp"

namespace matsched::batch {

inline Row row_without_plan(const std::string& path, const std::string& strategy,
                            std::optional<Status> status) {
    return {.path = path, .strategy = strategy, .seed = 1, .status = status};
}

inline Row row_with_plan(const std::string& path, const std::string& strategy, Status status, int cost) {
    Row row = row_without_plan(path, strategy, status);
    row.cost = Money::whole(cost);
    if (status == Status::optimal) row.bound = row.cost;
    return row;
}

}  // namespace matsched::batch

#pragma once

#include <fmt/core.h>

#include "formats/export/bounds.hpp"
#include "formats/export/lp_text.hpp"

namespace matsched {

/// The name of a variable or row, such as `share_2_1`, in which indices count from 1.
template <class... Indices>
std::string indexed_name(std::string_view kind, Indices... indices) {
    return (std::string(kind) + ... + fmt::format("_{}", indices + 1));
}

/// The same with a period at the end.
template <class... Indices>
std::string timed_name(std::string_view kind, Period period, Indices... indices) {
    return fmt::format("{}_{}", indexed_name(kind, indices...), period);
}

/// The programme while it is being written. models/README.md explains its variables and rows.
struct MipModel {
    const Instance& instance;
    ModelBounds bounds{instance};
    LpText lp;

    /// Adds `coefficient` for each start in the mode from `first` to `last`.
    void add_starts(LinearSum& sum, std::int64_t coefficient, int activity, int mode, Period first,
                    Period last) const;
};

/// Stock, orders and the store. Without a horizon they need `open_t`, which is 1 until the last finish.
void add_material_rows(MipModel& model);

}  // namespace matsched

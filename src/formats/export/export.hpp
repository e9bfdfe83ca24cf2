#pragma once

#include "formats/format.hpp"

/// An instance as the input of another solver (models/README.md). Each optimum there is ours.
namespace matsched {

/// Data for models/matsched.mzn.
Format minizinc_format();
/// The time-indexed mixed-integer programme, in CPLEX's LP format.
Format mip_format();

}  // namespace matsched

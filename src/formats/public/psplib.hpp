#pragma once

#include "formats/format.hpp"

namespace matsched {

/// One project with the resources R1, R2, … and the materials N1, N2, …, in the order of the file's
/// columns. It reports as a WordReader does.
Instance read_psplib_project(const Path& path, Diagnostics& diagnostics);

}  // namespace matsched

#pragma once

#include "formats/format.hpp"

/// The formats of the field's benchmark sets. docs/formats.md says how each maps to an instance.
namespace matsched {

/// PSPLIB's .sm and .mm, and MMLIB's .mm.
Format psplib_format();
/// Patterson's and RanGen's .rcp.
Format patterson_format();
Format mplib_format();
Format mista_format();
Format mista_solution_format();

}  // namespace matsched

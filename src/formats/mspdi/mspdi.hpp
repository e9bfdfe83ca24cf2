#pragma once

#include "formats/format.hpp"

namespace matsched {

/// Microsoft Project's XML (MSPDI), as docs/microsoft-project.md describes it.
Format mspdi_format();

}  // namespace matsched

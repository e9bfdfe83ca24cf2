#pragma once

#include "formats/format.hpp"

namespace matsched {

/// The plan as a page for people, and its Gantt chart alone. Both are only written.
Format page_format();
Format gantt_format();

}  // namespace matsched

#pragma once

#include <string>

#include "problem/instance.hpp"
#include "problem/outcome.hpp"

namespace matsched {

/// The summary's section on what was taken as fact. Nothing for an instance without progress.
std::string progress_section(const Instance& instance);

/// The summary's section on how a replanned plan differs from the one before.
std::string revision_section(const Instance& instance, const Schedule& schedule, const Revision& revision);

}  // namespace matsched

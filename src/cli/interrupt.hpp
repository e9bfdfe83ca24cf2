#pragma once

#include <atomic>

namespace matsched {

/// From now on Ctrl-C and SIGTERM set the returned flag, so that the work so far can be saved.
/// One that comes a second or more after the first ends the program at once.
const std::atomic<bool>& catch_interrupts();

}  // namespace matsched

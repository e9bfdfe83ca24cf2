#pragma once

#include <string>

/// What is installed beside the program. It is made from the table of commands, so it cannot fall behind.
namespace matsched {

/// matsched(1), in roff.
std::string man_page();

std::string bash_completion();

}  // namespace matsched

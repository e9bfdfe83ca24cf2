#include <csignal>

#include "cli/commands.hpp"

int main(int argc, char** argv) {
    // A closed pipe or a full quota is then a failed write, and the other outputs are still written.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    return static_cast<int>(matsched::run_program({argv + 1, argv + argc}));
}

#include <exception>

#include "cli/console.hpp"
#include "formats/files.hpp"
#include "manual/manual.hpp"

/// The build runs this in the folder that is to have the files.
int main() try {
    matsched::replace_file("matsched.1", matsched::man_page());
    matsched::replace_file("matsched.bash", matsched::bash_completion());
} catch (const std::exception& error) {
    matsched::print_error(error.what());
    return 1;
}

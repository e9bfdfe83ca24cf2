#include <doctest/doctest.h>

#include "cli/program.hpp"
#include "problem/outcome.hpp"

namespace matsched::test {

TEST_CASE("--version names the program and its version") {
    const auto run = run_matsched({"--version"});
    CHECK(run.status == 0);
    CHECK(run.out == "matsched " + std::string(version()) + "\n");
}

TEST_CASE("a call without a command is wrong, and shows the help") {
    const auto run = run_matsched({});
    CHECK(run.status == 2);
    CHECK(run.out.empty());
    CHECK(run.err == run_matsched({"--help"}).out);
}

TEST_CASE("an unknown command gets a suggestion") {
    const auto run = run_matsched({"strategy"});
    CHECK(run.status == 2);
    CHECK(run.err == "error: unknown command \"strategy\"; did you mean \"strategies\"?\n");
}

}  // namespace matsched::test

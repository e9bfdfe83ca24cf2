#include <doctest/doctest.h>

#include <algorithm>
#include <sstream>

#include "cli/program.hpp"
#include "problem/outcome.hpp"
#include "search/options.hpp"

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

TEST_CASE("every command has a short help with an example") {
    std::istringstream overview(run_matsched({"--help"}).out);
    std::string line;
    while (std::getline(overview, line) && line != "Commands:") continue;
    int commands = 0;
    for (; std::getline(overview, line) && !line.empty(); ++commands) {
        const auto name = line.substr(2, line.find(' ', 2) - 2);
        INFO(name);
        const auto run = run_matsched({name, "--help"});
        CHECK(run.status == 0);
        CHECK(run.out.starts_with("Usage: matsched " + name));
        CHECK(contains(run.out.substr(run.out.find("\nExample")), "\n  matsched " + name));
        CHECK(std::ranges::count(run.out, '\n') <= 90);
        CHECK(run_matsched({"help", name}).out == run.out);
    }
    CHECK(commands >= 4);
}

TEST_CASE("every unknown or repeated option is named at once") {
    const auto run = run_matsched({"solve", "x.json", "--timelimit=3", "-z", "-r1", "--seed", "2"});
    CHECK(run.status == 2);
    CHECK(run.err ==
          "error: --timelimit: unknown option; did you mean \"--time-limit\"?\n"
          "error: -z: unknown option\n"
          "error: --seed: given more than once\n");
}

TEST_CASE("a call with too few or too many words shows the usage") {
    const std::vector<std::vector<std::string>> calls = {
        {"solve"}, {"check"}, {"convert", "a.json"}, {"strategies", "x"}};
    for (const auto& call : calls) {
        const auto run = run_matsched(call);
        CHECK(run.status == 2);
        CHECK(contains(run.err, "usage: matsched " + call.front()));
    }
    CHECK(run_matsched({"solve", "x.json", "-t"}).status == 2);
}

TEST_CASE("strategies lists every choice with its advice") {
    const auto listed = run_matsched({"strategies"}).out;
    for (const auto& strategy : strategies()) CHECK(contains(listed, strategy.advice));
    for (const auto& option : search_options()) {
        CHECK(contains(listed, "--" + std::string(option.name)));
        for (const auto& choice : option.choices) CHECK(contains(listed, choice.advice));
    }
}

}  // namespace matsched::test

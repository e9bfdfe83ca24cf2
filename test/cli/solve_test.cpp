#include <doctest/doctest.h>

#include <csignal>

#include "cli/program.hpp"

namespace matsched::test {
namespace {

/// Far too large for a proof, so that only a limit or a signal ends its search.
std::string unprovable_instance() {
    return project_path("instances/bench/medium/medium-1.json");
}

std::string without_seconds(std::string plan) {
    const auto field = plan.find("\"seconds\"");
    return plan.erase(field, plan.find(',', field) - field);
}

}  // namespace

TEST_CASE("the summary goes to standard output, and progress in plain lines to standard error") {
    const auto run = run_matsched({"solve", case_path("waiting-pays")});
    CHECK(run.status == 0);
    CHECK(run.out.starts_with("waiting-pays: optimal"));
    CHECK(contains(run.err, "cost         177"));
    CHECK(run.err.find_first_of("\r\x1b") == std::string::npos);
    CHECK(run_matsched({"solve", case_path("waiting-pays"), "--quiet"}).err.empty());
}

TEST_CASE("a proof that there is no plan names the cause") {
    const auto run = run_matsched({"solve", case_path("crew-too-small")});
    CHECK(run.status == 3);
    CHECK(contains(run.out, "lift"));
    CHECK(contains(run.out, "crew"));
}

TEST_CASE("bad input names the file and the cause") {
    const auto cycle = run_matsched({"solve", case_path("cycle")});
    CHECK(cycle.status == 2);
    CHECK(cycle.out.empty());
    for (const char* const part : {"cycle.json", "cut", "bend", "weld"}) CHECK(contains(cycle.err, part));

    const ScratchFolder folder;
    for (const auto& file :
         {folder / "absent.json", folder.write("empty.json", ""), folder.write("cut.json", "{\"na")}) {
        const auto run = run_matsched({"solve", file});
        CHECK(run.status == 2);
        CHECK(run.err.starts_with("error: " + file.string()));
    }
}

TEST_CASE("a time limit ends a search that has no end of its own") {
    const auto run = run_matsched({"solve", unprovable_instance(), "-t", "200ms", "-o", "-"});
    CHECK(json_field(run.out, "status") == (run.status == 4 ? "unknown" : "feasible"));
    CHECK(json_field(run.out, "time-limit") == "0.2s");
}

TEST_CASE("Ctrl-C and SIGTERM write the best plan so far") {
    for (const int signal : {SIGINT, SIGTERM}) {
        const ScratchFolder folder;
        Process process(
            {program_path(), "solve", unprovable_instance(), "-t", "1h", "-o", folder / "plan.json"});
        REQUIRE(process.await_error_text(" cost "));
        process.send(signal);
        const auto run = process.finish();
        CHECK(run.status == 0);
        CHECK(contains(run.out, "feasible"));
        CHECK(contains(run.err, "interrupted"));
        CHECK(run_matsched({"check", unprovable_instance(), folder / "plan.json"}).status == 0);
    }
}

TEST_CASE("a run under a work limit repeats exactly") {
    for (const char* const threads : {"1", "2"}) {
        const std::vector<std::string> call = {
            "solve", unprovable_instance(), "--work-limit", "200", "-p", threads, "-r", "5", "-o", "-"};
        const auto first = run_matsched(call);
        REQUIRE(first.status == 0);
        CHECK(without_seconds(first.out) == without_seconds(run_matsched(call).out));
    }
}

TEST_CASE("statistics and the trace tell how the search went") {
    const ScratchFolder folder;
    const auto run =
        run_matsched({"solve", case_path("waiting-pays"), "--stats", "--trace", folder / "trace.csv"});
    for (const char* const part :
         {"nodes", "failures", "propagations", "restarts", "time to best plan", "MiB"}) {
        CHECK(contains(run.out, part));
    }
    const auto trace = contents_of(folder / "trace.csv");
    CHECK(trace.starts_with("seconds,cost,bound,finder\n"));
    CHECK(contains(trace, ",177,"));

    const auto piped = run_matsched({"solve", case_path("waiting-pays"), "--stats", "-o", "-"});
    CHECK(piped.out.ends_with("}\n"));
    CHECK(contains(piped.err, "peak memory"));
}

TEST_CASE("--verbose adds the phases' results") {
    std::vector<std::string> call = {"solve", case_path("waiting-pays"), "--strategy", "three-phase", "-q"};
    CHECK(run_matsched(call).err.empty());
    call.emplace_back("--verbose");
    CHECK(!run_matsched(call).err.empty());
}

TEST_CASE("--resources overrides the policy of the file") {
    const ScratchFolder folder;
    const auto instance =
        folder.write("one-crane.json", R"({"resources": [{"name": "crane", "capacity": 1}], "projects": [
        {"name": "a", "activities": [{"name": "lift", "modes": [{"duration": 1, "resources": {"crane": 1}}]}]},
        {"name": "b", "activities": [{"name": "lift", "modes": [{"duration": 1, "resources": {"crane": 1}}]}]}]})");
    CHECK(run_matsched({"solve", instance}).status == 3);
    CHECK(run_matsched({"solve", instance, "--resources", "shared"}).status == 0);
    CHECK(run_matsched({"solve", instance, "--resources", "pooled"}).status == 2);
}

}  // namespace matsched::test

#include <doctest/doctest.h>

#include <csignal>

#include "cli/program.hpp"

namespace matsched::test {
namespace {

std::ptrdiff_t entries_in(const ScratchFolder& folder) {
    return std::distance(std::filesystem::directory_iterator(folder.path()), {});
}

}  // namespace

TEST_CASE("every output is written, each by replacing the old file whole") {
    const ScratchFolder folder;
    const auto plan = folder.write("plan.json", "old");
    std::filesystem::create_hard_link(plan, folder / "reader");
    const auto run =
        run_matsched({"solve", case_path("waiting-pays"), "-o", plan, "-o", folder / "copy.JSON", "-o", "-"});
    CHECK(run.status == 0);
    CHECK(contents_of(plan) == run.out);
    CHECK(contents_of(folder / "copy.JSON") == run.out);
    CHECK(contents_of(folder / "reader") == "old");
    CHECK(entries_in(folder) == 3);
}

TEST_CASE("a run without a plan leaves the files as they were, and still prints its JSON") {
    const ScratchFolder folder;
    const auto plan = folder.write("plan.json", "old");
    const auto run = run_matsched({"solve", case_path("crew-too-small"), "-o", plan, "-o",
                                   folder / "new.json", "--trace", folder / "trace.csv", "-o", "-"});
    CHECK(run.status == 3);
    CHECK(json_field(run.out, "status") == "infeasible");
    CHECK(!json_field(run.out, "reason").empty());
    CHECK(contents_of(plan) == "old");
    CHECK(entries_in(folder) == 1);
}

TEST_CASE("an output that cannot be written is refused before the search") {
    const ScratchFolder folder;
    const auto unknown = run_matsched({"solve", case_path("waiting-pays"), "-o", folder / "plan.pdf"});
    CHECK(unknown.status == 2);
    CHECK(contains(unknown.err, ".json"));
    CHECK(unknown.out.empty());
    for (const char* const option : {"-o", "--trace"}) {
        const auto run =
            run_matsched({"solve", case_path("waiting-pays"), option, folder / "absent/plan.json"});
        CHECK(run.status == 5);
        CHECK(contains(run.err, "absent/plan.json"));
        CHECK(run.out.empty());
    }
    CHECK(entries_in(folder) == 0);
}

TEST_CASE("an output never replaces an input or another output") {
    const ScratchFolder folder;
    const auto original = contents_of(case_path("waiting-pays"));
    const auto instance = folder.write("shop.json", original);
    const auto config = folder.write("tuned.ini", "seed = 2\n");
    std::filesystem::create_symlink(instance, folder / "link.json");
    const auto table = folder.write("tables/projects.csv", "name\n");
    const std::vector<std::vector<std::string>> calls = {
        {"solve", instance, "-o", folder / "./shop.json"},
        {"solve", instance, "-o", folder / "link.json"},
        {"solve", instance, "--trace", instance},
        {"solve", instance, "--config", config, "--trace", config},
        {"solve", folder / "tables", "-o", folder / "tables/"},
        {"solve", folder / "tables", "--trace", table},
        {"check", case_path("waiting-pays"), table, "-o", folder / "tables"},
        {"convert", instance, instance}};
    for (const auto& call : calls) {
        const auto run = run_matsched(call);
        CHECK(run.status == 2);
        CHECK_MESSAGE(contains(run.err, "could replace the input"), run.err);
    }
    CHECK(contents_of(instance) == original);
    CHECK(run_matsched({"solve", instance, "-o", folder / "a.json", "--trace", folder / "a.json"}).status ==
          2);
}

TEST_CASE("when one output fails, the others and the summary are still written") {
    const ScratchFolder folder;
    const auto doomed = folder.write("gone/plan.json", "old");
    Process process({program_path(), "solve", project_path("instances/bench/medium/medium-1.json"), "-t",
                     "1h", "-o", doomed, "-o", folder / "plan.json"});
    REQUIRE(process.await_error_text(" cost "));
    std::filesystem::remove_all(folder / "gone");
    process.send(SIGTERM);
    const auto run = process.finish();
    CHECK(run.status == 5);
    CHECK(contains(run.err, "error: " + doomed.string()));
    CHECK(contains(run.out, "total"));
    CHECK(json_field(contents_of(folder / "plan.json"), "status") == "feasible");
}

TEST_CASE("a summary that cannot be printed is a failure, but the files are written") {
    const ScratchFolder folder;
    const auto run = Process({"sh", "-c", R"(exec "$@" 1</dev/null)", "sh", program_path(), "solve",
                              case_path("waiting-pays"), "-o", folder / "plan.json"})
                         .finish();
    CHECK(run.status == 5);
    CHECK(contains(run.err, "standard output"));
    CHECK(json_field(contents_of(folder / "plan.json"), "total") == "177");
}

}  // namespace matsched::test

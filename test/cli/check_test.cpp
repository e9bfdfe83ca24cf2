#include <doctest/doctest.h>

#include "cli/program.hpp"

namespace matsched::test {
namespace {

/// A plan for the case waiting-pays, whose b is released in period 6.
std::string plan_with_b_at(int start) {
    return R"({"projects": [{"name": "job", "activities": [{"name": "a", "start": 6, "mode": 1},
        {"name": "b", "mode": 1, "start": )" +
           std::to_string(start) + R"(}]}],
        "orders": [{"material": "bolt", "placed": 5, "quantity": 10}]})";
}

}  // namespace

TEST_CASE("check prices a valid plan, and writes it in another form") {
    const ScratchFolder folder;
    const auto plan = folder.write("plan.json", plan_with_b_at(6));
    const auto run = run_matsched({"check", case_path("waiting-pays"), plan, "-o", folder / "full.json"});
    CHECK(run.status == 0);
    CHECK(run.out.starts_with("waiting-pays: the plan is valid\n"));
    CHECK(contains(run.out, "total     177\n"));
    CHECK(json_field(contents_of(folder / "full.json"), "total") == "177");
}

TEST_CASE("check lists every violation, and writes nothing") {
    const ScratchFolder folder;
    const auto plan = folder.write("plan.json", plan_with_b_at(2));
    const auto run = run_matsched({"check", case_path("waiting-pays"), plan, "-o", folder / "full.json"});
    CHECK(run.status == 1);
    CHECK(contains(run.out, "release"));
    CHECK(contains(run.out, "bolt"));
    CHECK(!std::filesystem::exists(folder / "full.json"));

    const auto piped = run_matsched({"check", case_path("waiting-pays"), plan, "-o", "-"});
    CHECK(piped.status == 1);
    CHECK(piped.out.empty());
    CHECK(piped.err == run.out);
}

TEST_CASE("a schedule without orders or shares gets the best ones, and check says so") {
    const ScratchFolder folder;
    const auto together = folder.write("together.csv", "project,activity,start,mode\njob,a,6,1\njob,b,6,1\n");
    const auto run = run_matsched({"check", case_path("waiting-pays"), together});
    CHECK(run.status == 0);
    CHECK(
        run.out.starts_with("The plan gives no orders, so the cheapest for its schedule were filled in.\n"));
    CHECK(contains(run.out, "total     177\n"));

    const auto too_soon = folder.write("too-soon.csv", "project,activity,start,mode\njob,a,0,1\njob,b,6,1\n");
    CHECK(run_matsched({"check", case_path("waiting-pays"), too_soon}).status == 1);

    const auto trams = project_path("instances/samples/trams");
    REQUIRE(run_matsched({"solve", trams, "-t", "2m", "-o", folder / "trams.csv"}).status == 0);
    const auto filled = run_matsched({"check", trams, folder / "trams.csv"});
    CHECK(contains(filled.out, "gives no shares"));
    CHECK(contains(filled.out, "16791.80"));
}

TEST_CASE("a file that is no plan is bad input, not a broken plan") {
    const ScratchFolder folder;
    CHECK(run_matsched({"check", case_path("waiting-pays"), folder.write("plan.json", "{")}).status == 2);
    CHECK(run_matsched({"check", case_path("waiting-pays"), folder / "absent.json"}).status == 2);
}

TEST_CASE("check alone validates an instance and says what it holds") {
    const auto run = run_matsched({"check", case_path("waiting-pays")});
    CHECK(run.status == 0);
    CHECK(contains(run.out, "1 project, 2 activities, 0 resources, 1 material\n"));
    CHECK(run_matsched({"check", case_path("cycle")}).status == 2);
    CHECK(run_matsched({"check", case_path("waiting-pays"), "-o", "-"}).status == 2);
}

TEST_CASE("--format overrides the extension") {
    const ScratchFolder folder;
    const auto instance = folder.write("shop.dat", contents_of(case_path("waiting-pays")));
    CHECK(run_matsched({"check", instance, "--format", "json"}).status == 0);
    const auto misspelt = run_matsched({"check", instance, "--format", "jsno"});
    CHECK(misspelt.status == 2);
    CHECK(contains(misspelt.err, "json"));
}

TEST_CASE("convert writes the same instance to a file or to standard output") {
    const ScratchFolder folder;
    const auto trams = project_path("instances/samples/trams.json");
    CHECK(run_matsched({"convert", trams, folder / "copy.json"}).status == 0);
    CHECK(run_matsched({"check", folder / "copy.json"}).out == run_matsched({"check", trams}).out);
    CHECK(run_matsched({"convert", trams, "-"}).out == contents_of(folder / "copy.json"));
}

TEST_CASE("convert touches nothing when it cannot do its work") {
    const ScratchFolder folder;
    const auto old = folder.write("old.json", "old");
    CHECK(run_matsched({"convert", case_path("cycle"), old}).status == 2);
    CHECK(contents_of(old) == "old");
    CHECK(run_matsched({"convert", case_path("billions"), folder / "shop.pdf"}).status == 2);
    CHECK(run_matsched({"convert", case_path("billions"), folder / "absent/shop.json"}).status == 5);
}

}  // namespace matsched::test

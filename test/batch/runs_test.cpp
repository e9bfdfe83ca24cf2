#include "batch/runs.hpp"

#include <doctest/doctest.h>

namespace matsched::batch {
namespace {

TEST_CASE("seeds are ranges and lists") {
    CHECK(parse_seeds("1-3") == std::vector<std::uint64_t>{1, 2, 3});
    CHECK(parse_seeds("7, 0,6-7") == std::vector<std::uint64_t>{0, 6, 7});
    for (const auto* text : {"", "5-1", "1,", "-3", "1-", "1-2-3", "one", "1.5", "1-99999999999"}) {
        CAPTURE(text);
        CHECK_THROWS_AS(parse_seeds(text), InputError);
    }
}

TEST_CASE("every run has a plan file of its own, though names repeat") {
    const Setup tuned = {"tuned", {.seed = 3, .strategy = "lns"}};
    Paths files;
    for (const Run& run : multiply_runs({"set/a/x.json", "set/a/x.mm", "set/b/x.json"}, {{}, tuned}, "out")) {
        files.push_back(run.plan_file);
    }
    CHECK(files == Paths{"out/a/x.json.auto.1.json", "out/a/x.json.tuned.lns.3.json",
                         "out/a/x.mm.auto.1.json", "out/a/x.mm.tuned.lns.3.json", "out/b/x.auto.1.json",
                         "out/b/x.tuned.lns.3.json"});
}

TEST_CASE("a row is matched to its run by path, however that is spelled") {
    const auto runs = multiply_runs({"a/x.json", "b/x.json"}, {{}}, {});
    Row row = runs[1].blank_row();
    row.path = absolute(Path("./b/x.json")).string();
    CHECK(match_rows(runs, {row}, "r.csv") ==
          std::vector<std::optional<Row>>{std::nullopt, runs[1].blank_row()});
}

TEST_CASE("rows of another batch are refused with the difference") {
    const Row row = Run{"x.json"}.blank_row();
    const auto resume = [&](const Setup& setup) { match_rows({{"x.json", setup}}, {row}, "r.csv"); };
    CHECK_THROWS_WITH(resume({.solving = {.time_limit = 5}}),
                      doctest::Contains("time-limit=10 then, time-limit=5 now"));
    CHECK_THROWS_WITH(resume({.solving = {.threads = 12}}),
                      doctest::Contains("threads=1 then, threads=12 now"));
    CHECK_THROWS_WITH(resume({.solving = {.choices = {{"restart", "luby"}}}}),
                      doctest::Contains("restart=luby now"));
    CHECK_THROWS_WITH(resume({.reading = {.policy = Policy::shared}}),
                      doctest::Contains("resources=shared now"));
    CHECK_THROWS_WITH(resume({.solving = {.strategy = "lns"}}),
                      doctest::Contains("is not a run of this batch"));
    CHECK_THROWS_WITH(match_rows({{"x.json"}}, {row, row}, "r.csv"), doctest::Contains("has two rows"));
}

}  // namespace
}  // namespace matsched::batch

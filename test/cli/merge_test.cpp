#include <doctest/doctest.h>

#include "batch/results_file.hpp"
#include "program.hpp"

namespace matsched::test {
namespace {

/// Three instances and two seeds make six runs.
class ShardedBatch {
public:
    ShardedBatch() { fill("set"); }

    void fill(const std::string& folder) const {
        scratch.write(folder + "/case-1.json", contents_of(case_path("waiting-pays")));
        scratch.write(folder + "/case-2.json", contents_of(case_path("already-late")));
        scratch.write(folder + "/case-10.json", contents_of(case_path("minimum-order")));
    }

    Run batch(const Path& rows, std::vector<std::string> words) const {
        words.insert(words.begin(), {"batch", "--seeds", "1-2", "-p", "1", "-o", rows});
        return run_matsched(words);
    }

    Path shard(int number, int count = 4) const {
        Path rows = scratch / ("part-" + std::to_string(number) + "-" + std::to_string(count) + ".csv");
        const std::string fraction = std::to_string(number) + "/" + std::to_string(count);
        REQUIRE(batch(rows, {scratch / "set", "--shard", fraction, "--plans", scratch / "plans"}).status ==
                0);
        return rows;
    }

    static std::vector<batch::Row> rows_in(const Path& file) { return batch::ResultsFile(file).recover(); }

    /// All of a row that does not depend on the clock or on the place of the instance.
    static std::vector<std::string> results_in(const Path& file) {
        std::vector<std::string> results;
        for (const batch::Row& row : rows_in(file)) {
            results.push_back(row.instance + " " + std::to_string(row.seed) + " " +
                              row.cost.value_or(Money()).to_string() + " " + row.options);
        }
        return results;
    }

    ScratchFolder scratch;
    Path merged = scratch / "merged.csv";
};

TEST_CASE_FIXTURE(ShardedBatch, "merged shards are the whole batch, also with more shards than runs") {
    REQUIRE(batch(scratch / "whole.csv", {scratch / "set"}).status == 0);
    for (const int count : {1, 4, 7}) {
        std::vector<std::string> words = {"merge", "--overwrite", "-o", merged, "-o", scratch / "page.html"};
        for (int number = count; number > 0; --number) words.push_back(shard(number, count));
        const Run merge = run_matsched(words);
        CHECK(merge.status == 0);
        CHECK(merge.err == "");
        CHECK(contains(merge.out, "solved"));
        CHECK(results_in(merged) == results_in(scratch / "whole.csv"));
        CHECK(contains(contents_of(scratch / "page.html"), "case-10"));
    }
}

TEST_CASE_FIXTURE(ShardedBatch,
                  "a shard is the same wherever the instances lie and however they are listed") {
    fill("far/away/set");
    const Path far = scratch / "far/away/set";
    const Path rows = scratch / "far.csv";
    batch(rows, {far / "case-10.json", far / "case-1.json", far / "case-2.json", "--shard", "2/4"});
    CHECK(results_in(rows) == results_in(shard(2)));
    REQUIRE(rows_in(rows).size() == 2);
    CHECK(results_in(rows)[0].starts_with("case-1 2 "));
    CHECK(results_in(rows)[1].ends_with(" shard=2/4 run=6/6 batch=31ef28e8"));
    CHECK(run_matsched({"merge", shard(1), rows, shard(3), shard(4)}).status == 0);
    CHECK(contains(run_matsched({"merge", rows, scratch / "part-2-4.csv"}).err, "duplicate: "));
}

TEST_CASE_FIXTURE(ShardedBatch, "merge names missing runs, and the rest can follow") {
    const Run merge = run_matsched({"merge", shard(1), shard(4), "-o", merged});
    CHECK(merge.status == 2);
    CHECK(merge.err ==
          "error: missing: set/case-1.json (auto, seed 2), from shard 2/4\n"
          "error: missing: set/case-2.json (auto, seed 1), from shard 3/4\n"
          "error: missing: set/case-10.json (auto, seed 2), from shard 2/4\n"
          "error: 3 of 6 runs have no row\n");
    CHECK(rows_in(merged).size() == 3);

    const Path alone = scratch.write("elsewhere/rows.csv", contents_of(merged));
    CHECK(contains(run_matsched({"merge", alone}).err, "missing: run 3 of 6, from shard 3/4"));
    CHECK(run_matsched({"merge", merged, shard(2), shard(3)}).status == 0);
    CHECK(contains(batch(merged, {scratch / "set", "--resume"}).err, "3 of 6 runs done"));
    CHECK(rows_in(merged).size() == 6);
    CHECK(run_matsched({"merge", merged}).status == 0);
}

TEST_CASE_FIXTURE(ShardedBatch, "a torn row is missing until its shard is resumed") {
    const Path rows = shard(1, 1);
    std::filesystem::resize_file(rows, std::filesystem::file_size(rows) - 2);
    const Run merge = run_matsched({"merge", rows});
    CHECK(merge.status == 2);
    CHECK(contains(merge.err, "torn"));
    CHECK(contains(merge.err, "missing: set/case-10.json (auto, seed 2)"));
    CHECK(contains(batch(rows, {scratch / "set", "--shard", "1/2", "--resume"}).err,
                   "not a run of this shard"));
    CHECK(batch(rows, {scratch / "set", "--shard", "1/1", "--resume"}).status == 0);
    CHECK(run_matsched({"merge", rows}).status == 0);
}

TEST_CASE_FIXTURE(ShardedBatch, "merge names duplicates and keeps the better row") {
    const Path good = shard(1, 1);
    batch::Row worse = rows_in(good).at(2);
    worse.cost = Money::whole(351);
    const Path again = scratch.write("again.csv", batch::results_as_csv({worse}));
    for (const auto& [first, second] : {std::pair(good, again), std::pair(again, good)}) {
        const Run merge = run_matsched({"merge", first, second, "-o", merged, "--overwrite"});
        CHECK(merge.status == 2);
        CHECK(contains(merge.err, "case-2.json (auto, seed 1) is in " + first.string() + " and again in " +
                                      second.string()));
        CHECK(rows_in(merged).size() == 6);
        CHECK(rows_in(merged).at(2).cost == Money::whole(350));
    }
}

TEST_CASE_FIXTURE(ShardedBatch, "merge notices shards with other options or other instances") {
    const Path first = shard(1, 2);
    batch(scratch / "short.csv", {scratch / "set", "--shard", "2/2", "-t", "5s"});
    CHECK(contains(run_matsched({"merge", first, scratch / "short.csv"}).err, "ran with time-limit=5, but"));
    scratch.write("set/case-0.json", contents_of(case_path("already-late")));
    const Run merge = run_matsched({"merge", first, shard(2, 2)});
    CHECK(merge.status == 2);
    CHECK(contains(merge.err, "the shards are of 2 batches"));
}

TEST_CASE_FIXTURE(ShardedBatch, "merge keeps each instance's cheapest plan") {
    auto rows = rows_in(shard(1, 1));
    rows.at(2).cost = Money::whole(351);
    const Path edited = scratch.write("edited.csv", batch::results_as_csv(rows));
    CHECK(run_matsched({"merge", edited, "--best", scratch / "best"}).status == 0);
    CHECK(contents_of(scratch / "best/case-2.json") == contents_of(rows.at(3).plan));
    CHECK(json_field(contents_of(scratch / "best/case-10.json"), "total") == "317");

    CHECK(contains(run_matsched({"merge", edited, "--best", scratch / "best"}).err, "give --overwrite"));
    CHECK(contains(run_matsched({"merge", edited, "--best", scratch / "one.json"}).err, "name a folder"));
    CHECK(contains(run_matsched({"merge", edited, "--best", scratch / "set", "--overwrite"}).err,
                   "an instance"));
    CHECK(contents_of(scratch / "set/case-2.json") == contents_of(case_path("already-late")));

    rows.at(2).cost = Money::whole(349);
    rows.at(4).plan.clear();
    scratch.write("edited.csv", batch::results_as_csv(rows));
    const Run merge = run_matsched({"merge", edited, "--best", scratch / "other"});
    CHECK(merge.status == 2);
    CHECK(contains(merge.err, "a later run has replaced it"));
    CHECK(contains(merge.err, "its plan was not kept"));
    CHECK(exists(scratch / "other/case-1.json"));
}

TEST_CASE_FIXTURE(ShardedBatch, "bad shards and bad merges are refused") {
    for (const std::string shard : {"0/4", "5/4", "2", "1/0", "-1/4", "1/2/3", "a/b"}) {
        const Run refused = batch(merged, {scratch / "set", "--shard=" + shard});
        CHECK(refused.status == 2);
        CHECK(contains(refused.err, "is not K/N"));
    }
    const Path rows = shard(1, 1);
    const std::string before = contents_of(rows);
    CHECK(contains(run_matsched({"merge", rows, "-o", rows, "--overwrite"}).err, "could replace the input"));
    CHECK(contents_of(rows) == before);
    const Path other = scratch.write("other.csv", "a,b\n");
    CHECK(contains(run_matsched({"merge", rows, "-o", other}).err, "give --overwrite"));
    CHECK(contains(run_matsched({"merge", rows, other, "-o", merged}).err, "other.csv: cannot merge"));
    CHECK(contains(run_matsched({"merge", scratch / "absent.csv", "-o", merged}).err, "cannot read"));
    CHECK_FALSE(exists(merged));
}

}  // namespace
}  // namespace matsched::test

#include <doctest/doctest.h>

#include <csignal>

#include "batch/results_file.hpp"
#include "cli/batch_setups.hpp"
#include "program.hpp"

namespace matsched::test {
namespace {

/// A folder of small instances whose results are known, and a place for the rows.
class BatchFolder {
public:
    BatchFolder() {
        put("set/case-10.json", "cases/minimum-order.json");
        put("set/case-2.json", "cases/already-late.json");
        scratch.write("set/reference.csv", "instance,best,lower\ncase-2,350,350\ncase-10,317,317\n");
    }

    void put(std::string_view name, const std::string& instance) const {
        scratch.write(name, contents_of(project_path("instances/" + instance)));
    }

    std::vector<std::string> command(std::vector<std::string> words) const {
        words.insert(words.begin(), {program_path(), "batch", scratch / "set", "-p", "1", "-o", results});
        return words;
    }

    Run run(std::vector<std::string> words = {}) const { return Process(command(std::move(words))).finish(); }

    std::vector<batch::Row> rows() const { return batch::ResultsFile(results).recover(); }

    /// "instance status cost" for each row.
    std::vector<std::string> outcomes() const {
        std::vector<std::string> lines;
        for (const batch::Row& row : rows()) {
            lines.push_back(row.instance + " " + std::string(row.status_name()));
            if (const auto cost = row.cost) lines.back() += " " + cost->to_string();
        }
        return lines;
    }

    ScratchFolder scratch;
    Path results = scratch / "set/results.csv";
};

using BatchLines = std::vector<std::string>;

TEST_CASE_FIXTURE(BatchFolder, "batch solves every instance, and a bad one only sets the exit status") {
    put("set/case-3.json", "cases/cycle.json");
    put("set/more/case-2.json", "cases/crew-too-small.json");
    const Run first = run();
    CHECK(first.status == 2);
    CHECK(outcomes() ==
          BatchLines{"case-2 optimal 350", "case-3 error", "case-10 optimal 317", "case-2 infeasible"});
    CHECK(contains(rows().at(1).reason, "weld"));
    CHECK(contains(first.out, "0.00%"));
    CHECK(contains(first.out, "all folders"));
    CHECK(contains(first.err, "[4/4]"));
    CHECK_FALSE(contains(first.err, "CONTRADICTION"));

    const Run resumed = run({"--resume"});
    CHECK(resumed.status == 2);
    CHECK(contains(resumed.err, "4 of 4 runs done"));
    CHECK(contains(resumed.out, "0.00%"));
}

TEST_CASE_FIXTURE(BatchFolder, "batch multiplies configs, strategies and seeds, and keeps each plan") {
    const Run batch = run({"--config", scratch.write("short.ini", "work-limit = 50\n"), "--config",
                           scratch.write("long.ini", "work-limit = 90\n"), "--strategy", "auto,exact",
                           "--seeds", "4-5", "--jobs", "2", "--plans", scratch / "plans"});
    CHECK(batch.status == 0);
    REQUIRE(rows().size() == 16);
    for (const batch::Row& row : rows()) {
        CHECK(contains(row.options, row.config == "short" ? "work-limit=50" : "work-limit=90"));
        CHECK(run_matsched({"check", row.path, row.plan}).status == 0);
    }
    CHECK(std::distance(std::filesystem::directory_iterator(scratch / "plans"), {}) == 16);
    CHECK(exists(scratch / "plans/case-10.long.exact.5.json"));
}

TEST_CASE_FIXTURE(BatchFolder, "batch replaces its results only when told to") {
    REQUIRE(run().status == 0);
    const std::string before = contents_of(results);
    const std::vector<std::pair<BatchLines, std::string>> refusals = {
        {{}, "the file exists"},
        {{"--resume", "-t", "3"}, "time-limit=10 then, time-limit=3 now"},
        {{"--resume", "--strategy", "exact"}, "not a run of this batch"},
        {{"--overwrite", "--strategy", "auto,exat"}, "exat"},
        {{"--overwrite", "--seeds", "3-1"}, "--seeds"},
        {{"--overwrite", "-o", scratch / "page.pdf"}, ".csv, .html and .tex"},
        {{"--overwrite", "--reference", scratch / "none.csv"}, "none.csv"}};
    for (const auto& [words, cause] : refusals) {
        const Run refused = run(words);
        CHECK(refused.status == 2);
        CHECK_MESSAGE(contains(refused.err, cause), refused.err);
    }
    CHECK(run({"--overwrite", "-o", results / "page.html"}).status == 5);
    CHECK(contents_of(results) == before);
    CHECK(run({"--resume", "--seeds", "1-2"}).status == 0);
    CHECK(contents_of(results).starts_with(before));
    CHECK(rows().size() == 4);
    CHECK(run({"--overwrite", "--seed", "7"}).status == 0);
    CHECK(rows().size() == 2);
}

TEST_CASE("batch records no run that was cut short, and resumes") {
    for (const int signal : {SIGINT, SIGTERM, SIGKILL}) {
        CAPTURE(signal);
        const BatchFolder folder;
        folder.put("set/case-3.json", "bench/medium/medium-1.json");
        Process process(folder.command({"-t", "10m"}));
        REQUIRE(process.await_error_text("[1/3"));
        CHECK(contains(folder.run({"-t", "10m", "--resume"}).err, "another batch is writing"));
        process.send(signal);
        CHECK(process.finish().status == 128 + signal);
        CHECK(folder.outcomes() == BatchLines{"case-2 optimal 350"});

        const std::string kept = contents_of(folder.results);
        folder.scratch.write("set/results.csv", kept + "case-3,\"torn");
        folder.put("set/case-3.json", "cases/waiting-pays.json");
        CHECK(folder.run({"-t", "10m", "--resume"}).status == 0);
        CHECK(contents_of(folder.results).starts_with(kept));
        CHECK(folder.outcomes() ==
              BatchLines{"case-2 optimal 350", "case-3 optimal 177", "case-10 optimal 317"});
    }
}

TEST_CASE_FIXTURE(BatchFolder, "batch goes on after the system kills a run") {
    put("set/case-3.json", "bench/medium/medium-1.json");
    BatchLines words = command({"-t", "10m"});
    words.insert(words.begin(), {"sh", "-c", R"(ulimit -t 1 && exec "$@")", "sh"});
    CHECK(Process(words).finish().status == 2);
    CHECK(outcomes() == BatchLines{"case-2 optimal 350", "case-3 error", "case-10 optimal 317"});
    CHECK(contains(rows().at(1).reason, "crashed with signal"));
}

TEST_CASE_FIXTURE(BatchFolder, "batch is loud about results that contradict the reference") {
    const Path wrong = scratch.write("wrong.csv", "instance,best,lower\ncase-2,400,400\ncase-10,300,\n");
    const Run batch = run_matsched({"batch", scratch / "set", "--reference", wrong, "-o", "-"});
    CHECK(batch.status == 0);
    CHECK(parse_csv(batch.out).rows.size() == 3);
    CHECK(contains(batch.err, "CONTRADICTION"));
    CHECK(contains(batch.err, "costs 350, below the proved reference 400"));
    CHECK(contains(batch.err, "claims a bound of 317, but the reference has a plan of cost 300"));
}

TEST_CASE("the jobs of a batch share the cores") {
    const auto jobs_and_threads = [](const std::string& jobs, const std::string& threads) {
        Arguments arguments;
        arguments.set("jobs", jobs);
        if (!threads.empty()) arguments.set("threads", threads);
        const BatchSetups shared = batch_setups_from(arguments, 8);
        return std::pair(shared.jobs, shared.setups.at(0).solving.threads);
    };
    CHECK(jobs_and_threads("1", "") == std::pair(1, 8));
    CHECK(jobs_and_threads("3", "") == std::pair(3, 2));
    CHECK(jobs_and_threads("20", "") == std::pair(8, 1));
    CHECK(jobs_and_threads("4", "3") == std::pair(2, 3));
    CHECK(jobs_and_threads("4", "16") == std::pair(1, 16));
}

}  // namespace
}  // namespace matsched::test

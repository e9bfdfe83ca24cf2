#include <doctest/doctest.h>
#include <fmt/core.h>

#include <sstream>

#include "cli/program.hpp"

namespace matsched::test {
namespace {

struct Reference {
    std::string name;
    /// A cost, "infeasible" or "bad input".
    std::string best;
};

std::vector<Reference> references_in(const std::filesystem::path& folder) {
    std::istringstream lines(contents_of(folder / "reference.csv"));
    std::vector<Reference> references;
    std::string rest;
    std::getline(lines, rest);
    for (Reference row; std::getline(lines, row.name, ',') && std::getline(lines, row.best, ',');) {
        references.push_back(row);
        std::getline(lines, rest);
    }
    return references;
}

/// What a run came to, in the words of a reference file. Only a proof counts.
std::string result_of(const Run& run) {
    if (run.status == 2) return "bad input";
    const auto status = json_field(run.out, "status");
    if (run.status == 3 && status == "infeasible") return "infeasible";
    auto total = json_field(run.out, "total");
    if (run.status == 0 && status == "optimal" && json_field(run.out, "bound") == total) return total;
    return fmt::format("exit status {}: {}{}", run.status, run.err, run.out);
}

void check_family(std::string_view family, const std::string& strategy, const std::string& threads) {
    const auto folder = project_path(family);
    const ScratchFolder plans;
    std::vector<std::string> verifier = {"python3", project_path("test/cli/verify_plans.py")};
    const auto references = references_in(folder);
    REQUIRE(references.size() > 10);
    for (const auto& reference : references) {
        const auto instance = folder / (reference.name + ".json");
        const auto plan = plans / (reference.name + ".json");
        INFO(reference.name, " with ", strategy, " on ", threads);
        const auto run = run_matsched(
            {"solve", instance, "--strategy", strategy, "-p", threads, "-t", "2m", "-o", plan, "-o", "-"});
        CHECK(result_of(run) == reference.best);
        CHECK(std::filesystem::exists(plan) == (run.status == 0));
        if (run.status != 0) continue;
        // The independent verifier knows no dates.
        if (contains(contents_of(instance), "\"calendar\"")) {
            CHECK(run_matsched({"check", instance, plan}).status == 0);
        } else {
            verifier.insert(verifier.end(), {instance, plan});
        }
    }
    const auto verdicts = Process(verifier).finish();
    CHECK(verdicts.out + verdicts.err == fmt::format("{} valid\n", verifier.size() / 2 - 1));
}

}  // namespace

TEST_CASE("the complete strategies prove exactly the reference results, with valid plans") {
    for (const char* const family : {"instances/cases", "instances/bench/micro"}) {
        for (const char* const strategy : {"exact", "auto"}) {
            for (const char* const threads : {"1", "2"}) check_family(family, strategy, threads);
        }
    }
}

TEST_CASE("the independent verifier refuses a broken plan") {
    const ScratchFolder folder;
    const auto plan = folder.write("plan.json", R"({"projects": [{"name": "job", "activities": [
        {"name": "a", "start": 6, "mode": 1}, {"name": "b", "start": 6, "mode": 1}]}]})");
    const auto run =
        Process({"python3", project_path("test/cli/verify_plans.py"), case_path("waiting-pays"), plan})
            .finish();
    CHECK(contains(run.out, "bolt is not in stock for period 6\n0 valid"));
}

}  // namespace matsched::test

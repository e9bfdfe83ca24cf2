#include <doctest/doctest.h>

#include <sstream>

#include "search/solving.hpp"

namespace matsched {
namespace {

/// Proves each instance of a folder, and compares the result with the `best` of its reference.csv, which
/// is the optimum where the `lower` beside it is the same.
void prove_folder(const std::filesystem::path& folder, const std::string& extension, int every = 1) {
    std::istringstream rows(test::contents_of(folder / "reference.csv"));
    std::string row;
    std::getline(rows, row);
    for (int number = 0; std::getline(rows, row); ++number) {
        if (number % every != 0) continue;
        CAPTURE(row);
        std::istringstream cells(row);
        std::string name;
        std::string best;
        std::string lower;
        std::getline(std::getline(std::getline(cells, name, ','), best, ','), lower, ',');
        const auto outcome =
            solve(test::instance_at(folder / (name + extension)), test::by_work(120'000)).outcome;
        REQUIRE(outcome.status == (best == "infeasible" ? Status::infeasible : Status::optimal));
        if (!outcome.plan) continue;
        CHECK(outcome.cost.total() <= Money::parse(best).value());
        CHECK(outcome.cost.total() >= Money::parse(lower.substr(0, lower.find('\r'))).value());
    }
}

}  // namespace

TEST_CASE("the paper family is proved at its reference costs") {
    prove_folder(test::project_path("instances/bench/paper"), ".json");
}

TEST_CASE("a third of the rules family is proved within its reference bounds") {
    prove_folder(test::project_path("instances/bench/rules"), ".json", 3);
}

TEST_CASE("PSPLIB's multi-mode j10 is proved at the published optima") {
    if (const auto folder = test::public_path("psplib-mm-j10")) prove_folder(*folder, ".mm");
}

}  // namespace matsched

#include "batch/summary.hpp"

#include <doctest/doctest.h>

#include "batch/progress.hpp"
#include "batch/score_table.hpp"
#include "rows.hpp"

namespace matsched::batch {
namespace {

std::vector<Score> sample_scores() {
    std::vector<Row> rows = {row_with_plan("a_1/x", "exact", Status::optimal, 100),
                             row_with_plan("a_1/x", "lns", Status::feasible, 100),
                             row_with_plan("a_1/y", "exact", Status::feasible, -90),
                             row_with_plan("a_1/y", "lns", Status::feasible, -102),
                             row_without_plan("b/x", "exact", Status::infeasible),
                             row_without_plan("b/x", "lns", Status::unknown),
                             row_without_plan("b/z", "exact", std::nullopt),
                             row_without_plan("b/z", "lns", std::nullopt)};
    const std::vector<double> seconds = {1, 3, 7, 3, 0.00123, 3, 99, 99};
    for (std::size_t index = 0; index < rows.size(); ++index) rows[index].seconds = seconds[index];
    return summarise(rows, {{"a_1/x", {.best = Money::whole(100)}}, {"a_1/y", {.best = Money::whole(-100)}}});
}

TEST_CASE("the table has a line for each folder and strategy, and for all folders") {
    CHECK(scores_as_text(sample_scores()) ==
          "folder       strategy  runs  solved  proved  errors  mean gap  worst gap  time (s)  wins\n"
          "a_1          exact        2       2       1       0     5.00%     10.00%      3.00     1\n"
          "             lns          2       2       0       0    -1.00%      0.00%      3.00     1\n"
          "b            exact        2       1       1       1         -          -   0.00123     1\n"
          "             lns          2       0       0       1         -          -      3.00     0\n"
          "all folders  exact        4       3       2       1     5.00%     10.00%      1.52     2\n"
          "             lns          4       2       0       1    -1.00%      0.00%      3.00     1\n");
}

TEST_CASE("the LaTeX table escapes names and signs") {
    const std::string latex = scores_as_latex(sample_scores());
    CHECK(latex.starts_with("\\begin{tabular}{llrrrrrrrr}\n\\toprule\nfolder & strategy"));
    CHECK(latex.find("\\midrule\na\\_1 & exact & 2 & 2 & 1 & 0 & 5.00\\% &") != std::string::npos);
    CHECK(latex.find(" & $-$1.00\\% & ") != std::string::npos);
}

TEST_CASE("a tie is a win for both") {
    const auto scores = summarise(
        {row_with_plan("x", "local", Status::feasible, 5), row_with_plan("x", "lns", Status::feasible, 5)},
        {});
    REQUIRE(scores.size() == 2);
    CHECK(scores[0].wins == 1);
    CHECK(scores[1].wins == 1);
}

TEST_CASE("the time left follows this call's pace, within the limits") {
    Progress progress{.total = 100, .resumed = 60, .done = 60};
    CHECK(progress.words() == "60/100");
    progress.seconds_at_most = 4000;
    CHECK(progress.words() == "60/100, 1 h 6 min left");
    progress.done = 75;
    progress.seconds_at_last_end = 45;
    progress.seconds = 47;
    CHECK(progress.words() == "75/100, 1 min 13 s left");
    progress.seconds_at_most = 30;
    CHECK(progress.words() == "75/100, 28 s left");
    CHECK(progress.bar() == "[##################------]");
}

}  // namespace
}  // namespace matsched::batch

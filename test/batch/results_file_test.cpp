#include "batch/results_file.hpp"

#include <doctest/doctest.h>

#include "rows.hpp"
#include "support/files.hpp"

namespace matsched::batch {
namespace {

std::vector<Row> sample_rows() {
    Row solved = row_with_plan("a, \"b\"/é.json", "auto", Status::optimal, -17);
    solved.seconds = 0.000321;
    solved.seconds_to_first_plan = 0.0002;
    solved.trace = {{0.0002, Money::from_ticks(30'000'100'030'700)}, {0.0003, Money::whole(-17)}};
    Row failed = row_without_plan("c.json", "lns", std::nullopt);
    failed.reason = "c.json: unknown key \"x\"; did you mean \"y\"?";
    return {solved, failed};
}

std::string sample_text() {
    std::string text = csv_line(row_header());
    for (const Row& row : sample_rows()) text += csv_line(to_fields(row));
    return text;
}

TEST_CASE("a file that is cut at any byte resumes to the same file") {
    const test::ScratchFolder folder;
    const std::vector<Row> rows = sample_rows();
    const std::string whole = sample_text();
    REQUIRE(whole.starts_with("instance,path,config,strategy,seed,status,cost,bound,seconds,"));
    for (std::size_t size = 0; size <= whole.size(); ++size) {
        CAPTURE(size);
        ResultsFile file(folder.write("results.csv", whole.substr(0, size)));
        std::vector<Row> recovered = file.recover();
        file.begin();
        while (recovered.size() < rows.size()) file.append(recovered.emplace_back(rows[recovered.size()]));
        CHECK(recovered == rows);
        CHECK(test::contents_of(folder / "results.csv") == whole);
    }
}

TEST_CASE("a file saved on Windows still resumes") {
    const test::ScratchFolder folder;
    std::string text = "\uFEFF";
    for (const char letter : sample_text() + "\n") text += letter == '\n' ? "\r\n" : std::string(1, letter);
    CHECK(ResultsFile(folder.write("results.csv", text)).recover() == sample_rows());
}

TEST_CASE("a foreign or damaged file is refused and left as it was") {
    const test::ScratchFolder folder;
    std::string wrong_status = sample_text();
    wrong_status.replace(wrong_status.find("optimal"), 7, "optimum");
    const std::pair<std::string, const char*> cases[] = {
        {"instance,best\nx,1\n", "not the header"},
        {"a note without a line end", "not the header"},
        {sample_text() + "x,y\ntorn", "row 4: 2 fields"},
        {wrong_status, "row 2: \"optimum\" does not belong in the column status"}};
    for (const auto& [text, cause] : cases) {
        const Path path = folder.write("results.csv", text);
        CHECK_THROWS_WITH_AS(ResultsFile(path).recover(), doctest::Contains(cause), InputError);
        CHECK(test::contents_of(path) == text);
    }
}

}  // namespace
}  // namespace matsched::batch

#include "batch/reference.hpp"

#include <doctest/doctest.h>

#include "rows.hpp"
#include "support/files.hpp"

namespace matsched::batch {
namespace {

Reference between(int lower, int best) {
    return {.best = Money::whole(best), .lower = Money::whole(lower)};
}

TEST_CASE("a reference file is read however a spreadsheet saved it") {
    const test::ScratchFolder folder;
    const References expected = {{"a", between(-5, 7)},
                                 {"b", {.best = Money::parse("3000010003.07")}},
                                 {"c", {.infeasible = true}},
                                 {"d", {.bad_input = true}}};
    for (const auto* text :
         {"instance,best,lower,why\na,7,-5,\"x, y\"\nb,3000010003.07,,\nc,infeasible,\nd,bad input",
          "\uFEFFOur runs\r\n\r\nLower; Best "
          ";Instance\r\n-5;7.0;a\r\n;3000010003.07;b\r\n;;\r\n;Infeasible;c\r\n"
          ";Bad input;d\r\n"}) {
        CHECK(read_references(folder.write("reference.csv", text)) == expected);
    }
}

TEST_CASE("every fault of a reference file is named with its place") {
    const test::ScratchFolder folder;
    const Path file = folder.write("reference.csv", "instance,best,lower\na,many,\nb,3,4\nc,1,\nc,2,\n,5,\n");
    for (const auto* fault :
         {"row 2, column best: \"many\" is not a number", "row 3, column lower: the bound is above",
          "row 5, column instance: \"c\" has other values", "row 6, column instance: the name"}) {
        CHECK_THROWS_WITH_AS(read_references(file), doctest::Contains(fault), InputError);
    }
    CHECK_THROWS_WITH(read_references(folder.write("other.csv", "name,cost\n")),
                      doctest::Contains("instance and best"));
}

TEST_CASE("a name that repeats across folders takes its own folder's reference") {
    const test::ScratchFolder folder;
    folder.write("a/reference.csv", "instance,best,lower\nx,1,1\ny,2,2\n");
    const Paths instances = {folder / "a/x.sm", folder / "a/y.sm", folder / "a/sub/x.mm"};
    Diagnostics diagnostics;
    CHECK(find_references(instances, {}, diagnostics) ==
          References{{instances[0], between(1, 1)}, {instances[1], between(2, 2)}});
    CHECK(diagnostics.warnings().empty());

    const Path given = folder.write("given.csv", "instance,best,lower\nx,8,8\ny,9,9\n");
    CHECK(find_references(instances, given, diagnostics) ==
          References{{instances[0], between(1, 1)}, {instances[1], between(9, 9)}});
    CHECK(diagnostics.warnings().size() == 2);
}

TEST_CASE("a faulty reference stops the batch only if it was asked for") {
    const test::ScratchFolder folder;
    const Path file = folder.write("reference.csv", "instance,best\nx,1,200\n");
    Diagnostics diagnostics;
    CHECK(find_references({folder / "x.json"}, {}, diagnostics).empty());
    CHECK(diagnostics.warnings().size() == 1);
    CHECK_THROWS_WITH(find_references({folder / "x.json"}, file, diagnostics),
                      doctest::Contains("more fields"));
}

TEST_CASE("a dearer plan has a positive, finite gap whatever the signs") {
    const auto gap = [](int best, int cost) { return gap_to(Money::whole(best), Money::whole(cost)); };
    CHECK(gap(200, 210) == 5);
    CHECK(gap(-200, -190) == 5);
    CHECK(gap(-200, -210) == -5);
    CHECK(gap(-10, 10) == 200);
    CHECK(gap(0, 0) == 0);
    CHECK(gap(0, 7) == 100);
    CHECK(gap(0, -7) == -100);
}

TEST_CASE("results that cannot both be right are contradictions") {
    const auto told = [](const std::vector<Row>& rows, const Reference& known) {
        std::string text;
        for (const std::string& fault : contradictions(rows, {{"x", known}})) text += fault;
        return doctest::String(text.c_str());
    };
    const Row plan = row_with_plan("x", "lns", Status::feasible, 10);
    const Row proof = row_with_plan("x", "exact", Status::optimal, 12);
    const Row no_plan = row_without_plan("x", "exact", Status::infeasible);
    CHECK(told({plan}, between(10, 15)) == "");
    CHECK(told({proof}, between(12, 12)) == "");
    CHECK(told({no_plan}, {.infeasible = true}) == "");
    CHECK(told({plan}, between(11, 11)) == "x (lns, seed 1) costs 10, below the proved reference 11");
    CHECK(told({proof}, between(5, 11)) ==
          doctest::Contains("bound of 12, but the reference has a plan of cost 11"));
    CHECK(told({plan, proof}, {}) ==
          doctest::Contains("bound of 12, but a run of this batch has a plan of cost 10"));
    CHECK(told({no_plan}, between(5, 11)) == doctest::Contains("claims that no plan exists"));
    CHECK(told({plan}, {.infeasible = true}) == doctest::Contains("the reference says there is none"));
    CHECK(told({plan}, {.bad_input = true}) == doctest::Contains("calls it bad input"));
}

}  // namespace
}  // namespace matsched::batch

#include <doctest/doctest.h>

#include "formats/public/samples.hpp"

namespace matsched::test {
namespace {

constexpr std::string_view mista_sample =
    "2\r\n0\r\n3\r\nj 2.mm/tiny.mm\r\n1\r\n3\r\nj 2.mm\\tiny.mm\r\n4\r\n7\t-1\t-1\t-1\t";
constexpr std::string_view mista_solution =
    "0 0 0 0\n0 1 0 0\n0 2 0 0\n0 3 0 3\n1 0 0 1\n1 1 1 1\n1 2 0 2\n1 3 0 7\n";

struct MistaFolder : ScratchFolder {
    MistaFolder() { write("j 2.mm/tiny.mm", psplib_sample); }

    Instance instance() const { return read_public(write("A.txt", mista_sample)); }
};

Verdict judge_solution(const Instance& instance, const Path& file) {
    Diagnostics diagnostics;
    return check_stated(instance, read_plan(file, instance, {}, diagnostics));
}

}  // namespace

TEST_CASE("a MISTA portfolio shares its global resources and keeps the rest apart") {
    const auto instance = MistaFolder().instance();
    REQUIRE(instance.resources.size() == 3);
    CHECK(instance.resources[0] == Resource{.name = "R1", .capacity = 7, .policy = Policy::shared});
    CHECK(instance.resources[2] == Resource{.name = "P2.R2", .capacity = 3, .policy = Policy::shared});
    CHECK(instance.materials.at(3) == Material{.name = "P2.N2", .initial_stock = 9, .orderable = false});
    CHECK(instance.projects.at(1).due == 4);
    CHECK(instance.activities.at(7).after == std::vector<Link>{{5}, {6}});
    CHECK(instance.activities[6].modes[0] ==
          Mode{.duration = 3, .resources = {{0, 3}, {2, 2}}, .materials = {{2, 1}, {3, 1}}});
}

TEST_CASE("only a text file that lists projects is a MISTA instance") {
    const MistaFolder folder;
    CHECK(is_instance(folder.write("A.txt", mista_sample)));
    CHECK_FALSE(is_instance(folder.write("notes.txt", "See tiny.mm")));
    CHECK_FALSE(is_instance(folder.write("empty.txt", "")));
    CHECK_FALSE(is_instance(folder.write("A.sol", mista_solution)));
}

TEST_CASE("faults of a MISTA file name their lines") {
    const MistaFolder folder;
    CHECK(faults_of(folder, "A.txt", edited(mista_sample, "tiny", "lost")) ==
          "A.txt: line 4: the project's file j 2.mm/lost.mm is not there");
    CHECK(faults_of(folder, "A.txt", edited(mista_sample, "4\r\n7\t-1", "3\r\n7")) ==
          "A.txt: line 8: project 1 has 4 resources, not 3\nA.txt: line 8: project 2 has 4 resources, not 3");
}

TEST_CASE("a MISTA solution is priced, and written back as it was") {
    const MistaFolder folder;
    const auto instance = folder.instance();
    const auto file = folder.write("A.sol", mista_solution);
    const auto verdict = judge_solution(instance, file);
    CHECK(verdict.valid());
    CHECK(verdict.cost.total() == Money::whole(300'007));

    Diagnostics diagnostics;
    const Outcome outcome{.status = Status::feasible,
                          .plan = read_plan(file, instance, {}, diagnostics).plan};
    write_plan(folder / "again.sol", instance, outcome, diagnostics);
    CHECK(contents_of(folder / "again.sol") == mista_solution);
}

TEST_CASE("a MISTA solution must place each job once, in a mode that it has") {
    const MistaFolder folder;
    const auto judged = [&](std::string_view to) {
        return judge_solution(folder.instance(),
                              folder.write("A.sol", edited(mista_solution, "0 2 0 0\n", to)));
    };
    CHECK(judged("").violations.at(0) == "P1/3 is missing from the plan");
    CHECK(judged("0 2 0 0\n0 2 0 0\n").violations.at(0) == "P1/3 is in the plan more than once");
    CHECK(judged("0 2 1 0\n").violations.at(0).ends_with("line 3: P1/3 has no mode 1, counting from 0"));
    CHECK(judged("2 2 0 0\n")
              .violations.at(0)
              .ends_with("line 3: there is no job 2 in project 2, counting from 0"));
    CHECK_THROWS_AS(judged("0 2 x 0\n"), InputError);
}

TEST_CASE("the published MISTA solutions check at their published values") {
    const auto folder = public_path("mista2013");
    if (!folder) return;
    const std::map<std::string, int> published = {
        {"A-1", 100'023}, {"A-4", 6'500'042}, {"A-10", 83'000'304}, {"B-3", 52'200'206}};
    for (const auto& [name, total] : published) {
        const auto verdict = judge_solution(read_public(*folder / (name + ".txt")),
                                            *folder / "solutions" / (name + "_best.sol"));
        CHECK(verdict.valid());
        CHECK(verdict.cost.total() == Money::whole(total));
    }
}

}  // namespace matsched::test

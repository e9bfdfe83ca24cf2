#include <doctest/doctest.h>

#include "formats/public/samples.hpp"

namespace matsched::test {

TEST_CASE("a PSPLIB file becomes a makespan problem with fixed stocks") {
    const ScratchFolder folder;
    const auto instance = read_public(folder.write("tiny.mm", psplib_sample));
    CHECK(instance.name == "tiny");
    CHECK(instance.overhead == Money::whole(1));
    CHECK(instance.projects.at(0).penalty == Money());
    CHECK_FALSE(instance.horizon.has_value());
    CHECK(instance.resources.at(1) == Resource{.name = "R2", .capacity = 3, .policy = Policy::shared});
    CHECK(instance.materials.at(1) == Material{.name = "N2", .initial_stock = 9, .orderable = false});
    CHECK(instance.activities.at(3).after == std::vector<Link>{{1}, {2}});
    CHECK(instance.activities[1].modes ==
          std::vector<Mode>{{.duration = 2, .resources = {{0, 4}}, .materials = {{1, 8}}},
                            {.duration = 6, .resources = {{1, 1}}, .materials = {{0, 5}}}});
}

TEST_CASE("MMLIB's spelling of a project reads as PSPLIB's") {
    const ScratchFolder folder;
    const auto* const mmlib =
        "\xEF\xBB\xBFjobs  (incl. supersource/sink ):\t4\r\nRESOURCES\r\n- renewable : 2 R\r\n"
        "- nonrenewable : 2 N\r\n- doubly constrained : 0 D\r\n****\r\n"
        "PRECEDENCE RELATIONS:\r\njobnr. #modes #successors successors\r\n"
        "1\t1\t2\t\t2 3 \r\n2\t2\t1\t\t4 \r\n3\t1\t1\t\t4 \r\n4\t1\t0\t\t\r\n****\r\n"
        "REQUESTS/DURATIONS\r\njobnr.\tmode\tdur\tR1\tR2\tN1\tN2\t\r\n----\r\n"
        "1\t1\t0\t0\t0\t0\t0\r\n2\t1\t2\t4\t0\t0\t8\r\n\t2\t6\t0\t1\t5\t0\r\n3\t1\t3\t3\t2\t1\t1\r\n"
        "4\t1\t0\t0\t0\t0\t0\r\n****\r\n\r\n RESOURCE AVAILABILITIES \r\n\tR 1\tR 2\tN 1\tN "
        "2\r\n\t5\t3\t6\t9";
    CHECK(read_public(folder.write("mmlib/tiny.mm", mmlib)) ==
          read_public(folder.write("tiny.sm", psplib_sample)));
}

TEST_CASE("a PSPLIB release date and a doubly constrained resource are kept") {
    const ScratchFolder folder;
    auto text = edited(psplib_sample, "2      0        3", "2      4        3");
    text = edited(edited(text, "2   N", "1   N"), "0   D", "1   D");
    const auto instance = read_public(folder.write("tiny.mm", text));
    CHECK(instance.projects.at(0).release == 4);
    CHECK(instance.resources.at(2) == Resource{.name = "D1", .capacity = 9, .policy = Policy::shared});
    CHECK(instance.materials.at(1) == Material{.name = "D1", .initial_stock = 9, .orderable = false});
    CHECK(instance.activities[1].modes[0] ==
          Mode{.duration = 2, .resources = {{0, 4}, {2, 8}}, .materials = {{1, 8}}});
}

TEST_CASE("the format and the policy of a public file can be overridden") {
    const ScratchFolder folder;
    const auto instance = read_public(folder.write("tiny.dat", psplib_sample),
                                      {.format = "psplib", .policy = Policy::dedicated});
    CHECK(instance.resources.at(0).policy == Policy::dedicated);
}

TEST_CASE("faults of a PSPLIB file name their lines") {
    const ScratchFolder folder;
    const auto faults = [&](std::string_view from, std::string_view to) {
        return faults_of(folder, "x.mm", edited(psplib_sample, from, to));
    };
    CHECK(faults("2   3\n   2        2", "9   0\n   2        2") ==
          "x.mm: line 18: expected a successor, a whole number from 1 to 4, found \"9\"\n"
          "x.mm: line 18: expected a successor, a whole number from 1 to 4, found \"0\"");
    CHECK(faults("2    1    1", "2    1") == "x.mm: line 29: the line ends before a resource's use");
    CHECK(faults("2    1    1", "2    1    1  7") ==
          "x.mm: line 29: expected the end of the line, found \"7\"");
    CHECK(faults("2        2          1", "2        3          1") ==
          "x.mm: line 29: expected the end of the line, found \"1\"\n"
          "x.mm: line 30: expected mode 1 of job 3, found \"4\"");
    CHECK(faults("   4        1          0\n", "   4 1 0\n   5 1 0\n") ==
          "x.mm: line 22: the table has more rows than the numbers of jobs and modes allow");
    CHECK(faults(":  4", ":  4000000000") ==
          "x.mm: line 5: the number after \"jobs\" is 4000000000, more than the file holds");
    CHECK(faults(":  1", ":  2") == "x.mm: line 4: a PSPLIB file holds one project");
    CHECK(faults("RESOURCEAV", "AV") ==
          "x.mm: line 35: the file ends without a line \"RESOURCEAVAILABILITIES\"");
}

TEST_CASE("no truncated PSPLIB file is taken for whole") {
    const ScratchFolder folder;
    for (std::size_t size = 0; size <= psplib_sample.rfind('9'); size += 7) {
        CHECK(faults_of(folder, "x.mm", psplib_sample.substr(0, size)).starts_with("x.mm: "));
    }
}

}  // namespace matsched::test

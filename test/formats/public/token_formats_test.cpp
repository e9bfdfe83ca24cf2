#include <doctest/doctest.h>

#include "formats/public/samples.hpp"

namespace matsched::test {
namespace {

constexpr std::string_view patterson_sample = "4 2\n\n5 3\n0 0 0 2 2\n  3\n2 4 0 1 4\n3 3 2 1 4\n0 0 0 0\n";
constexpr std::string_view mplib_sample =
    "2\n2\n7 4\n\n2 0\n1 1\n3 2 0 2 1:2 2:2\n1 1 4 0\n\n2 5\n1 0\n4 6 0 1\n2:2\n2 1 0 0\n";

}  // namespace

TEST_CASE("a Patterson file is read across wrapped lines") {
    const ScratchFolder folder;
    const auto instance = read_public(folder.write("x.rcp", patterson_sample));
    CHECK(instance.overhead == Money::whole(1));
    CHECK(instance.resources.at(0).capacity == 5);
    CHECK(instance.activities.at(2).after == std::vector<Link>{{0}});
    CHECK(instance.activities[1].modes == std::vector<Mode>{{.duration = 2, .resources = {{0, 4}}}});
}

TEST_CASE("faults of a Patterson file name their lines") {
    const ScratchFolder folder;
    CHECK(faults_of(folder, "x.rcp", edited(patterson_sample, "2 4 0", "2.5 4 0")) ==
          "x.rcp: line 6: expected a duration, a whole number from 0 to 100000000, found \"2.5\"");
    CHECK(faults_of(folder, "x.rcp", edited(patterson_sample, "0 0 0 0", "0 0 0")) ==
          "x.rcp: line 8: the file ends before the number of successors");
    CHECK(faults_of(folder, "x.rcp", edited(patterson_sample, "0 0 0 0", "0 0 0 0\r1 1 1 0")) ==
          "x.rcp: line 9: expected the end of the file, found \"1\"");
}

TEST_CASE("an MPLIB file has releases, shared resources and links between projects") {
    const ScratchFolder folder;
    const auto instance = read_public(folder.write("x.rcmp", mplib_sample));
    CHECK(instance.resources.at(1) == Resource{.name = "R2", .capacity = 4, .policy = Policy::shared});
    CHECK(instance.projects.at(1).release == 5);
    CHECK(instance.full_name(3) == "P2/2");
    CHECK(instance.activities[3].after == std::vector<Link>{{0}, {2}});
    CHECK(instance.activities[2].modes == std::vector<Mode>{{.duration = 4, .resources = {{0, 6}}}});
}

TEST_CASE("faults of an MPLIB file name their lines") {
    const ScratchFolder folder;
    CHECK(faults_of(folder, "x.rcmp", edited(mplib_sample, "2:2", "2:3")) ==
          "x.rcmp: line 7: expected a successor, a whole number from 1 to 2, found \"3\"");
    CHECK(faults_of(folder, "x.rcmp", edited(mplib_sample, "1:2", "1 2")) ==
          "x.rcmp: line 7: expected the colon of a successor such as 1:2, found \"2\"");
}

TEST_CASE("every public benchmark file opens") {
    for (const auto* const set :
         {"psplib-sm-j30", "psplib-sm-j60", "psplib-sm-j120", "psplib-mm-j10", "psplib-mm-j20",
          "psplib-mm-j30", "mmlib50", "mmlib100", "patterson", "rg300", "mplib", "mista2013"}) {
        const auto folder = public_path(set);
        if (!folder) return;
        for (const auto& entry : std::filesystem::directory_iterator(*folder)) {
            if (entry.is_directory() || entry.path().extension() == ".csv") continue;
            CAPTURE(entry.path());
            CHECK(is_instance(entry.path()));
            CHECK(read_public(entry.path()).activities.size() > 2);
        }
    }
}

}  // namespace matsched::test

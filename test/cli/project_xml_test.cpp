#include <doctest/doctest.h>

#include "program.hpp"

namespace matsched::test {
namespace {

/// One welder for two tasks that both want the first day, and plate for each.
constexpr std::string_view overallocated = R"(<Project>
  <StartDate>2027-01-04T08:00:00</StartDate>
  <Tasks>
    <Task><UID>1</UID><Name>long</Name><Duration>PT24H0M0S</Duration></Task>
    <Task><UID>2</UID><Name>short</Name><Duration>PT8H0M0S</Duration></Task>
    <Task><UID>3</UID><Name>cure</Name><Duration>PT32H0M0S</Duration>
      <PredecessorLink><PredecessorUID>2</PredecessorUID></PredecessorLink></Task>
  </Tasks>
  <Resources>
    <Resource><UID>1</UID><Name>welder</Name></Resource>
    <Resource><UID>2</UID><Name>plate</Name><Type>0</Type></Resource>
  </Resources>
  <Assignments>
    <Assignment><TaskUID>1</TaskUID><ResourceUID>1</ResourceUID></Assignment>
    <Assignment><TaskUID>2</TaskUID><ResourceUID>1</ResourceUID></Assignment>
    <Assignment><TaskUID>2</TaskUID><ResourceUID>2</ResourceUID><Units>2</Units></Assignment>
    <Assignment><TaskUID>3</TaskUID><ResourceUID>2</ResourceUID><Units>7.5</Units></Assignment>
  </Assignments>
</Project>)";

}  // namespace

TEST_CASE("a Project file is levelled to its earliest finish, and the result opens again") {
    const ScratchFolder folder;
    const auto depot = folder.write("depot.xml", overallocated);
    const auto levelled = folder / "levelled.xml";
    const Run solved = run_matsched({"solve", depot, "--work-limit", "200", "-o", levelled, "-o", "-"});
    REQUIRE(solved.status == 0);
    CHECK(json_field(solved.out, "total") == "5");
    CHECK(json_field(solved.out, "start_date") == "2027-01-05");
    CHECK(json_field(run_matsched({"check", depot, levelled, "-o", "-"}).out, "total") == "5");
    const Run again = run_matsched({"solve", levelled, "--work-limit", "200", "-o", "-"});
    CHECK(json_field(again.out, "start_date") == "2027-01-05");
}

}  // namespace matsched::test

#include "batch/attempt.hpp"

#include <doctest/doctest.h>

namespace matsched::batch {
namespace {

TEST_CASE("a long trace is thinned, and keeps its ends") {
    std::vector<TracePoint> trace;
    for (int step = 0; step <= 10'000; ++step) trace.push_back({step * 0.001, Money::whole(-step)});
    const std::vector<TracePoint> thinned = thin_trace(trace);
    CHECK(thinned.size() > 40);
    CHECK(thinned.size() < 55);
    CHECK(thinned.front() == trace.front());
    CHECK(thinned.back() == trace.back());
}

TEST_CASE("a crash becomes an error row with its last words on one line") {
    const Row row = row_for({"a/x.json"}, {.failure = "the run crashed", .log = "first\r\n\nsecond\n"});
    CHECK(row.instance == "x");
    CHECK(row.status_name() == "error");
    CHECK(row.reason == "the run crashed | first | second");
}

}  // namespace
}  // namespace matsched::batch

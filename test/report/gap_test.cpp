#include "report/gap.hpp"

#include <doctest/doctest.h>

namespace matsched {

TEST_CASE("a gap has the sign of the difference, whatever the signs of the totals") {
    const auto gap = [](int cost, int bound) { return gap_percent(Money::whole(cost), Money::whole(bound)); };
    CHECK(gap(100, 90) == doctest::Approx(10));
    CHECK(gap(-90, -100) == doctest::Approx(10));
    CHECK(gap(90, 100) == doctest::Approx(-10));
    CHECK(gap(0, -5) == doctest::Approx(100));
    CHECK(gap(5, 0) == doctest::Approx(100));
    CHECK(gap(5, -5) == doctest::Approx(200));
    CHECK(gap(0, 0) == 0);
}

TEST_CASE("only a closed gap reads as zero") {
    CHECK(format_gap(0) == "0.00%");
    CHECK(format_gap(0.001) == "<0.01%");
    CHECK(format_gap(-0.001) == ">-0.01%");
    CHECK(format_gap(12.345678) == "12.35%");
}

}  // namespace matsched

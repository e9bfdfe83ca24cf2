#include "problem/calendar.hpp"

#include <doctest/doctest.h>

#include "problem/random.hpp"

namespace matsched {
namespace {

using std::chrono::days;

Date day(std::string_view text) {
    return parse_iso_date(text).value_or(Date::min());
}

TEST_CASE("only real dates in ISO spelling are read") {
    CHECK(day("1970-01-02") == Date(days(1)));
    for (const auto* text : {"2028-02-29", "0001-01-01", "9999-12-31", "1969-12-31"})
        CHECK(to_iso(day(text)) == text);
    for (const auto* text : {"2027-02-29", "2027-13-01", "2027-00-10", "2027-1-4", "2027/01/04",
                             "2027-01-04 ", "-027-01-04", ""}) {
        CHECK_FALSE(parse_iso_date(text));
    }
}

TEST_CASE("periods skip weekends and holidays") {
    const Calendar calendar(day("2027-01-02"), Calendar::monday_to_friday,
                            {day("2027-01-09"), day("2027-01-06"), day("2027-01-06")});
    CHECK(calendar.holidays().size() == 2);
    CHECK(to_iso(calendar.date_of(0)) == "2027-01-04");
    CHECK(to_iso(calendar.date_of(2)) == "2027-01-07");
    CHECK(to_iso(calendar.date_of(4)) == "2027-01-11");
    CHECK(to_iso(calendar.date_of(-1)) == "2027-01-01");
    CHECK(calendar.period_from(day("2027-01-09")) == 4);
    CHECK(calendar.period_after(day("2027-01-08")) == 4);
    CHECK(calendar.period_after(day("2027-01-10")) == 4);
    CHECK(calendar.period_after(day("2027-01-11")) == 5);
    CHECK(to_iso(calendar.last_day(0, 4)) == "2027-01-08");
    CHECK(to_iso(calendar.last_day(4, 4)) == "2027-01-11");
}

TEST_CASE("random calendars agree with a walk from day to day") {
    Random random(1);
    for (int round = 0; round < 200; ++round) {
        const Date start(days(random.between(-40, 40)));
        Calendar::Weekdays weekdays{};
        for (int left = random.between(1, 12); left > 0; --left) weekdays[random.below(7)] = true;
        std::vector<Date> holidays;
        for (int left = random.below(60); left > 0; --left)
            holidays.push_back(start + days(random.between(-30, 30)));
        const Calendar calendar(start, weekdays, holidays);

        Period period = 0;
        for (Date date = start - days(50); date < start; date += days(1))
            period -= calendar.is_working_day(date);
        for (Date date = start - days(50); date < start + days(50); date += days(1)) {
            REQUIRE(calendar.period_from(date) == period);
            if (calendar.is_working_day(date)) REQUIRE(calendar.date_of(period++) == date);
        }
    }
}

TEST_CASE("far periods have their dates") {
    // 400 years are 20,871 weeks.
    const Calendar calendar(day("2027-01-04"));
    CHECK(to_iso(calendar.date_of(20'871 * 5 * 900)) == "362027-01-04");
    CHECK(calendar.period_from(calendar.date_of(never)) == never);
    CHECK(calendar.period_from(calendar.date_of(-never)) == -never);
}

}  // namespace
}  // namespace matsched

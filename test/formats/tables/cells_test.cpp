#include <doctest/doctest.h>

#include "formats/tables/cents.hpp"
#include "formats/tables/csv.hpp"
#include "formats/tables/links.hpp"
#include "formats/tables/periods.hpp"
#include "formats/tables/spellings.hpp"
#include "problem/random.hpp"

namespace matsched::tables {
namespace {

std::string both(const Readings& readings) {
    return readings[0] + '|' + readings[1];
}

TEST_CASE("CSV rows keep their numbers and their quoted text") {
    const auto contents = parse_csv("a, b ,\" c\"\r\n\r\n\"x\ny\",12\" pipe\rlast");
    CHECK(contents.rows == std::vector<CsvRow>{{"a", "b", " c"}, {}, {"x\ny", "12\" pipe"}, {"last"}});
    CHECK_FALSE(contents.unclosed_quote);
    CHECK(parse_csv("a\n\"b,c\n").unclosed_quote);
    CHECK(csv_line({"a", "", "b,\"c\""}) == "a,,\"b,\"\"c\"\"\"\n");
}

TEST_CASE("a guard disarms formulas and comes off again") {
    CHECK(guard_text("=SUM(A1)") == "'=SUM(A1)");
    CHECK(guard_text("'t Hooft") == "'t Hooft");
    for (const char* text :
         {"=1", "+1", "-1", "@a", "\t=1", "'=1", "''", " a", "a ", "' a", "'a ", "plain"}) {
        CHECK(unguard_text(guard_text(text)) == text);
    }
}

TEST_CASE("a number is read with a decimal point and with a decimal comma") {
    const std::pair<const char*, const char*> cases[] = {{"6", "6|6"},
                                                         {"6.0", "6|"},
                                                         {"86,40", "|86.4"},
                                                         {"1,250", "1250|1.25"},
                                                         {"1.250", "1.25|1250"},
                                                         {"0.125", "0.125|"},
                                                         {"1250.125", "1250.125|"},
                                                         {"1,250.50", "1250.5|"},
                                                         {"1.250,50", "|1250.5"},
                                                         {"1.250.000", "|1250000"},
                                                         {"1\u00A0250,5", "|1250.5"},
                                                         {"1'250", "1250|1250"},
                                                         {"12,50,000", "1250000|"},
                                                         {"(5)", "-5|-5"},
                                                         {"5-", "-5|-5"},
                                                         {"\u22125", "-5|-5"},
                                                         {".5", "0.5|"},
                                                         {"1.5E+3", "1.5E+3|"},
                                                         {"1,2,3", "|"},
                                                         {"1 2", "|"},
                                                         {"e", "|"},
                                                         {"-", "|"},
                                                         {"5%", "|"},
                                                         {"", "|"}};
    for (const auto& [text, expected] : cases) CHECK(both(number_readings(text)) == expected);
    CHECK(split_currency("-$1,250.00").number == "-1,250.00");
    CHECK(split_currency("86,40\u00A0€").number == "86,40");
}

TEST_CASE("a date is read with the day first and with the month first") {
    for (const char* text :
         {"2027-04-09", "2027/4/9", "2027-04-09T17:00:00+02:00", "2027-04-09 00:00", "9 Apr 2027",
          "09-Apr-27", "09APR2027", "April 9, 2027", "Friday, 9th April 2027 5:00 PM"}) {
        CHECK(both(date_readings(text)) == "2027-04-09|2027-04-09");
    }
    CHECK(both(date_readings("03/04/2027")) == "2027-04-03|2027-03-04");
    CHECK(both(date_readings("16.04.27")) == "2027-04-16|");
    CHECK(both(date_readings("Fri 4/16/27")) == "|2027-04-16");
    for (const char* text : {"2027-02-30", "27-04-09", "1.250.000", "9 Apx 2027", "12", "soon"}) {
        CHECK(both(date_readings(text)) == "|");
    }
}

TEST_CASE("weekdays are lists and ranges") {
    CHECK(parse_weekdays("monday - Friday") == Calendar::monday_to_friday);
    CHECK(parse_weekdays("Sun-Tue, Thu") == Calendar::Weekdays{true, true, false, true, false, false, true});
    CHECK_FALSE(parse_weekdays("Mon Tux"));
}

TEST_CASE("calendar days become the fewest working days that are never too short") {
    for (const auto weekdays :
         {Calendar::monday_to_friday, Calendar::Weekdays{true, false, true, false, false, true}}) {
        const Calendar calendar(Date(), weekdays);
        for (int days = 0; days < 30; ++days) {
            Period needed = 0;
            for (Period placed = 0; placed < 7; ++placed) {
                needed = std::max(
                    needed,
                    calendar.period_from(calendar.date_of(placed) + std::chrono::days(days)) - placed);
            }
            CHECK(working_days_for(days, weekdays) == needed);
        }
    }
}

TEST_CASE("links are matched with the names that exist") {
    const ActivityNames names = {{"P", {"A", "A SS", "A-1", "cut/weld", "x;y"}}, {"Q", {"B"}}};
    const auto links = [&](const char* cell) { return parse_links(cell, "P", names).links; };
    CHECK(links("A-1, cut/weld;Q / B ff - 2 days") ==
          std::vector<NamedLink>{{"P", "A-1"}, {"P", "cut/weld"}, {"Q", "B", "FF", "-2"}});
    CHECK(links(R"("x;y"+3; ASF)") == std::vector<NamedLink>{{"P", "x;y", "FS", "3"}, {"P", "A", "SF"}});
    CHECK(parse_links("A SS; A-2", "P", names).faults ==
          std::vector<std::string>{R"(A SS is ambiguous: write either "A SS" or "A" SS)",
                                   R"(project "P" has no activity "A-2"; did you mean "A-1"?)"});
}

TEST_CASE("links read back whatever the names") {
    const std::vector<std::string> pieces = {"A", "/", ";", "\"", " ", "SS", "+1", "-", ",", "\n"};
    Random random(1);
    const auto name = [&] {
        return random.pick(pieces) + random.pick(pieces) + (random.chance(0.5) ? random.pick(pieces) : "");
    };
    for (int round = 0; round < 300; ++round) {
        const std::vector<std::string> projects = {name(), name()};
        ActivityNames names;
        std::vector<NamedLink> links;
        for (int count = 0; count < 8; ++count) {
            links.push_back({random.pick(projects), name(), random.chance(0.5) ? "FS" : "SS",
                             std::to_string(random.between(-1, 1))});
            names[links.back().project].insert(links.back().activity);
        }
        const std::string cell = format_links(links, projects[0], names);
        CAPTURE(cell);
        CHECK(parse_links(cell, projects[0], names).links == links);
    }
}

TEST_CASE("rounded amounts add up, and none moves by a whole cent") {
    Random random(2);
    for (int round = 0; round < 200; ++round) {
        std::vector<Money> amounts;
        Money total;
        for (int count = random.between(1, 9); count > 0; --count) {
            total += amounts.emplace_back(Money::from_ticks(std::int64_t{25} * random.between(-40, 40)));
        }
        Money sum;
        for (std::size_t index = 0; const Money rounded : round_to_total(amounts, nearest_cent(total))) {
            CHECK(rounded.ticks() % 100 == 0);
            CHECK(std::abs((rounded - amounts[index++]).ticks()) < 100);
            sum += rounded;
        }
        CHECK(sum == nearest_cent(total));
    }
}

}  // namespace
}  // namespace matsched::tables

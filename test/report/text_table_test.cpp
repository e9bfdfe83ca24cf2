#include "report/text_table.hpp"

#include <doctest/doctest.h>

#include "report/terminal_text.hpp"

namespace matsched {

TEST_CASE("what would steer a terminal is shown as an escape") {
    CHECK(harmless("a\x1b[2J\r\n\tb\x7f") == "a\\x1b[2J\\x0d\\n\\tb\\x7f");
    CHECK(harmless("\xc2\x9b\xe2\x80\xae\xe2\x80\xac") == "\\u009b\\u202e\\u202c");
    CHECK(harmless("caf\xe9 \xe6\xba") == "caf\\xe9 \\xe6\\xba");
    CHECK(harmless(std::string(1, '\0')) == "\\x00");
    CHECK(harmless("溶接 Сварка =SUM(A1)") == "溶接 Сварка =SUM(A1)");
}

TEST_CASE("width counts columns, not bytes") {
    CHECK(display_width("weld") == 4);
    CHECK(display_width("Сварка") == 6);
    CHECK(display_width("溶接") == 4);
    CHECK(display_width("e\xcc\x81") == 1);
    CHECK(display_width("काम") == 3);
}

TEST_CASE("a table aligns any script and leaves out empty columns") {
    TextTable table({{"Name"}, {"Unused"}, {"Start", Align::right}, {"Note"}});
    table.add({"溶接工", "", "7", "a\nb"});
    table.add({"żółw", "", "12", ""});
    CHECK(table.render("  ") ==
          "  Name    Start  Note\n"
          "  溶接工      7  a\\nb\n"
          "  żółw       12\n");
}

}  // namespace matsched

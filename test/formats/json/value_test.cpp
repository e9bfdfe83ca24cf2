#include "formats/json/value.hpp"

#include <doctest/doctest.h>

#include "problem/errors.hpp"

namespace matsched::json {
namespace {

TEST_CASE("numbers keep their spelling, and keys their order and repeats") {
    const std::string text = R"({
  "b": [900719925474.0993, 1e3, -0.10, 123456789012345678901234567890, -7],
  "a": {"x": true, "x": null, "empty": []},
  "text": "\"Straße\"\\\n\u0000電"
}
)";
    CHECK(to_text(parse(text, "f")) == text);
    CHECK(to_text(parse("\xEF\xBB\xBF" + text, "f")) == text);
}

TEST_CASE("bytes that are not UTF-8 still print as JSON") {
    CHECK(string_literal("a\xFF") == "\"a\uFFFD\"");
}

TEST_CASE("a syntax error has its line and column") {
    CHECK_THROWS_WITH_AS(parse("{\n \"a\": 1,\n  }", "f.json"),
                         doctest::Contains("f.json: line 3, column 3: not valid JSON: unexpected '}'"),
                         InputError);
    CHECK_THROWS_WITH_AS(parse("", "f"), doctest::Contains("line 1, column 1"), InputError);
    CHECK_THROWS_WITH_AS(parse("[1e999]", "f"), doctest::Contains("number overflow"), InputError);
    CHECK_THROWS_WITH_AS(parse(std::string(100'000, '['), "f"), doctest::Contains("nested"), InputError);
    CHECK_THROWS_AS(parse("{} {}", "f"), InputError);
    CHECK_THROWS_AS(parse(std::string("{}\0{}", 5), "f"), InputError);
}

}  // namespace
}  // namespace matsched::json

#include "formats/formats.hpp"

#include <doctest/doctest.h>

#include "support/files.hpp"

namespace matsched {
namespace {

struct FormatFolder {
    test::ScratchFolder folder;
    Diagnostics diagnostics;
    std::string instance_text = R"({"resources": [{"name": "crew", "capacity": 1}],
        "projects": [{"name": "Süd", "dedicated": {"crew": 1}, "activities": [{"name": "a", "modes": [{"duration": 1}]}]}]})";
    Path instance = folder.write("shop.JSON", instance_text);
    Path plan = folder.write("plan.json",
                             R"({"projects": [{"name": "Süd", "activities": [{"name": "a", "start": 0}]}]})");

    Instance read(const Paths& paths, const ReadOptions& options = {}) {
        return read_instance(paths, options, diagnostics);
    }
};

TEST_CASE_FIXTURE(FormatFolder, "the format is told by extension, by content or by name") {
    CHECK(read({instance}).name == "shop");
    CHECK(read({folder.write("shop.dat", "\n" + instance_text)}) == read({instance}));
    CHECK(read({folder.write("shop.mm", instance_text)}, {.format = "json"}) == read({instance}));
    CHECK_THROWS_WITH_AS(read({instance}, {.format = "jsn"}), doctest::Contains("did you mean \"json\""),
                         InputError);
    CHECK_THROWS_WITH_AS(read({folder.write("a.doc", "text")}), doctest::Contains("the kinds are .json"),
                         InputError);
    CHECK_THROWS_WITH_AS(read({folder / "absent"}), doctest::Contains("No such file"), InputError);
    CHECK_THROWS_WITH_AS(read({instance, instance}), doctest::Contains("cannot be joined"), InputError);
}

TEST_CASE_FIXTURE(FormatFolder, "JSON may be in UTF-16") {
    const std::u16string wide = u"\uFEFF{\"name\": \"Süd\"}";
    const std::string_view bytes(reinterpret_cast<const char*>(wide.data()), 2 * wide.size());
    CHECK(read({folder.write("wide.json", bytes)}).name == "Süd");
}

TEST_CASE_FIXTURE(FormatFolder, "a null draws a warning, unless it lifts a limit") {
    read({folder.write("null.json", R"({"horizon": null, "overhead": null})")});
    REQUIRE(diagnostics.warnings().size() == 1);
    CHECK(diagnostics.warnings()[0].ends_with("overhead: null is read as if the key were left out"));
}

TEST_CASE_FIXTURE(FormatFolder, "a policy that is imposed ends the fixed shares that it contradicts") {
    const auto shared = read({instance}, {.policy = Policy::shared});
    CHECK(shared.resources[0].policy == Policy::shared);
    CHECK(shared.projects[0].fixed_shares.empty());
    CHECK(read({instance}, {.policy = Policy::dedicated}) == read({instance}));
}

TEST_CASE_FIXTURE(FormatFolder, "a plan and an instance in each other's place are named as such") {
    CHECK_THROWS_WITH_AS(read({plan}), doctest::Contains("this is a plan"), InputError);
    CHECK_THROWS_WITH_AS(read_plan(instance, read({instance}), {}, diagnostics),
                         doctest::Contains("this is an instance"), InputError);
    CHECK(read_plan(plan, read({instance}), {}, diagnostics).violations.empty());
}

TEST_CASE_FIXTURE(FormatFolder, "a broken instance is still an instance, and other files are not") {
    for (const auto* text :
         {"", "{\"projects\": [", R"({"projcts": []})", R"({"projects": [{"activities": [{}]}]})"}) {
        CHECK(is_instance(folder.write("broken.json", text)));
    }
    for (const auto* text : {R"({"status": "unknown"})", R"({"name": "x", "scripts": {}})", "[1]"}) {
        CHECK_FALSE(is_instance(folder.write("other.json", text)));
    }
    CHECK(is_instance(instance));
    CHECK_FALSE(is_instance(plan));
    CHECK_FALSE(is_instance(folder.write("reference.csv", "instance,best\n")));
    CHECK_FALSE(is_instance(folder.write("README.md", "# Notes\n")));
    CHECK_FALSE(is_instance(folder / "README.md", {.format = "json"}));
}

TEST_CASE_FIXTURE(FormatFolder, "an output's extension picks its writer") {
    write_instance(folder / "copy.json", read({instance}), diagnostics);
    CHECK(read({folder / "copy.json"}) == read({instance}));
    CHECK(plan_writer_for("/dev/stdout") == plan_writer_for("plan.json"));
    CHECK(plan_writer_for("plan.doc") == nullptr);
    CHECK_THROWS_AS(write_instance(folder / "copy.doc", read({instance}), diagnostics), InputError);
    CHECK_FALSE(std::filesystem::exists(folder / "copy.doc"));
}

}  // namespace
}  // namespace matsched

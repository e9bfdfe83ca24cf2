#include "batch/instances.hpp"

#include <doctest/doctest.h>

#include <algorithm>

#include "support/files.hpp"

namespace matsched::batch {
namespace {

constexpr std::string_view any_instance = R"({"projects": [{"name": "p", "activities": []}]})";

Paths relative_to(const Path& root, Paths paths) {
    for (Path& path : paths) path = path.lexically_relative(root);
    return paths;
}

TEST_CASE("natural order compares numbers of any length by value") {
    const std::vector<std::string> sorted = {"9",
                                             "a",
                                             "a-2",
                                             "A-10",
                                             "j301_3",
                                             "j302_1",
                                             "j3010_1",
                                             "x01",
                                             "x1",
                                             "x99999999999999999999998",
                                             "x099999999999999999999999"};
    std::vector<std::string> names(sorted.rbegin(), sorted.rend());
    std::sort(names.begin(), names.end(), natural_less);
    CHECK(names == sorted);
}

TEST_CASE("a folder's instances come before its sub-folders', and other files are passed over") {
    const test::ScratchFolder folder;
    for (const auto* name : {"b10.json", "b2.json", "a/deep/b2.json", ".hidden/c.json", "._b2.json"}) {
        folder.write(name, any_instance);
    }
    folder.write("broken.json", R"({"projects": [)");
    folder.write("reference.csv", "instance,best\nb2,0\n");
    folder.write("notes.txt", "Run on Monday.\n");
    folder.write("plan.json", R"({"version": 1, "status": "optimal", "projects": [], "orders": []})");
    const FoundInstances found = find_instances({folder.path()}, {});
    CHECK(relative_to(folder.path(), found.instances) ==
          Paths{"b2.json", "b10.json", "broken.json", "a/deep/b2.json"});
    CHECK(relative_to(folder.path(), found.passed_over) == Paths{"notes.txt", "plan.json", "reference.csv"});
}

TEST_CASE("overlapping folders and loops of links give each instance once") {
    const test::ScratchFolder folder;
    const Path file = folder.write("a/x.json", any_instance);
    create_directory_symlink(folder.path(), folder / "a/loop");
    CHECK(find_instances({folder / "a/", folder / "./a", folder.path(), file}, {}).instances == Paths{file});
}

TEST_CASE("a missing folder and one without instances are both refused") {
    const test::ScratchFolder folder;
    folder.write("empty/notes.md", "");
    const Paths roots = {folder / "missing", folder / "empty"};
    CHECK_THROWS_WITH_AS(find_instances(roots, {}), doctest::Contains("missing: No such file"), InputError);
    CHECK_THROWS_WITH_AS(find_instances(roots, {}), doctest::Contains("empty: there is no instance"),
                         InputError);
}

}  // namespace
}  // namespace matsched::batch

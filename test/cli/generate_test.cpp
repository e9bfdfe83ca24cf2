#include <doctest/doctest.h>

#include <iterator>
#include <sstream>

#include "cli/program.hpp"
#include "formats/json/json.hpp"

namespace matsched::test {
namespace {

/// FNV-1a of the keys and values, so that the layout of the text does not matter.
std::uint64_t checksum_of(const json::Value& value, std::uint64_t sum = 0xcbf29ce484222325) {
    for (const unsigned char byte : value.key() + "=" + value.text()) sum = (sum ^ byte) * 0x100000001b3;
    for (const auto& child : value.children()) sum = checksum_of(child, sum);
    return sum;
}

Instance instance_printed_by(const Run& run) {
    REQUIRE(run.err == "");
    Diagnostics diagnostics;
    return instance_from_json(json::parse(run.out, "output"), "output", diagnostics);
}

}  // namespace

TEST_CASE("generate gives the same instance for a seed on every platform") {
    const auto checksum = [](const char* preset, const char* seed) {
        return checksum_of(
            json::parse(run_matsched({"generate", "--preset", preset, "-r", seed}).out, "output"));
    };
    CHECK(checksum("paper", "1") == 18246393088302079280U);
    CHECK(checksum("medium", "2") == 8530857612355945807U);
    CHECK(checksum("plant", "3") == 11194787715314760231U);
}

TEST_CASE("generate follows its settings, and records the call that repeats it") {
    const auto run = run_matsched({"generate", "--projects", "3", "--activities", "7", "--price", "2.5",
                                   "--policy", "shared", "--lead-time", "2-3"});
    const auto instance = instance_printed_by(run);
    CHECK(instance.activities.size() == 21);
    CHECK(instance.materials.at(0).price.to_string() == "2.5");
    CHECK(instance.resources.at(0).policy == Policy::shared);

    std::istringstream call(instance.description.substr(instance.description.find("generate")));
    CHECK(run_matsched({std::istream_iterator<std::string>(call), {}}).out == run.out);
}

TEST_CASE("generate joins files into a portfolio") {
    const ScratchFolder folder;
    const auto network = folder.write("n.rcp", "3 1\n5\n0 0 1 2\n4 3 1 3\n0 0 0\n");
    const auto instance =
        instance_printed_by(run_matsched({"generate", "--from", network, network, "--materials", "2"}));
    CHECK(instance.projects.size() == 2);
    CHECK(instance.materials.size() == 2);
    CHECK(instance.resources.at(0).capacity == 10);
    const auto tight =
        instance_printed_by(run_matsched({"generate", "--from", network, network, "--tightness", "1"}));
    CHECK(tight.resources.at(0).capacity == 6);
}

TEST_CASE("generate names every wrong setting and writes nothing") {
    const ScratchFolder folder;
    const auto run = run_matsched({"generate", "--order-strength", "1.5", "--lead-time", "4-2", "--modes",
                                   "2", "--from", "-o", folder / "x.json"});
    CHECK(run.status == 2);
    for (const auto* const fault :
         {"--order-strength: expected", "--lead-time: expected", "--modes: has no effect", "--from: needs"}) {
        CHECK(contains(run.err, fault));
    }
    CHECK_FALSE(std::filesystem::exists(folder / "x.json"));
    CHECK(run_matsched({"generate", "--preset", "huge"}).status == 2);
    CHECK(run_matsched({"generate", "--projects", "200", "--activities", "5000"}).status == 2);
}

}  // namespace matsched::test

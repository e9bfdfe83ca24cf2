// differential KIND compare FIRST COUNT        holds every strategy against brute force on tiny instances,
//                                              and the engines against each other on planted ones
// differential KIND show SEED FOLDER           writes the tiny and the planted instance of a seed
// differential KIND reduce SEED FOLDER         writes the least part of the tiny one that still shows a fault
// differential KIND write FIRST COUNT FOLDER   writes larger ones, for another solver to judge
// differential plant judge                     holds every strategy against what tools/peer_plant.py prints
//                                              for those, read from standard input
//
// KIND is `textbook`, or `plant` for instances that also have the rules of a real works.

#include <fmt/core.h>

#include <cstdio>
#include <iostream>
#include <nlohmann/json.hpp>

#include "differential/trial.hpp"
#include "differential/variants.hpp"
#include "planted/agreement.hpp"
#include "search/solving.hpp"
#include "support/brute_force.hpp"
#include "support/planted.hpp"
#include "support/tiny.hpp"

namespace matsched::test {
namespace {

Instance tiny_instance_for(int seed, bool plant) {
    return instance_for(seed, {.activities = seed % 8 == 0 ? 4 : 2 + seed % 2, .plant = plant});
}

/// Both peers need whole quantities and money, and the one for a works needs an end.
Instance larger_instance_for(int seed, bool plant) {
    auto instance = with_money_times(
        plant ? tiny_instance(seed, {.activities = 5 + seed % 2, .plant = true})
              : instance_for(seed, {.activities = seed % 3 == 0 ? 14 : 6 + seed % 3, .room = 3}),
        100);
    instance.name = std::to_string(seed);
    for (auto& material : instance.materials) {
        if (material.decimals > 0) material.space = 1;
        material.decimals = 0;
    }
    return instance;
}

class Tally {
public:
    void add(int seed, bool has_plan, const std::vector<std::string>& faults) {
        for (const auto& fault : faults) fmt::print("seed {}: {}\n", seed, fault);
        std::fflush(stdout);
        ++instances_;
        with_plan_ += has_plan ? 1 : 0;
        faults_ += faults.size();
    }

    /// Returns the exit status.
    int conclude(const std::string& source) const {
        fmt::print("{} instances {}, {} of them with a plan: {} faults\n", instances_, source, with_plan_,
                   faults_);
        return faults_ == 0 && with_plan_ > 0 ? 0 : 1;
    }

private:
    int instances_ = 0;
    int with_plan_ = 0;
    std::size_t faults_ = 0;
};

void hold_against_brute_force(const Instance& instance, int seed, Tally& tally, bool with_planted) {
    const Money optimum = brute_force_optimum(instance).value_or(Money::infinite());
    auto faults = faults_in_solving(instance, {optimum, optimum}, seed, true);
    if (with_planted) {
        for (const auto& fault : compare_engines(planted_instance(seed), 30, 1 + seed / 20 % 2).faults)
            faults.push_back("planted: " + fault);
    }
    tally.add(seed, optimum != Money::infinite(), faults);
}

int compare(bool plant, int first, int count) {
    Tally tally;
    for (int seed = first; seed < first + count; ++seed)
        hold_against_brute_force(tiny_instance_for(seed, plant), seed, tally, !plant && seed % 20 == 1);
    return tally.conclude(fmt::format("from seed {}", first));
}

int judge() {
    Tally tally;
    for (std::string line; std::getline(std::cin, line);) {
        const auto peer = nlohmann::json::parse(line);
        const int seed = std::stoi(peer.at("instance").get<std::string>());
        Known known{peer.at("status") == "infeasible" ? Money::infinite() : -Money::infinite(),
                    Money::infinite()};
        if (peer.contains("cost"))
            known = {Money::whole(peer.at("bound").get<std::int64_t>()),
                     Money::whole(peer.at("cost").get<std::int64_t>())};
        tally.add(seed, peer.contains("cost"),
                  faults_in_solving(larger_instance_for(seed, true), known, seed, false));
    }
    return tally.conclude("from the peer");
}

void save(const Instance& instance, const Path& folder, std::string_view name, int seed) {
    Diagnostics diagnostics;
    write_instance(folder / fmt::format("{}-{}.json", name, seed), instance, diagnostics);
}

int run(const std::vector<std::string>& words) {
    const bool plant = words.at(0) == "plant";
    const std::string& command = words.at(1);
    if (command == "judge") return judge();
    const int first = std::stoi(words.at(2));
    if (command == "compare") return compare(plant, first, std::stoi(words.at(3)));
    if (command == "write") {
        for (int seed = first; seed < first + std::stoi(words.at(3)); ++seed)
            save(larger_instance_for(seed, plant), words.at(4), "seed", seed);
    } else if (command == "reduce") {
        const auto instance = reduced(tiny_instance_for(first, plant), first);
        save(instance, words.at(3), "reduced", first);
        Tally tally;
        hold_against_brute_force(instance, first, tally, false);
    } else {
        save(tiny_instance_for(first, plant), words.at(3), "tiny", first);
        if (!plant) save(planted_instance(first).instance, words.at(3), "planted", first);
    }
    return 0;
}

}  // namespace
}  // namespace matsched::test

int main(int argc, char** argv) try {
    return matsched::test::run({argv + 1, argv + argc});
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
}

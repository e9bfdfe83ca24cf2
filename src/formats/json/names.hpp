#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "problem/instance.hpp"

namespace matsched::json {

/// Finds the parts of one kind by name. Of two with one name, the first counts.
class Names {
public:
    /// `noun` is for messages: "resource".
    explicit Names(std::string noun) : noun_(std::move(noun)) {}

    template <class Part>
    Names(std::string noun, const std::vector<Part>& parts) : Names(std::move(noun)) {
        for (int index = 0; index < std::ssize(parts); ++index) add(parts[index].name, index);
    }

    void add(const std::string& name, int index);
    std::optional<int> find(const std::string& name) const;

    /// `unknown resource "weldr"; did you mean "welder"?`
    std::string unknown(const std::string& name) const;

private:
    std::string noun_;
    std::vector<std::string> names_;
    std::unordered_map<std::string, int> indices_;
    /// A renamed material is missed by many activities, and the search for a near name is slow.
    mutable std::unordered_map<std::string, std::string> suggestions_;
};

struct InstanceNames {
    /// Of all that the instance holds so far.
    explicit InstanceNames(const Instance& instance);

    Names resources;
    Names materials;
    Names projects;
    /// By project.
    std::vector<Names> activities;
};

}  // namespace matsched::json

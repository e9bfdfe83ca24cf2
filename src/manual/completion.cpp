#include <fmt/format.h>

#include "cli/commands.hpp"
#include "embedded/templates.hpp"
#include "manual/manual.hpp"

namespace matsched {
namespace {

/// The branch for the word after an option. A file or folder needs none, since any word may be one.
std::string value_branch(std::string_view command, const Option& option) {
    const bool is_path = option.value == "FILE" || option.value == "FOLDER" || option.value == "PATH" ||
                         option.value == "PLAN";
    if (option.value.empty() || is_path) return "";
    const std::string by_letter =
        option.letter().empty() ? "" : fmt::format(" | {}:-{}", command, option.letter());
    return fmt::format("        {}:--{}{}) offers='{}' ;;\n", command, option.long_name(), by_letter,
                       fmt::join(option.choices, " "));
}

}  // namespace

std::string bash_completion() {
    std::string commands;
    std::string options;
    std::string values;
    for (const CommandEntry& entry : command_entries()) {
        commands += fmt::format("{} ", entry.name);
        std::vector<std::string> names;
        for (const OptionGroup& group : entry.with_help().groups) {
            for (const Option& option : group.options) {
                names.push_back("--" + option.long_name());
                values += value_branch(entry.name, option);
            }
        }
        options += fmt::format("            {}:-*) offers='{}' ;;\n", entry.name, fmt::join(names, " "));
    }
    return fmt::format(templates::completion_bash_in, fmt::arg("commands", commands),
                       fmt::arg("options", options), fmt::arg("values", values));
}

}  // namespace matsched

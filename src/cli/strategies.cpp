#include <fmt/core.h>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "report/text_table.hpp"
#include "search/options.hpp"

namespace matsched {
namespace {

std::string describe_option(const SearchOption& option) {
    TextTable table({{""}, {""}});
    for (const auto& choice : option.choices)
        table.add({std::string(choice.name), std::string(choice.advice)});
    const auto fallback =
        option.default_value.empty() ? "" : fmt::format(" (default: {})", option.default_value);
    return fmt::format("--{} {}{}\n  {}\n{}", option.name, option.choices.empty() ? "N" : "NAME", fallback,
                       option.summary, table.render("    "));
}

ExitStatus run_strategies(const Arguments& /*arguments*/) {
    auto text = describe_option({"strategy", "How to search", SolveOptions().strategy, strategies()});
    for (const auto& option : search_options()) text += "\n" + describe_option(option);
    print_result(text);
    return ExitStatus::success;
}

}  // namespace

Command strategies_command() {
    return {.about =
                "Lists every strategy and search option of solve and batch, with a line on when each helps.\n"
                "A --config file takes the same names, as \"name = value\" lines.",
            .examples = {"matsched strategies"},
            .most_operands = 0,
            .run = run_strategies};
}

}  // namespace matsched

#include <fmt/core.h>

#include <sstream>

#include "cli/commands.hpp"
#include "embedded/templates.hpp"
#include "manual/manual.hpp"
#include "problem/outcome.hpp"

namespace matsched {
namespace {

/// Text that roff shows as it is, with hyphens and apostrophes that a shell takes.
std::string roff(std::string_view text) {
    std::string escaped;
    for (const char letter : text) {
        if (letter == '.' && (escaped.empty() || escaped.back() == '\n')) escaped += "\\&";
        if (letter == '\\') {
            escaped += "\\e";
        } else if (letter == '\'') {
            escaped += "\\(aq";
        } else if (letter == '-') {
            escaped += "\\-";
        } else {
            escaped += letter;
        }
    }
    return escaped;
}

std::string option_entry(const Option& option) {
    const std::string letter = option.letter().empty() ? "" : fmt::format(R"(\fB\-{}\fR, )", option.letter());
    const std::string value = option.value.empty() ? "" : fmt::format(R"( \fI{}\fR)", roff(option.value));
    return fmt::format(".TP\n{}\\fB{}\\fR{}\n{}\n", letter, roff("--" + option.long_name()), value,
                       roff(option.help));
}

std::string command_section(const CommandEntry& entry) {
    const Command command = entry.make();
    std::string text = fmt::format(".SS matsched {} {}\n", roff(entry.name), roff(command.usage));
    std::istringstream lines(command.about);
    for (std::string line; std::getline(lines, line);) text += (line.empty() ? ".PP" : roff(line)) + "\n";
    for (const OptionGroup& group : command.groups) {
        text += fmt::format(".PP\n{}:\n", roff(group.title));
        for (const Option& option : group.options) text += option_entry(option);
    }
    text += ".PP\nFor example:\n.IP\n.EX\n";
    for (const std::string& example : command.examples) text += roff(example) + "\n";
    return text + ".EE\n";
}

}  // namespace

std::string man_page() {
    std::string overview;
    std::string sections;
    for (const CommandEntry& entry : command_entries()) {
        overview += fmt::format(".TP 12\n.B {}\n{}\n", roff(entry.name), roff(entry.summary));
        sections += command_section(entry);
    }
    return fmt::format(templates::matsched_1_in, fmt::arg("version", version()),
                       fmt::arg("overview", overview), fmt::arg("sections", sections));
}

}  // namespace matsched

#include "cli/arguments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <charconv>
#include <set>
#include <sstream>

#include "formats/files.hpp"
#include "problem/errors.hpp"

namespace matsched {
namespace {

namespace po = boost::program_options;

constexpr unsigned help_width = 100;

po::options_description to_boost(const std::vector<OptionGroup>& groups) {
    po::options_description all(help_width, help_width / 2);
    for (const auto& group : groups) {
        po::options_description part(group.title, help_width, help_width / 2);
        for (const auto& option : group.options) {
            if (option.value.empty()) {
                part.add_options()(option.names.c_str(), option.help.c_str());
            } else {
                const auto* value = po::value<std::string>()->value_name(option.value);
                part.add_options()(option.names.c_str(), value, option.help.c_str());
            }
        }
        all.add(part);
    }
    return all;
}

/// Reports options that are unknown, or that are repeated and may not be.
class NameChecker {
public:
    NameChecker(const std::vector<OptionGroup>& groups, const std::string& prefix) : prefix_(prefix) {
        for (const auto& group : groups) {
            for (const auto& option : group.options) {
                known_.push_back(prefix + option.long_name());
                if (option.repeatable) repeatable_.insert(option.long_name());
            }
        }
    }

    void check(const po::option& option, const std::string& place) {
        const auto& name = option.string_key;
        if (option.unregistered) {
            const bool is_letter = name.starts_with('-');
            diagnostics_.error(place,
                               "unknown option" + (is_letter ? "" : suggestion(prefix_ + name, known_)));
        } else if (!seen_.insert(name).second && !repeatable_.contains(name)) {
            diagnostics_.error(place, "given more than once");
        }
    }

    void throw_if_failed() const { diagnostics_.throw_if_failed(); }

private:
    std::string prefix_;
    std::vector<std::string> known_;
    std::set<std::string> repeatable_;
    std::set<std::string> seen_;
    Diagnostics diagnostics_;
};

std::vector<po::option> parse_words(const std::vector<std::string>& words,
                                    const std::vector<OptionGroup>& groups) {
    // An abbreviation in a script would break on the day that a second option begins the same way.
    constexpr int style = po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
    const auto description = to_boost(groups);
    try {
        return po::command_line_parser(words)
            .options(description)
            .style(style)
            .allow_unregistered()
            .run()
            .options;
    } catch (const po::error& error) {
        throw InputError(error.what());
    }
}

std::vector<po::option> parse_settings(const std::filesystem::path& file,
                                       const std::vector<OptionGroup>& groups) {
    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    const auto text = read_file(file);
    std::istringstream lines(text.substr(text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0));
    try {
        return po::parse_config_file(lines, to_boost(groups), /*allow_unregistered=*/true).options;
    } catch (const po::error& error) {
        throw InputError(fmt::format("{}: {}; a line reads \"name = value\"", file.string(), error.what()));
    }
}

}  // namespace

Arguments::Arguments(const std::vector<std::string>& words, const std::vector<OptionGroup>& groups) {
    NameChecker names(groups, "--");
    for (const auto& option : parse_words(words, groups)) {
        if (option.string_key.empty()) {
            operands_.push_back(option.value.front());
            continue;
        }
        auto& given = given_[option.string_key];
        given.place = option.string_key.starts_with('-') ? option.string_key : "--" + option.string_key;
        given.values.push_back(option.value.empty() ? "" : option.value.front());
        names.check(option, given.place);
    }
    names.throw_if_failed();
}

std::optional<std::string> Arguments::text(const std::string& name) const {
    if (!has(name)) return std::nullopt;
    return given_.at(name).values.back();
}

std::vector<std::string> Arguments::texts(const std::string& name) const {
    return has(name) ? given_.at(name).values : std::vector<std::string>();
}

std::optional<std::int64_t> Arguments::whole_number(const std::string& name, std::int64_t least,
                                                    std::int64_t most) const {
    const auto digits = text(name);
    if (!digits) return std::nullopt;
    std::int64_t number = 0;
    const char* const end = digits->data() + digits->size();
    const auto [stop, error] = std::from_chars(digits->data(), end, number);
    if (error == std::errc() && stop == end && number >= least && number <= most) return number;
    const bool unbounded =
        most == std::numeric_limits<std::int64_t>::max() && error != std::errc::result_out_of_range;
    const auto range =
        unbounded ? fmt::format("of at least {}", least) : fmt::format("from {} to {}", least, most);
    throw InputError(fmt::format("{}: \"{}\" is not a whole number {}", place_of(name), *digits, range));
}

std::string Arguments::place_of(const std::string& name) const {
    return has(name) ? given_.at(name).place : "--" + name;
}

void Arguments::set(const std::string& name, const std::string& value) {
    given_[name] = {place_of(name), {value}};
}

void Arguments::add_defaults(const std::filesystem::path& file, const std::vector<OptionGroup>& groups) {
    NameChecker names(groups, "");
    for (const auto& option : parse_settings(file, groups)) {
        const auto place = fmt::format("{}: {}", file.string(), option.string_key);
        names.check(option, place);
        given_.try_emplace(option.string_key, Given{place, option.value});
    }
    names.throw_if_failed();
}

std::string describe(const std::vector<OptionGroup>& groups) {
    std::ostringstream help;
    help << to_boost(groups);
    return help.str();
}

}  // namespace matsched

#pragma once

#include <cstdint>
#include <filesystem>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace matsched {

struct Option {
    /// "time-limit,t" declares --time-limit and -t. Its value is looked up by the long name.
    std::string names;
    /// What the help calls its value, such as "FILE". Empty for a switch.
    std::string value;
    std::string help;
    bool repeatable = false;
    /// The values that a shell offers, where they are few.
    std::vector<std::string> choices;

    std::string long_name() const { return names.substr(0, names.find(',')); }
    /// Empty where there is none.
    std::string letter() const { return names == long_name() ? "" : names.substr(names.find(',') + 1); }
};

/// Options that the help lists under one title.
struct OptionGroup {
    std::string title;
    std::vector<Option> options;
};

/// What the user gave to a command. Whatever is wrong with it is thrown as an InputError.
class Arguments {
public:
    Arguments() = default;

    /// Parses the words after the command's name.
    Arguments(const std::vector<std::string>& words, const std::vector<OptionGroup>& groups);

    /// The words that are neither options nor their values.
    const std::vector<std::string>& operands() const { return operands_; }

    bool has(const std::string& name) const { return given_.contains(name); }
    std::optional<std::string> text(const std::string& name) const;
    /// Every value of a repeatable option, in the order given.
    std::vector<std::string> texts(const std::string& name) const;
    std::optional<std::int64_t> whole_number(
        const std::string& name, std::int64_t least,
        std::int64_t most = std::numeric_limits<std::int64_t>::max()) const;

    /// Where an option was given, for a message: "--seed" or "tuned.ini: seed".
    std::string place_of(const std::string& name) const;

    /// Gives an option this one value, as if it stood on the command line.
    void set(const std::string& name, const std::string& value);

    /// Adds the `name = value` lines of a file, but for options that already have a value.
    void add_defaults(const std::filesystem::path& file, const std::vector<OptionGroup>& groups);

private:
    struct Given {
        std::string place;
        std::vector<std::string> values;
    };

    std::vector<std::string> operands_;
    std::map<std::string, Given> given_;
};

/// The options as `--help` lists them.
std::string describe(const std::vector<OptionGroup>& groups);

}  // namespace matsched

#include "cli/input.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "formats/formats.hpp"

namespace matsched {
namespace {

template <class Value>
struct Spelling {
    std::string name;
    Value value;
};

/// The value of an option that takes one of two words.
template <class Value>
std::optional<Value> either(const Arguments& arguments, const std::string& option,
                            const Spelling<Value>& first, const Spelling<Value>& second,
                            Diagnostics& diagnostics) {
    const auto text = arguments.text(option);
    if (text == first.name) return first.value;
    if (text == second.name) return second.value;
    if (text) {
        diagnostics.error(arguments.place_of(option),
                          fmt::format(R"("{}" is neither "{}" nor "{}")", *text, first.name, second.name));
    }
    return std::nullopt;
}

std::vector<std::string> readable_formats() {
    std::vector<std::string> names;
    for (const auto& format : formats()) {
        if (format.read_instance != nullptr) names.emplace_back(format.name);
    }
    return names;
}

}  // namespace

OptionGroup read_option_group() {
    const auto choice = [](Option option, std::vector<std::string> values) {
        option.choices = std::move(values);
        return option;
    };
    const auto names = readable_formats();
    const auto listed = fmt::format("{} (default: by extension and content)", fmt::join(names, ", "));
    return {
        "Input",
        {choice({"format", "NAME", listed}, names),
         choice({"resources", "POLICY", "dedicated or shared, for every resource, whatever the file says"},
                {"dedicated", "shared"}),
         choice({"date-order", "ORDER", "dmy or mdy, where tables leave 03/04/2027 open"}, {"dmy", "mdy"}),
         {"decimal-mark", "MARK", "\".\" or \",\", where tables leave 1,250 open"}}};
}

ReadOptions read_options_from(const Arguments& arguments) {
    Diagnostics faults;
    ReadOptions options = {
        .format = arguments.text("format").value_or(""),
        .policy = either<Policy>(arguments, "resources", {"dedicated", Policy::dedicated},
                                 {"shared", Policy::shared}, faults),
        .date_order = either<DateOrder>(arguments, "date-order", {"dmy", DateOrder::day_first},
                                        {"mdy", DateOrder::month_first}, faults),
        .decimal_mark = either<char>(arguments, "decimal-mark", {".", '.'}, {",", ','}, faults)};
    faults.throw_if_failed();
    return options;
}

void with_warnings(const std::function<void(Diagnostics&)>& step) {
    Diagnostics diagnostics;
    const auto print_warnings = [&] {
        for (const auto& warning : diagnostics.warnings()) print_warning(warning);
    };
    try {
        step(diagnostics);
    } catch (...) {
        print_warnings();
        throw;
    }
    print_warnings();
}

Instance load_instance(const Paths& paths, const ReadOptions& options) {
    Instance instance;
    with_warnings([&](Diagnostics& diagnostics) { instance = read_instance(paths, options, diagnostics); });
    return instance;
}

}  // namespace matsched

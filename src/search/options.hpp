#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace matsched {

struct SolveOptions {
    /// Seconds for the whole of `solve`. With neither limit, it runs until a proof or a cancellation.
    std::optional<double> time_limit = 10.0;
    /// Steps of at most about a millisecond for each thread. With it the clock never steers the
    /// search; a time limit can only cut it off.
    std::optional<std::int64_t> work_limit;
    int threads = 1;
    std::uint64_t seed = 1;
    std::string strategy = "auto";
    /// The search options that the user gave, by their names in `search_options()`.
    std::map<std::string, std::string> choices;
};

/// One value that an option can take, with a line on when it helps.
struct Choice {
    std::string_view name;
    std::string_view advice;
};

struct SearchOption {
    /// As on the command line, without the dashes.
    std::string_view name;
    std::string_view summary;
    std::string_view default_value;
    /// Empty where the value is a whole number.
    std::vector<Choice> choices;
};

const std::vector<Choice>& strategies();
const std::vector<SearchOption>& search_options();

/// Throws an InputError, with the reason, for an unknown value or an option that would have no effect.
void validate(const SolveOptions& options);

}  // namespace matsched

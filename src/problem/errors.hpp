#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace matsched {

/// A wrong call or bad input. `what()` has one fault a line.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// An output that could not be written.
class OutputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Gathers what is wrong with an input, so that the user hears of all of it at once.
/// A place reads "file: path", "file: line 3" or "file: row 3, column due".
class Diagnostics {
public:
    Diagnostics() = default;
    /// After this many errors a file is not worth reading on, and `error` throws them.
    explicit Diagnostics(std::size_t most_errors) : most_errors_(most_errors) {}

    void error(std::string_view place, std::string_view cause);
    void warn(std::string_view place, std::string_view cause);

    const std::vector<std::string>& errors() const { return errors_; }
    const std::vector<std::string>& warnings() const { return warnings_; }

    /// Throws an InputError with every error, if there is one.
    void throw_if_failed() const;

private:
    std::size_t most_errors_ = 1000;
    std::vector<std::string> errors_;
    std::vector<std::string> warnings_;
};

/// `; did you mean "x"?` with the known name nearest to `name`, or "" where none is near.
std::string suggestion(std::string_view name, const std::vector<std::string>& known);

}  // namespace matsched

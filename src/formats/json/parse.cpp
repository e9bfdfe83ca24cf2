#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "formats/json/value.hpp"
#include "problem/errors.hpp"

namespace matsched::json {
namespace {

/// Receives the library's parsing events. Values wait on one stack until their container closes, so
/// that each container is allocated once, at its final size.
class TreeBuilder {
public:
    TreeBuilder(std::string_view text, std::string_view file) : text_(text), file_(file) {}

    Value result() { return std::move(waiting_.children().front()); }

    bool null() { return add(Value()); }
    bool boolean(bool truth) { return add(Value::boolean(truth)); }
    bool number_integer(std::int64_t value) { return add(Value::whole(value)); }
    bool number_unsigned(std::uint64_t value) { return add(Value::number(std::to_string(value))); }
    bool number_float(double /*rounded*/, const std::string& spelling) {
        return add(Value::number(spelling));
    }
    bool string(const std::string& text) { return add(Value::string(text)); }
    bool binary(nlohmann::json::binary_t& /*never in text*/) { return false; }
    bool start_object(std::size_t /*unknown*/) { return open(Value::object()); }
    bool start_array(std::size_t /*unknown*/) { return open(Value::array()); }
    bool end_object() { return close(); }
    bool end_array() { return close(); }

    bool key(const std::string& text) {
        key_ = text;
        return true;
    }

    bool parse_error(std::size_t bytes_read, const std::string& /*token*/, const std::exception& error) {
        const auto before = text_.substr(0, bytes_read > 0 ? bytes_read - 1 : 0);
        const auto line = before.substr(before.rfind('\n') + 1);
        // The library opens with its own error number, and for syntax with its own place and a dash.
        std::string_view cause = error.what();
        const auto dash = cause.find(" - ");
        cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find("] ") + 2);
        fail(fmt::format("{}: line {}, column {}", file_, std::ranges::count(before, '\n') + 1,
                         line.size() + 1),
             fmt::format("not valid JSON: {:.200}", cause));
    }

private:
    /// Far more than any instance or plan has, and few enough to recurse over.
    static constexpr std::size_t deepest = 64;

    [[noreturn]] static void fail(std::string_view place, std::string_view cause) {
        throw InputError(fmt::format("{}: {}", place, cause));
    }

    bool add(Value value) {
        waiting_.add(std::exchange(key_, {}), std::move(value));
        return true;
    }

    bool open(Value container) {
        if (open_.size() == deepest)
            fail(file_, fmt::format("the JSON is nested more than {} deep", deepest));
        open_.push_back(waiting_.children().size());
        return add(std::move(container));
    }

    bool close() {
        auto& stack = waiting_.children();
        const auto container = stack.begin() + static_cast<std::ptrdiff_t>(open_.back());
        container->children().assign(std::make_move_iterator(container + 1),
                                     std::make_move_iterator(stack.end()));
        stack.erase(container + 1, stack.end());
        open_.pop_back();
        return true;
    }

    std::string_view text_;
    std::string_view file_;
    std::string key_;
    Value waiting_ = Value::object();
    /// Where on the stack each unclosed container is.
    std::vector<std::size_t> open_;
};

}  // namespace

Value parse(std::string_view text, std::string_view file) {
    // The library would take a null byte for the end, and ignore the rest.
    if (text.find('\0') != std::string_view::npos) {
        throw InputError(fmt::format("{}: not valid JSON: it holds a null byte", file));
    }
    TreeBuilder builder(text, file);
    nlohmann::json::sax_parse(text, &builder);
    return builder.result();
}

std::string string_literal(const std::string& text) {
    const auto is_plain = [](char letter) {
        return letter >= ' ' && letter <= '~' && letter != '"' && letter != '\\';
    };
    if (std::ranges::all_of(text, is_plain)) return '"' + text + '"';
    return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace matsched::json

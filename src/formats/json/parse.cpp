#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "formats/input_limits.hpp"
#include "formats/json/value.hpp"
#include "problem/errors.hpp"

namespace matsched::json {
namespace {

/// Each value but the outermost follows a comma or an opening bracket.
std::size_t values_in(std::string_view text) {
    std::size_t count = 0;
    bool quoted = false;
    for (std::size_t index = 0; index < text.size(); ++index) {
        const char letter = text[index];
        if (letter == '"') quoted = !quoted;
        if (letter == '\\') ++index;
        if (!quoted && (letter == ',' || letter == '[' || letter == '{')) ++count;
    }
    return count;
}

}  // namespace

/// Receives the library's parsing events. Values wait on one stack until their container closes, so
/// that each container is allocated once, at its final size.
class TreeBuilder {
public:
    using Kind = Value::Kind;

    TreeBuilder(std::string_view text, std::string_view file) : text_(text), file_(file) {}

    Value result() { return std::move(waiting_.front()); }

    bool null() { return add(Kind::null, ""); }
    bool boolean(bool truth) { return add(Kind::boolean, truth ? "true" : "false"); }
    bool number_integer(std::int64_t value) { return add(Kind::number, fmt::format_int(value).c_str()); }
    bool number_unsigned(std::uint64_t value) { return add(Kind::number, fmt::format_int(value).c_str()); }
    bool number_float(double /*rounded*/, const std::string& spelling) { return add(Kind::number, spelling); }
    bool string(const std::string& text) { return add(Kind::string, text); }
    bool binary(nlohmann::json::binary_t& /*never in text*/) { return false; }
    bool start_object(std::size_t /*unknown*/) { return open(Kind::object); }
    bool start_array(std::size_t /*unknown*/) { return open(Kind::array); }
    bool end_object() { return close(); }
    bool end_array() { return close(); }

    bool key(const std::string& text) {
        waiting_.emplace_back().key_ = text;
        has_key_ = true;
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
    [[noreturn]] static void fail(std::string_view place, std::string_view cause) {
        throw InputError(fmt::format("{}: {}", place, cause));
    }

    bool add(Kind kind, std::string_view text) {
        Value& value = std::exchange(has_key_, false) ? waiting_.back() : waiting_.emplace_back();
        value.kind_ = kind;
        value.text_ += text;
        return true;
    }

    bool open(Kind kind) {
        if (open_.size() == limits::nesting)
            fail(file_, fmt::format("the JSON is nested too deeply; the limit is {}", limits::nesting));
        add(kind, "");
        open_.push_back(std::ssize(waiting_) - 1);
        return true;
    }

    bool close() {
        const auto container = waiting_.begin() + open_.back();
        container->children_.assign(std::make_move_iterator(container + 1),
                                    std::make_move_iterator(waiting_.end()));
        waiting_.erase(container + 1, waiting_.end());
        open_.pop_back();
        return true;
    }

    std::string_view text_;
    std::string_view file_;
    std::vector<Value> waiting_;
    /// Whether the last to wait is a member that has its key and no value yet.
    bool has_key_ = false;
    /// Where on the stack each unclosed container is.
    std::vector<std::ptrdiff_t> open_;
};

Value parse(std::string_view text, std::string_view file) {
    // The library would take a null byte for the end, and ignore the rest.
    if (text.find('\0') != std::string_view::npos) {
        throw InputError(fmt::format("{}: not valid JSON: it holds a null byte", file));
    }
    limits::require_few(values_in(text), "JSON values", file);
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

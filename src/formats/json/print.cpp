#include <algorithm>

#include "formats/json/value.hpp"

namespace matsched::json {
namespace {

using Kind = Value::Kind;

class Printer {
public:
    std::string print(const Value& root) {
        indented(root, 0);
        text_ += '\n';
        return std::move(text_);
    }

private:
    static constexpr std::size_t line_width = 110;

    /// An object of plain values is a row of a table, and stays on one line however long it is.
    static bool is_row(const Value& value) {
        return !value.is(Kind::array) && std::ranges::all_of(value.children(), [](const Value& child) {
            return child.children().empty();
        });
    }

    void label(const Value& parent, const Value& child) {
        if (parent.is(Kind::object)) (text_ += string_literal(child.key())) += ": ";
    }

    /// Gives up, with a part written, once the text is longer than `limit`.
    bool flat(const Value& value, std::size_t limit) {
        if (value.is(Kind::null)) {
            text_ += "null";
        } else if (value.is(Kind::string)) {
            text_ += string_literal(value.text());
        } else if (!value.is(Kind::array) && !value.is(Kind::object)) {
            text_ += value.text();
        } else {
            text_ += value.is(Kind::array) ? '[' : '{';
            for (const auto& child : value.children()) {
                if (&child != value.children().data()) text_ += ", ";
                label(value, child);
                if (!flat(child, limit)) return false;
            }
            text_ += value.is(Kind::array) ? ']' : '}';
        }
        return text_.size() <= limit;
    }

    void indented(const Value& value, std::size_t depth) {
        const std::size_t mark = text_.size();
        const bool is_unbroken = value.children().empty() || is_row(value);
        const bool may_be_flat = depth > 0 || value.children().empty();
        if (may_be_flat && flat(value, is_unbroken ? std::string::npos : line_start_ + line_width)) return;
        text_.resize(mark);
        text_ += value.is(Kind::array) ? '[' : '{';
        for (const auto& child : value.children()) {
            if (&child != value.children().data()) text_ += ',';
            new_line(depth + 1);
            label(value, child);
            indented(child, depth + 1);
        }
        new_line(depth);
        text_ += value.is(Kind::array) ? ']' : '}';
    }

    void new_line(std::size_t depth) {
        text_ += '\n';
        line_start_ = text_.size();
        text_.append(2 * depth, ' ');
    }

    std::string text_;
    std::size_t line_start_ = 0;
};

}  // namespace

std::string to_text(const Value& value) {
    return Printer().print(value);
}

}  // namespace matsched::json

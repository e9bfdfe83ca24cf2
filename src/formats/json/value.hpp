#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace matsched::json {

/// A JSON tree that keeps what a general one loses: each number's spelling, so that none is rounded,
/// the order of keys and their repeats, and the place in a table that a value came from.
class Value {
public:
    enum class Kind : std::uint8_t { null, boolean, number, string, array, object };

    Value() = default;
    static Value boolean(bool truth) { return {Kind::boolean, truth ? "true" : "false"}; }
    /// `spelling` is as JSON has it: "6", "-2.5", "1e3".
    static Value number(std::string spelling) { return {Kind::number, std::move(spelling)}; }
    static Value whole(std::int64_t value) { return number(std::to_string(value)); }
    /// UTF-8. A date is the string "2027-01-04".
    static Value string(std::string text) { return {Kind::string, std::move(text)}; }
    static Value array() { return {Kind::array, {}}; }
    static Value object() { return {Kind::object, {}}; }

    Kind kind() const { return kind_; }
    bool is(Kind kind) const { return kind_ == kind; }
    /// A string's contents, or the spelling of a number or Boolean.
    const std::string& text() const { return text_; }
    /// Its key, if it is a member of an object.
    const std::string& key() const { return key_; }

    /// The items of an array or the members of an object, in order.
    const std::vector<Value>& children() const { return children_; }
    std::vector<Value>& children() { return children_; }
    /// The first member with this key, or null.
    const Value* find(std::string_view key) const;
    Value* find(std::string_view key);

    /// These append to an array and to an object, and return the new child. Like any reference into a
    /// vector, it is good until the next one is appended.
    Value& push(Value item) { return children_.emplace_back(std::move(item)); }
    Value& add(std::string key, Value member);

    /// Errors in this value are reported at `place`, such as "needs.csv: row 3, column quantity", and
    /// so are those in children with no place of their own. Without any, they get a JSON path.
    Value&& at(std::string place) &&;
    void set_place(std::string place);
    const std::string* place() const { return place_.get(); }

private:
    /// It builds values in place, which makes a large file much quicker to read.
    friend class TreeBuilder;

    Value(Kind kind, std::string&& text) : kind_(kind), text_(std::move(text)) {}

    Kind kind_ = Kind::null;
    std::string text_;
    std::string key_;
    std::vector<Value> children_;
    std::shared_ptr<const std::string> place_;
};

/// Throws an InputError with `file`, the line and the column if the text is not JSON.
Value parse(std::string_view text, std::string_view file);

/// In quotes and escaped. Bytes that are not UTF-8 become U+FFFD.
std::string string_literal(const std::string& text);

/// Indented, with whatever fits on one line kept on one, and a final newline.
std::string to_text(const Value& value);

}  // namespace matsched::json

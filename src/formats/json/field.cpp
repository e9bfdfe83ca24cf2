#include "formats/json/field.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <unordered_set>

#include "problem/decimal.hpp"
#include "problem/validate.hpp"

namespace matsched::json {
namespace {

bool same_word(std::string_view left, std::string_view right) {
    const auto lower = [](unsigned char letter) { return std::tolower(letter); };
    return std::ranges::equal(left, right, {}, lower, lower);
}

}  // namespace

void Source::note_parents(const Value& parent) {
    for (const auto& child : parent.children()) {
        parents_[&child] = &parent;
        note_parents(child);
    }
}

std::string Source::place_of(const Value& value) {
    if (parents_.empty()) note_parents(root_);
    std::string path;
    std::string names;
    for (const Value* step = &value; step != &root_; step = parents_.at(step)) {
        if (step->place() != nullptr) return *step->place();
        const Value& parent = *parents_.at(step);
        const bool is_item = parent.is(Value::Kind::array);
        path.insert(0, is_item ? fmt::format("[{}]", step - parent.children().data()) : "." + step->key());
        const Value* name = is_item ? step->find("name") : nullptr;
        if (name != nullptr && !name->text().empty()) names.insert(0, "/" + name->text());
    }
    if (root_.place() != nullptr) return *root_.place();
    if (path.empty()) return file_;
    if (path.starts_with('.')) path.erase(0, 1);
    return names.empty() ? fmt::format("{}: {}", file_, path)
                         : fmt::format("{}: {} ({})", file_, path, names.substr(1));
}

std::string Field::described() const {
    if (is(Value::Kind::string)) return fmt::format("the text \"{}\"", spelling());
    if (is(Value::Kind::array)) return "a list";
    if (is(Value::Kind::object)) return "an object";
    return *this ? spelling() : "null";
}

Field Field::operator[](std::string_view key) const {
    return {source_, is(Value::Kind::object) ? value_->find(key) : nullptr};
}

Field Field::required(std::string_view key) const {
    const Field member = (*this)[key];
    const bool is_reported = member.is(Value::Kind::null) && source_->had_errors();
    if (!member && is(Value::Kind::object) && !is_reported) error(fmt::format("\"{}\" is missing", key));
    return member;
}

bool Field::expect(Value::Kind kind, std::string_view expected) const {
    if (*this && !is(kind)) error(fmt::format("expected {}, found {}", expected, described()));
    return is(kind);
}

void Field::refuse_repeated_keys() const {
    const auto& members = value_->children();
    // Nearly every object is small, and a search is then quicker than a set.
    const bool is_small = members.size() <= 16;
    std::unordered_set<std::string_view> seen;
    for (const auto& member : members) {
        const bool repeats =
            is_small ? value_->find(member.key()) != &member : !seen.insert(member.key()).second;
        if (repeats) Field(source_, &member).error(fmt::format("duplicate key \"{}\"", member.key()));
    }
}

bool Field::is_object_of(Keys known, bool lenient) const {
    if (!expect(Value::Kind::object, "an object")) return false;
    refuse_repeated_keys();
    for (const auto& member : value_->children()) {
        const Field field(source_, &member);
        if (member.key() == "description") {
            field.expect(Value::Kind::string, "text");
        } else if (std::ranges::find(known, member.key()) == known.end()) {
            std::vector<std::string> keys(known.begin(), known.end());
            keys.emplace_back("description");
            auto advice = suggestion(member.key(), keys);
            if (advice.empty()) advice = fmt::format("; the keys here are {}", fmt::join(keys, ", "));
            const auto cause = fmt::format("unknown key \"{}\"{}", member.key(), advice);
            lenient ? field.warn(cause) : field.error(cause);
        }
    }
    return true;
}

std::vector<Field> Field::members() const {
    std::vector<Field> fields;
    if (!expect(Value::Kind::object, "an object of names and numbers")) return fields;
    refuse_repeated_keys();
    fields.reserve(value_->children().size());
    for (const auto& member : value_->children()) {
        const bool is_note = member.is(Value::Kind::string) && member.key() == "description";
        if (!is_note) fields.push_back({source_, &member});
    }
    return fields;
}

std::vector<Field> Field::items() const {
    std::vector<Field> fields;
    if (!expect(Value::Kind::array, "a list")) return fields;
    fields.reserve(value_->children().size());
    for (const auto& item : value_->children()) {
        const Field field(source_, &item);
        if (field) {
            fields.push_back(field);
        } else if (!source_->had_errors()) {
            field.error("a list cannot hold null");
        }
    }
    return fields;
}

std::optional<std::string> Field::text() const {
    if (!expect(Value::Kind::string, "text in quotes")) return std::nullopt;
    return spelling();
}

std::optional<bool> Field::truth() const {
    if (!expect(Value::Kind::boolean, "true or false")) return std::nullopt;
    return spelling() == "true";
}

std::optional<int> Field::choice(std::span<const std::string_view> choices) const {
    if (!*this) return std::nullopt;
    for (int index = 0; index < std::ssize(choices); ++index) {
        if (same_word(spelling(), choices[index])) return index;
    }
    error(fmt::format("expected one of {}, found {}", fmt::join(choices, ", "), described()));
    return std::nullopt;
}

std::optional<std::int64_t> Field::number(std::int64_t least, std::int64_t most, int decimals) const {
    if (!expect(Value::Kind::number, decimals == 0 ? "a whole number" : "a number")) return std::nullopt;
    const auto exact = parse_decimal(spelling(), decimals);
    if (exact && *exact >= least && *exact <= most) return exact;
    const long double rough =
        exact ? *exact : std::strtold(spelling().c_str(), nullptr) * power_of_ten(decimals);
    if (rough < least) {
        error(least == 0 ? fmt::format("must not be negative, found {}", spelling())
                         : fmt::format("must be at least {}, found {}", format_decimal(least, decimals),
                                       spelling()));
    } else if (rough > most) {
        error(fmt::format("{} is above the limit of {}", spelling(), format_decimal(most, decimals)));
    } else if (decimals == 0) {
        error(fmt::format("expected a whole number, found {}", spelling()));
    } else {
        error(fmt::format("{} has more than {} decimals", spelling(), decimals));
    }
    return std::nullopt;
}

Money Field::money() const {
    return Money::from_ticks(number(0, limits::total, Money::decimals).value_or(0));
}

void require_first_version(const Field& root) {
    const auto version = root["version"];
    if (version.number(0, limits::units).value_or(1) != 1) {
        version.error("this program reads version 1, not " + version.spelling());
    }
}

}  // namespace matsched::json

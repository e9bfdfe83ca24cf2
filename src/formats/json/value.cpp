#include "formats/json/value.hpp"

#include <algorithm>
#include <utility>

namespace matsched::json {

const Value* Value::find(std::string_view key) const {
    const auto member = std::ranges::find(children_, key, &Value::key_);
    return member != children_.end() ? &*member : nullptr;
}

Value* Value::find(std::string_view key) {
    return const_cast<Value*>(std::as_const(*this).find(key));
}

Value& Value::add(std::string key, Value member) {
    member.key_ = std::move(key);
    return children_.emplace_back(std::move(member));
}

Value&& Value::at(std::string place) && {
    set_place(std::move(place));
    return std::move(*this);
}

void Value::set_place(std::string place) {
    place_ = std::make_shared<const std::string>(std::move(place));
}

}  // namespace matsched::json

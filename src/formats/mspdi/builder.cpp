#include "formats/mspdi/builder.hpp"

#include <fmt/core.h>

#include "formats/mspdi/names.hpp"
#include "problem/calendar.hpp"
#include "problem/decimal.hpp"

namespace matsched::mspdi {

Builder& Builder::text(const char* field, std::string_view value) {
    node_.append_child(field).text().set(encode_name(value).c_str());
    return *this;
}

Builder& Builder::whole(const char* field, std::int64_t value) {
    return decimal(field, value, 0);
}

Builder& Builder::decimal(const char* field, std::int64_t value, int decimals) {
    return text(field, format_decimal(value, decimals));
}

Builder& Builder::moment(const char* field, Moment value) {
    const Date day = floor<std::chrono::days>(value);
    const std::chrono::hh_mm_ss time(value - day);
    return text(field, fmt::format("{}T{:02}:{:02}:{:02}", to_iso(day), time.hours().count(),
                                   time.minutes().count(), time.seconds().count()));
}

Builder& Builder::duration(const char* field, Seconds value) {
    const std::chrono::hh_mm_ss time(value);
    return text(field, fmt::format("PT{}H{}M{}S", time.hours().count(), time.minutes().count(),
                                   time.seconds().count()));
}

}  // namespace matsched::mspdi

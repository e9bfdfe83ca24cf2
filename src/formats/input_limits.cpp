#include "formats/input_limits.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "problem/errors.hpp"

namespace matsched::limits {

void require_few(std::size_t count, std::string_view what, std::string_view place) {
    if (count <= items) return;
    throw InputError(fmt::format("{}: there are too many {}; the limit is {}", place, what, items));
}

void require_few_tags(std::string_view xml, std::string_view place) {
    std::size_t tags = 0;
    std::size_t attributes = 0;
    for (std::size_t index = 1; index < xml.size(); ++index) {
        tags += xml[index - 1] == '<' && xml[index] != '/' ? 1 : 0;
        attributes += xml[index] == '=' ? 1 : 0;
    }
    // A workbook's cell has up to two attributes for each of its tags.
    require_few(std::max(tags, attributes / 2), "XML tags", place);
}

}  // namespace matsched::limits

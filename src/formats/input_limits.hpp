#pragma once

#include <cstddef>
#include <string_view>

/// What a file may hold. Readers count before they build, so that a refusal takes little time or memory.
namespace matsched::limits {

/// Of one file, and of all the parts that are unpacked from one workbook.
inline constexpr std::size_t file_bytes = std::size_t{128} << 20;
/// JSON values, cells, XML tags or words in one file.
inline constexpr std::size_t items = 4'000'000;
/// Of JSON: far more than any instance or plan has, and few enough to recurse over.
inline constexpr std::size_t nesting = 64;

/// Throws an InputError about `place` if `count` is beyond `items`.
void require_few(std::size_t count, std::string_view what, std::string_view place);

/// The same for the tags of an XML text. An end tag does not count.
void require_few_tags(std::string_view xml, std::string_view place);

}  // namespace matsched::limits

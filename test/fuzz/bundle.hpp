#pragma once

#include <string_view>

namespace matsched::test {

/// Writes out a bundle of files and gives each to its reader. A bundle is a name, a line end and the
/// contents, for each file, with form feeds between. The name says what a file is: see `bundle.cpp`.
///
/// Refusing input is right, and returns false. Any other exception is a finding, and so is an instance that
/// does not come back the same from JSON.
bool read_bundle(std::string_view bundle);

}  // namespace matsched::test

#pragma once

namespace matsched::test {

/// The tests then run about ten times slower, and cannot cap their memory.
#ifdef __SANITIZE_ADDRESS__
inline constexpr bool is_sanitized = true;
#else
inline constexpr bool is_sanitized = false;
#endif

}  // namespace matsched::test

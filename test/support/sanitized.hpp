#pragma once

namespace matsched::test {

/// The tests then run about ten times slower, and cannot cap their memory.
#ifdef __SANITIZE_ADDRESS__
inline constexpr bool is_sanitized = true;
#else
inline constexpr bool is_sanitized = false;
#endif

/// How many of `count` random cases to run. The plain build runs them all, so a third will do here.
constexpr int thinned(int count) {
    return is_sanitized ? count / 3 : count;
}

}  // namespace matsched::test

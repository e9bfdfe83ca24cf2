#include "cli/interrupt.hpp"

#include <csignal>
#include <cstdint>
#include <ctime>

namespace matsched {
namespace {

std::atomic<bool> interrupted = false;
std::atomic<std::int64_t> first_interrupt_milliseconds = 0;

// `timeout` and some shells deliver one signal twice, so a quick repeat is no sign of impatience.
void on_interrupt(int number) {
    constexpr std::int64_t patience_milliseconds = 1000;
    timespec clock = {};
    clock_gettime(CLOCK_MONOTONIC, &clock);
    const std::int64_t now = clock.tv_sec * 1000 + clock.tv_nsec / 1'000'000;
    std::int64_t first = 0;
    if (!first_interrupt_milliseconds.compare_exchange_strong(first, now) &&
        now - first >= patience_milliseconds) {
        std::signal(number, SIG_DFL);
        std::raise(number);
    }
    interrupted = true;
}

}  // namespace

const std::atomic<bool>& catch_interrupts() {
    struct sigaction action = {};
    action.sa_handler = on_interrupt;
    action.sa_flags = SA_RESTART;
    sigaction(SIGINT, &action, nullptr);
    sigaction(SIGTERM, &action, nullptr);
    return interrupted;
}

}  // namespace matsched

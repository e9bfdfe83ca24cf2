#include "cli/checkpoint.hpp"

#include <utility>

#include "cli/console.hpp"
#include "formats/formats.hpp"

namespace matsched {

Checkpoint::Checkpoint(Path file, const Instance& instance)
    : file_(std::move(file)),
      instance_(instance),
      writer_(std::bind_front(&Checkpoint::keep_writing, this)) {}

void Checkpoint::add(const Improvement& improvement) {
    if (improvement.plan == nullptr) return;
    const std::scoped_lock lock(mutex_);
    waiting_ = {.status = Status::feasible,
                .plan = *improvement.plan,
                .bound = improvement.bound,
                .seconds = improvement.seconds};
    changed_.notify_one();
}

bool Checkpoint::finish(const Outcome& outcome) {
    writer_.request_stop();
    writer_.join();
    failing_ = false;
    return !outcome.plan || write(outcome);
}

void Checkpoint::keep_writing(const std::stop_token& stop) {
    using Clock = std::chrono::steady_clock;
    std::unique_lock lock(mutex_);
    while (changed_.wait(lock, stop, [&] { return waiting_.plan.has_value(); }) && !stop.stop_requested()) {
        const auto began = Clock::now();
        const Outcome outcome = std::exchange(waiting_, {});
        lock.unlock();
        write(outcome);
        lock.lock();
        // Writing gets a tenth of a core at most.
        const auto pause = std::max<Clock::duration>(std::chrono::seconds(1), 10 * (Clock::now() - began));
        changed_.wait_for(lock, stop, pause, [] { return false; });
    }
}

bool Checkpoint::write(const Outcome& outcome) {
    try {
        // A replan's frozen order may arrive after the end of a plan that is still to be tidied.
        const Verdict verdict = check(instance_, outcome.plan.value());
        if (!verdict.valid()) return false;
        Outcome priced = outcome;
        priced.cost = verdict.cost;
        Diagnostics unheard;
        write_plan(file_, instance_, priced, unheard);
        failing_ = false;
    } catch (const std::exception& error) {
        if (!std::exchange(failing_, true)) print_error(error.what());
    }
    return !failing_;
}

}  // namespace matsched

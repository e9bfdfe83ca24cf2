#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "formats/format.hpp"
#include "search/solve.hpp"

namespace matsched {

/// Keeps the best plan on disk while a search runs. It writes on a thread of its own, so that a slow
/// disk never holds the search up.
class Checkpoint {
public:
    /// The instance must outlive it, and stay as it is from the first plan on.
    Checkpoint(Path file, const Instance& instance);

    /// May be called from any thread.
    void add(const Improvement& improvement);

    /// Writes the search's result in place of any plan that is waiting. False if that failed.
    bool finish(const Outcome& outcome);

private:
    void keep_writing(const std::stop_token& stop);
    bool write(const Outcome& outcome);

    Path file_;
    const Instance& instance_;
    std::mutex mutex_;
    std::condition_variable_any changed_;
    /// Without a plan, there is nothing new to write.
    Outcome waiting_;
    /// A disk that stays full is reported once.
    bool failing_ = false;
    std::jthread writer_;
};

}  // namespace matsched

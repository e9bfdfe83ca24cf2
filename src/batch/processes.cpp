#include "batch/processes.hpp"

#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <list>
#include <system_error>

#include "batch/descriptor.hpp"

namespace matsched::batch {
namespace {

/// A job's exit status when its result is the message of an exception.
constexpr int job_threw = 70;

/// Holds back the signals that matter here, so that they are taken in turn and no handler is needed.
class HeldSignals {
public:
    HeldSignals() : child_handler_(std::signal(SIGCHLD, SIG_DFL)) {
        sigemptyset(&held_);
        for (const int signal : {SIGINT, SIGTERM, SIGCHLD}) sigaddset(&held_, signal);
        sigprocmask(SIG_BLOCK, &held_, &before_);
    }
    HeldSignals(const HeldSignals&) = delete;
    HeldSignals& operator=(const HeldSignals&) = delete;
    ~HeldSignals() {
        release();
        std::signal(SIGCHLD, child_handler_);
    }

    void release() const { sigprocmask(SIG_SETMASK, &before_, nullptr); }

    /// Waits a moment, or until a job ends. Returns the signal that asks us to stop, or 0.
    int wait() const {
        constexpr timespec tick = {.tv_sec = 0, .tv_nsec = 200'000'000};
        const int signal = sigtimedwait(&held_, nullptr, &tick);
        return signal == SIGINT || signal == SIGTERM ? signal : 0;
    }

private:
    /// Where SIGCHLD is ignored, the system discards how a process ended.
    void (*child_handler_)(int);
    sigset_t held_{};
    sigset_t before_{};
};

/// A job under way. It writes to files in memory, which unlike pipes never fill up and stall it.
class JobProcess {
public:
    JobProcess(std::size_t index, const Job& job, const HeldSignals& signals) : index_(index), job_(job) {
        const pid_t parent = getpid();
        std::fflush(nullptr);
        id_ = fork();
        if (id_ < 0) throw std::system_error(errno, std::generic_category(), "cannot start a run");
        if (id_ == 0) _exit(work_as_child(parent, signals));
    }
    JobProcess(const JobProcess&) = delete;
    JobProcess& operator=(const JobProcess&) = delete;
    ~JobProcess() {
        if (id_ == 0) return;
        kill(id_, SIGKILL);
        waitpid(id_, nullptr, 0);
    }

    /// How it ended, once it has. A job that is past its time is killed, and ends soon after.
    std::optional<JobEnd> poll() {
        const double seconds =
            std::chrono::duration<double>(std::chrono::steady_clock::now() - began_).count();
        int status = 0;
        rusage usage{};
        if (wait4(id_, &status, WNOHANG, &usage) != id_) {
            hung_ = job_.most_seconds && seconds > *job_.most_seconds;
            if (hung_) kill(id_, SIGKILL);
            return std::nullopt;
        }
        id_ = 0;
        JobEnd end{
            .job = index_, .log = log_.contents(), .seconds = seconds, .megabytes = usage.ru_maxrss / 1024.0};
        if (status == 0) {
            end.result = result_.contents();
        } else {
            end.failure = failure(status, seconds);
        }
        return end;
    }

private:
    int work_as_child(pid_t parent, const HeldSignals& signals) const noexcept {
        // In a group of its own the job does not hear Ctrl-C, which would look like a crash.
        setpgid(0, 0);
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        if (getppid() != parent) return EXIT_FAILURE;
        signals.release();
        dup2(log_.number(), STDOUT_FILENO);
        dup2(log_.number(), STDERR_FILENO);
        // Nothing may unwind into the code of the parent, of which this process is a copy.
        try {
            return write_result();
        } catch (...) {
            return EXIT_FAILURE;
        }
    }

    int write_result() const {
        try {
            result_.write(job_.work());
            return EXIT_SUCCESS;
        } catch (const std::bad_alloc&) {
            result_.write("the run ran out of memory");
        } catch (const std::exception& error) {
            result_.write(error.what());
        }
        return job_threw;
    }

    std::string failure(int status, double seconds) const {
        if (hung_)
            return fmt::format("the run did not stop at its limit, and was killed after {:.1f} s", seconds);
        if (WIFSIGNALED(status)) {
            return fmt::format("the run crashed with signal {} ({})", WTERMSIG(status),
                               strsignal(WTERMSIG(status)));
        }
        if (WEXITSTATUS(status) == job_threw) return result_.contents();
        return fmt::format("the run ended with exit status {}", WEXITSTATUS(status));
    }

    std::size_t index_;
    const Job& job_;
    Descriptor result_{memfd_create("result", 0), "a run's result"};
    Descriptor log_{memfd_create("log", 0), "a run's messages"};
    std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
    /// 0 once the process is gone.
    pid_t id_ = 0;
    bool hung_ = false;
};

}  // namespace

int run_in_processes(const std::vector<Job>& jobs, int at_once, const JobHooks& hooks) {
    const HeldSignals signals;
    std::list<JobProcess> running;
    for (std::size_t next = 0; next < jobs.size() || !running.empty();) {
        for (; next < jobs.size() && std::ssize(running) < at_once; ++next) {
            running.emplace_back(next, jobs[next], signals);
        }
        if (const int signal = signals.wait()) return signal;
        running.remove_if([&](JobProcess& process) {
            const auto end = process.poll();
            if (end) hooks.on_end(*end);
            return end.has_value();
        });
        if (hooks.on_tick) hooks.on_tick();
    }
    return 0;
}

}  // namespace matsched::batch

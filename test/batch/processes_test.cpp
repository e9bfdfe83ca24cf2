#include "batch/processes.hpp"

#include <doctest/doctest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <map>
#include <stdexcept>

#include "support/files.hpp"

namespace matsched::batch {
namespace {

std::string hang() {
    while (true) pause();
}

struct Endings {
    std::map<std::size_t, JobEnd> by_job;
    int signal = 0;
};

Endings endings_of(const std::vector<Job>& jobs, int at_once) {
    Endings endings;
    endings.signal =
        run_in_processes(jobs, at_once, {[&](const JobEnd& end) { endings.by_job[end.job] = end; }});
    return endings;
}

TEST_CASE("a job that crashes, throws, exits or hangs is reported, and the others go on") {
    const auto crash = [] {
        std::fputs("last words", stderr);
        std::raise(SIGKILL);
        return "";
    };
    const std::string long_result(1 << 20, 'x');
    auto [ends, signal] = endings_of({{crash},
                                      {[]() -> std::string { throw std::runtime_error("no good"); }},
                                      {[]() -> std::string { _exit(9); }},
                                      {hang, 0.01},
                                      {[&] { return std::string(long_result); }}},
                                     1);
    CHECK(signal == 0);
    CHECK(ends[0].failure.starts_with("the run crashed with signal 9"));
    CHECK(ends[0].log == "last words");
    CHECK(ends[1].failure == "no good");
    CHECK(ends[2].failure == "the run ended with exit status 9");
    CHECK(ends[3].failure.starts_with("the run did not stop at its limit"));
    for (int job = 0; job < 4; ++job) CHECK_FALSE(ends[job].result);
    CHECK(ends[4].result == long_result);
    CHECK(ends[4].megabytes > 1);
}

TEST_CASE("jobs run side by side, but no more of them than allowed") {
    const test::ScratchFolder folder;
    const auto meet = [&](const char* own, const char* other) {
        return Job{[&folder, own, other] {
                       folder.write(own, "");
                       while (!exists(folder / other)) usleep(1000);
                       return "met";
                   },
                   60};
    };
    const Job third = {[&] { return exists(folder / "one ended") ? "waited" : "too early"; }};
    std::map<std::size_t, std::optional<std::string>> results;
    run_in_processes({meet("a", "b"), meet("b", "a"), third}, 2, {[&](const JobEnd& end) {
                         folder.write("one ended", "");
                         results[end.job] = end.result;
                     }});
    CHECK(results == decltype(results){{0, "met"}, {1, "met"}, {2, "waited"}});
}

TEST_CASE("an interrupt ends the jobs under way and reports none of them") {
    for (const int sent : {SIGINT, SIGTERM}) {
        const Job interrupt = {[sent] {
            kill(getppid(), sent);
            return hang();
        }};
        const Job quick = {[] { return "done"; }};
        const Endings endings = endings_of({{hang}, quick, interrupt, quick}, 2);
        CHECK(endings.signal == sent);
        CHECK(endings.by_job.size() == 1);
        CHECK(endings.by_job.contains(1));
        CHECK(waitpid(-1, nullptr, WNOHANG) == -1);
    }
}

}  // namespace
}  // namespace matsched::batch

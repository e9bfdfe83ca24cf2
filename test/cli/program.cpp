#include "cli/program.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <system_error>
#include <utility>

namespace matsched::test {

Process::Process(std::vector<std::string> words) {
    std::vector<char*> pointers(words.size() + 1);
    for (std::size_t word = 0; word < words.size(); ++word) pointers[word] = words[word].data();
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, streams_.write("out", "").c_str(), O_WRONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, streams_.write("err", "").c_str(), O_WRONLY, 0);
    const int error = posix_spawnp(&id_, pointers.front(), &actions, nullptr, pointers.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) throw std::system_error(error, std::generic_category(), "cannot run " + words.front());
}

Process::~Process() {
    if (id_ == 0) return;
    send(SIGKILL);
    waitpid(id_, nullptr, 0);
}

bool Process::await_error_text(std::string_view text) const {
    for (bool ended = false; !ended; usleep(2000)) {
        ended = has_ended();
        if (contains(contents_of(streams_ / "err"), text)) return true;
    }
    return false;
}

void Process::send(int signal) const {
    if (id_ != 0) kill(id_, signal);
}

Run Process::finish() {
    int status = 0;
    waitpid(std::exchange(id_, 0), &status, 0);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), contents_of(streams_ / "out"),
            contents_of(streams_ / "err")};
}

bool Process::has_ended() const {
    siginfo_t info = {};
    return waitid(P_PID, id_, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

std::string program_path() {
    return MATSCHED_PROGRAM;
}

std::string case_path(std::string_view name) {
    return project_path("instances/cases") / (std::string(name) + ".json");
}

std::string json_field(std::string_view json, std::string_view key) {
    const auto label = '"' + std::string(key) + "\":";
    const auto found = json.find(label);
    if (found == std::string_view::npos) return "";
    const auto value = json.substr(json.find_first_not_of(" \"", found + label.size()));
    return std::string(value.substr(0, value.find_first_of("\",}\n")));
}

Run run_matsched(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), program_path());
    return Process(std::move(arguments)).finish();
}

}  // namespace matsched::test

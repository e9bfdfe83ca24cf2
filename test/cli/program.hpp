#pragma once

#include <sys/types.h>

#include <string>
#include <string_view>
#include <vector>

#include "support/files.hpp"

namespace matsched::test {

/// What a program left behind.
struct Run {
    /// As a shell reports it: 128 plus the signal's number if one killed the program.
    int status = 0;
    std::string out;
    std::string err;
};

/// A running program without input. It is killed if the scope ends first.
class Process {
public:
    /// The first word is the program, which is looked for on the PATH.
    explicit Process(std::vector<std::string> words);
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    /// Waits until standard error holds the text. False if the program ends without writing it.
    bool await_error_text(std::string_view text) const;
    void send(int signal) const;
    Run finish();

private:
    bool has_ended() const;

    ScratchFolder streams_;
    pid_t id_ = 0;
};

/// The path of the built matsched.
std::string program_path();

/// Runs matsched to its end. Paths convert to arguments by themselves.
Run run_matsched(std::vector<std::string> arguments);

/// One of instances/cases, by its name without the extension.
std::string case_path(std::string_view name);

/// The first string or number under this key in a JSON text, as it is spelt. Empty if there is none.
std::string json_field(std::string_view json, std::string_view key);

inline bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

}  // namespace matsched::test

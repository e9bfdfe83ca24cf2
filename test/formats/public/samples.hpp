#pragma once

#include <string>
#include <string_view>

#include "formats/formats.hpp"
#include "support/files.hpp"

namespace matsched::test {

/// Two jobs between the dummies, with two resources and two non-renewable ones.
inline constexpr std::string_view psplib_sample = R"(************************************************
file with basedata            : tiny.bas
************************************************
projects                      :  1
jobs (incl. supersource/sink ):  4
horizon                       :  9
RESOURCES
  - renewable                 :  2   R
  - nonrenewable              :  2   N
  - doubly constrained        :  0   D
************************************************
PROJECT INFORMATION:
pronr.  #jobs rel.date duedate tardcost  MPM-Time
    1      2      0        3        7        3
************************************************
PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
   1        1          2           2   3
   2        2          1           4
   3        1          1           4
   4        1          0
************************************************
REQUESTS/DURATIONS:
jobnr. mode duration  R 1  R 2  N 1  N 2
------------------------------------------------
  1      1     0       0    0    0    0
  2      1     2       4    0    0    8
         2     6       0    1    5    0
  3      1     3       3    2    1    1
  4      1     0       0    0    0    0
************************************************
RESOURCEAVAILABILITIES:
  R 1  R 2  N 1  N 2
    5    3    6    9
************************************************
)";

/// The text with the first `from` in it made `to`.
inline std::string edited(std::string_view text, std::string_view from, std::string_view to) {
    return std::string(text).replace(text.find(from), from.size(), to);
}

inline Instance read_public(const Path& path, const ReadOptions& options = {}) {
    Diagnostics diagnostics;
    return read_instance({path}, options, diagnostics);
}

/// What is wrong with a file, without the folder's name. Empty if nothing is.
inline std::string faults_of(const ScratchFolder& folder, std::string_view name, std::string_view text) {
    try {
        read_public(folder.write(name, text));
        return "";
    } catch (const InputError& error) {
        std::string faults = error.what();
        const auto prefix = folder.path().string() + "/";
        while (faults.find(prefix) != std::string::npos) faults = edited(faults, prefix, "");
        return faults;
    }
}

}  // namespace matsched::test

#include "support/files.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace matsched::test {

std::filesystem::path project_path(std::string_view relative) {
    return std::filesystem::path(MATSCHED_SOURCE_FOLDER) / relative;
}

std::optional<std::filesystem::path> public_path(std::string_view relative) {
    auto path = project_path("../shared/public") / relative;
    if (std::filesystem::exists(path)) return path;
    fmt::print("skipped: the public data ../shared/public/{} is absent\n", relative);
    return std::nullopt;
}

std::string contents_of(const std::filesystem::path& file) {
    std::ifstream stream(file, std::ios::binary);
    if (!stream) throw std::runtime_error("cannot read " + file.string());
    std::ostringstream contents;
    contents << stream.rdbuf();
    return contents.str();
}

ScratchFolder::ScratchFolder() {
    std::string pattern = std::filesystem::temp_directory_path() / "matsched-test-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot create " + pattern);
    path_ = pattern;
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path ScratchFolder::write(std::string_view name, std::string_view contents) const {
    auto file = path_ / name;
    std::filesystem::create_directories(file.parent_path());
    std::ofstream(file, std::ios::binary) << contents;
    return file;
}

}  // namespace matsched::test

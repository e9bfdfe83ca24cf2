#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace matsched::test {

/// A file or folder of the project, such as "instances/cases".
std::filesystem::path project_path(std::string_view relative);

/// A file or folder of the public data sets, which are not part of the project. Where they are
/// absent this says that the test is skipped, and returns nothing.
std::optional<std::filesystem::path> public_path(std::string_view relative);

std::string contents_of(const std::filesystem::path& file);

/// An empty folder that is removed with all it holds at the end of the scope.
class ScratchFolder {
public:
    ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder();

    const std::filesystem::path& path() const { return path_; }
    std::filesystem::path operator/(std::string_view name) const { return path_ / name; }

    /// Creates the file, and the folders above it, and returns its path.
    std::filesystem::path write(std::string_view name, std::string_view contents) const;

private:
    std::filesystem::path path_;
};

}  // namespace matsched::test

#include "formats/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cctype>
#include <cerrno>
#include <system_error>
#include <tuple>

#include "formats/input_limits.hpp"
#include "problem/errors.hpp"

namespace matsched {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_with(int code) {
    throw std::system_error(code, std::generic_category());
}

/// A system call's result, or its error as an exception.
template <class Result>
Result succeeded(Result result) {
    if (result < 0) fail_with(errno);
    return result;
}

class Descriptor {
public:
    explicit Descriptor(int number) : number_(succeeded(number)) {}
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() { close(number_); }

    int number() const { return number_; }

    void write_all(std::string_view bytes) const {
        while (!bytes.empty()) {
            const auto count = write(number_, bytes.data(), bytes.size());
            if (count >= 0 || errno != EINTR) bytes.remove_prefix(succeeded(count));
        }
    }

private:
    int number_;
};

/// Where the symbolic links from `path` end, even if nothing is there yet. Those under /proc and
/// /dev/fd stand for open descriptors, and are not followed.
fs::path link_target(fs::path path) {
    constexpr int most_links = 40;
    std::error_code ignored;
    for (int links = 0; links < most_links; ++links) {
        if (!fs::is_symlink(path, ignored)) return path;
        const auto folder = fs::canonical(fs::absolute(path).parent_path(), ignored);
        if (folder.filename() == "fd" && folder.string().starts_with("/proc/"))
            return folder / path.filename();
        path = path.parent_path() / fs::read_symlink(path);
    }
    fail_with(ELOOP);
}

fs::path folder_of(const fs::path& file) {
    return file.has_parent_path() ? file.parent_path() : ".";
}

void require_open_folder(const fs::path& folder) {
    succeeded(access((folder / ".").c_str(), W_OK | X_OK));
}

void require_replaceable(const fs::path& file) {
    if (file.empty()) fail_with(ENOENT);
    if (fs::is_directory(file)) fail_with(EISDIR);
    if (fs::exists(file)) succeeded(access(file.c_str(), W_OK));
    require_open_folder(folder_of(file));
}

/// Standard output is written through its own descriptor, so that its place in a file moves on.
void write_to_stream(const fs::path& stream, std::string_view contents) {
    const bool is_own = stream.parent_path() == fs::path("/proc") / std::to_string(getpid()) / "fd";
    Descriptor(is_own ? dup(std::stoi(stream.filename()))
                      : open(stream.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC))
        .write_all(contents);
}

void write_and_rename(const fs::path& file, std::string_view contents) {
    static std::atomic<int> serial = 0;
    fs::path temporary;
    int number = -1;
    do {
        temporary = folder_of(file) / fmt::format(".matsched-{}-{}.tmp", getpid(), serial++);
        number = open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    } while (number < 0 && errno == EEXIST);
    const Descriptor output(number);
    try {
        if (struct stat old{}; stat(file.c_str(), &old) == 0) {
            // Not every user may hand a file over, and not every file system has permissions.
            std::ignore = fchown(number, old.st_uid, old.st_gid);
            fchmod(number, old.st_mode & 07777);
        }
        output.write_all(contents);
        succeeded(fsync(number));
        succeeded(rename(temporary.c_str(), file.c_str()));
    } catch (const std::system_error&) {
        unlink(temporary.c_str());
        throw;
    }
}

template <class Action>
void as_output(const fs::path& path, const Action& action) {
    try {
        action();
    } catch (const std::system_error& error) {
        throw OutputError(fmt::format("{}: cannot write: {}", path.string(), error.code().message()));
    }
}

}  // namespace

std::string read_file(const fs::path& path) {
    std::string contents = read_file(path, limits::file_bytes + 1);
    if (contents.size() <= limits::file_bytes) return contents;
    throw InputError(fmt::format("{}: the file is too large; the limit is {} MiB", path.string(),
                                 limits::file_bytes >> 20));
}

std::string read_file(const fs::path& path, std::size_t limit) {
    try {
        const Descriptor input(open(path.c_str(), O_RDONLY | O_CLOEXEC));
        std::string contents;
        std::array<char, 1 << 16> block;
        while (contents.size() < limit) {
            const auto count =
                read(input.number(), block.data(), std::min(block.size(), limit - contents.size()));
            if (count == 0) break;
            if (count > 0 || errno != EINTR) contents.append(block.data(), succeeded(count));
        }
        return contents;
    } catch (const std::system_error& error) {
        throw InputError(fmt::format("{}: cannot read: {}", path.string(), error.code().message()));
    }
}

void replace_file(const fs::path& path, std::string_view contents) {
    as_output(path, [&] {
        const auto file = link_target(path);
        if (is_stream(file)) return write_to_stream(file, contents);
        require_replaceable(file);
        write_and_rename(file, contents);
    });
}

void require_writable(const fs::path& path) {
    as_output(path, [&] {
        if (!is_stream(path)) require_replaceable(link_target(path));
    });
}

void require_writable_folder(const fs::path& path) {
    as_output(path, [&] {
        auto existing = fs::absolute(path);
        while (!fs::exists(existing)) existing = existing.parent_path();
        require_open_folder(existing);
    });
}

bool is_stream(const fs::path& path) {
    try {
        const auto file = link_target(path);
        return fs::is_other(file) || fs::is_symlink(file);
    } catch (const std::system_error&) {
        return false;
    }
}

std::string extension_of(const fs::path& path) {
    auto extension = path.extension().string();
    std::ranges::transform(extension, extension.begin(),
                           [](unsigned char letter) { return std::tolower(letter); });
    return extension;
}

}  // namespace matsched

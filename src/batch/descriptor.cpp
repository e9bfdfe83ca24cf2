#include "batch/descriptor.hpp"

#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>

#include "problem/errors.hpp"

namespace matsched::batch {

Descriptor::Descriptor(int number, std::string name) : number_(number), name_(std::move(name)) {
    if (number_ < 0) fail();
}

Descriptor::~Descriptor() {
    if (number_ >= 0) close(number_);
}

std::string Descriptor::contents() const {
    std::string bytes;
    std::array<char, 1 << 14> block{};
    while (const auto size = pread(number_, block.data(), block.size(), static_cast<off_t>(bytes.size()))) {
        if (size < 0) fail();
        bytes.append(block.data(), size);
    }
    return bytes;
}

void Descriptor::write(std::string_view bytes) const {
    while (!bytes.empty()) {
        const auto written = ::write(number_, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) fail();
        if (written > 0) bytes.remove_prefix(written);
    }
}

void Descriptor::truncate(std::size_t size) const {
    if (ftruncate(number_, static_cast<off_t>(size)) != 0) fail();
}

void Descriptor::fail() const {
    const char* cause = std::strerror(errno);
    throw OutputError(name_ + ": " + cause);
}

}  // namespace matsched::batch

#pragma once

#include <string>
#include <string_view>
#include <utility>

namespace matsched::batch {

/// Owns an open file of the operating system. Nothing is buffered, so what was written outlives a kill.
class Descriptor {
public:
    /// Takes what a call such as `open` returned. Throws an OutputError about `name` if that failed.
    Descriptor(int number, std::string name);
    Descriptor(Descriptor&& other) noexcept
        : number_(std::exchange(other.number_, -1)), name_(std::move(other.name_)) {}
    Descriptor& operator=(Descriptor&&) = delete;
    ~Descriptor();

    int number() const { return number_; }

    /// These throw an OutputError.
    std::string contents() const;
    void write(std::string_view bytes) const;
    void truncate(std::size_t size) const;

private:
    [[noreturn]] void fail() const;

    int number_;
    std::string name_;
};

}  // namespace matsched::batch

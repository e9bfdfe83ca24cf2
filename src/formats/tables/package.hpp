#pragma once

#include <filesystem>
#include <memory>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

struct zip;

namespace matsched::tables {

/// The zip archive of XML parts that an .xlsx file is. Every failure is an InputError.
class Package {
public:
    struct Relation {
        std::string id;
        /// The last word of its address, such as "worksheet".
        std::string type;
        std::string part;
    };

    explicit Package(const std::filesystem::path& file);

    /// A part, without the namespace prefixes on its names, which differ from writer to writer.
    pugi::xml_document xml(const std::string& part) const;

    /// The parts that a part refers to. The package's own are those of "".
    std::vector<Relation> relations_of(const std::string& part) const;

    const std::string& file() const { return file_; }
    [[noreturn]] void fail(std::string_view cause) const;

private:
    std::string bytes_of(const std::string& part) const;

    std::string file_;
    /// The archive reads from these.
    std::string bytes_;
    std::unique_ptr<zip, void (*)(zip*)> archive_;
    /// The sizes that an archive states may be false, so the bytes are counted as they come.
    mutable std::size_t unpacked_ = 0;
};

}  // namespace matsched::tables

#include "formats/tables/package.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <array>

#include "formats/files.hpp"
#include "formats/input_limits.hpp"
#include "problem/errors.hpp"

namespace matsched::tables {
namespace {

struct PrefixRemover : pugi::xml_tree_walker {
    template <class Named>
    static void remove_prefix(Named named) {
        const std::string_view name = named.name();
        if (const auto colon = name.find(':'); colon != std::string_view::npos) {
            named.set_name(std::string(name.substr(colon + 1)).c_str());
        }
    }

    bool for_each(pugi::xml_node& node) override {
        remove_prefix(node);
        for (const pugi::xml_attribute attribute : node.attributes()) remove_prefix(attribute);
        return true;
    }
};

}  // namespace

Package::Package(const std::filesystem::path& file)
    : file_(file.string()), bytes_(read_file(file)), archive_(nullptr, zip_discard) {
    if (bytes_.starts_with("\xD0\xCF\x11\xE0"))
        fail("it is an old .xls file, or has a password; save it as .xlsx without one");
    zip_source_t* source = zip_source_buffer_create(bytes_.data(), bytes_.size(), 0, nullptr);
    archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (archive_ == nullptr) {
        zip_source_free(source);
        fail("it is not a zip archive, or is cut short");
    }
}

pugi::xml_document Package::xml(const std::string& part) const {
    const std::string bytes = bytes_of(part);
    limits::require_few_tags(bytes, file_);
    pugi::xml_document document;
    const auto parsed =
        document.load_buffer(bytes.data(), bytes.size(), pugi::parse_default | pugi::parse_ws_pcdata_single);
    if (!parsed) fail(fmt::format("its part {} is damaged ({})", part, parsed.description()));
    PrefixRemover remover;
    document.traverse(remover);
    return document;
}

std::vector<Package::Relation> Package::relations_of(const std::string& part) const {
    const std::filesystem::path path = part;
    const auto document = xml(path.parent_path() / "_rels" / (path.filename().string() + ".rels"));
    std::vector<Relation> relations;
    for (const pugi::xml_node node : document.document_element().children("Relationship")) {
        const std::string type = node.attribute("Type").value();
        const auto target = path.parent_path() / node.attribute("Target").value();
        relations.push_back({node.attribute("Id").value(), type.substr(type.rfind('/') + 1),
                             target.lexically_normal().relative_path()});
    }
    return relations;
}

void Package::fail(std::string_view cause) const {
    throw InputError(fmt::format("{}: cannot be read as a workbook: {}", file_, cause));
}

std::string Package::bytes_of(const std::string& part) const {
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> stream(
        zip_fopen(archive_.get(), part.c_str(), ZIP_FL_NOCASE), zip_fclose);
    if (stream == nullptr) fail(fmt::format("it has no part {}", part));
    std::string bytes;
    std::array<char, 1 << 16> block{};
    while (const zip_int64_t size = zip_fread(stream.get(), block.data(), block.size())) {
        if (size < 0) fail(fmt::format("its part {} is damaged", part));
        if ((unpacked_ += size) > limits::file_bytes)
            fail(fmt::format("it is too large when unpacked; the limit is {} MiB", limits::file_bytes >> 20));
        bytes.append(block.data(), size);
    }
    return bytes;
}

}  // namespace matsched::tables

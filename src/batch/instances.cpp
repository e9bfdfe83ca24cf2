#include "batch/instances.hpp"

#include <algorithm>
#include <cctype>
#include <set>

#include "formats/files.hpp"
#include "formats/formats.hpp"

namespace matsched::batch {
namespace {

namespace fs = std::filesystem;

/// Text that sorts naturally: each number loses its leading zeros and gains its length in front.
std::string natural_key(std::string_view name) {
    std::string key;
    while (!name.empty()) {
        std::string_view digits = name.substr(0, name.find_first_not_of("0123456789"));
        if (digits.empty()) key += static_cast<char>(std::tolower(static_cast<unsigned char>(name.front())));
        name.remove_prefix(std::max<std::size_t>(1, digits.size()));
        if (digits.empty()) continue;
        digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size()));
        key += {'0', static_cast<char>(digits.size())};
        key += digits;
    }
    return key;
}

/// Without "./" in front or "/" behind, and with a name of its own to call an instance by.
Path tidied(const Path& path) {
    // Dropping "link/.." would lead elsewhere.
    const bool climbs = std::find(path.begin(), path.end(), "..") != path.end();
    const Path normal = climbs ? path : path.lexically_normal();
    return normal.has_filename() ? normal : normal.parent_path();
}

class InstanceFinder {
public:
    explicit InstanceFinder(const ReadOptions& options) : options_(options) {}

    void add_root(const Path& root) {
        std::error_code error;
        const auto status = fs::status(root, error);
        if (error) return diagnostics_.error(root.string(), error.message());
        if (!fs::is_directory(status)) {
            add(root);
        } else if (!search(root)) {
            diagnostics_.error(root.string(), "there is no instance in this folder or under it");
        }
    }

    FoundInstances result() const {
        diagnostics_.throw_if_failed();
        return found_;
    }

private:
    void add(const Path& instance) {
        if (seen_.insert(identity_of(instance)).second) found_.instances.push_back(instance);
    }

    Paths entries_of(const Path& folder) {
        Paths entries;
        std::error_code error;
        for (const auto& entry : fs::directory_iterator(folder, error)) {
            if (!entry.path().filename().string().starts_with('.')) entries.push_back(tidied(entry.path()));
        }
        if (error) diagnostics_.error(folder.string(), error.message());
        std::sort(entries.begin(), entries.end(), [](const Path& left, const Path& right) {
            return natural_less(left.native(), right.native());
        });
        return entries;
    }

    /// Whether there is an instance in or under the folder. Links may lead to a folder twice.
    bool search(const Path& folder) {
        const auto [visit, is_first] = has_instances_.emplace(fs::canonical(folder), false);
        if (!is_first) return visit->second;
        const bool holds_tables = is_instance(folder, options_);
        if (holds_tables) add(folder.filename().string().starts_with('.') ? visit->first : folder);
        bool& found = visit->second = holds_tables;
        Paths subfolders;
        for (const Path& entry : entries_of(folder)) {
            if (std::error_code ignored; fs::is_directory(entry, ignored)) {
                subfolders.push_back(entry);
            } else if (holds_tables && extension_of(entry) == ".csv") {
                continue;
            } else if (!is_stream(entry) && is_instance(entry, options_)) {
                add(entry);
                found = true;
            } else {
                found_.passed_over.push_back(entry);
            }
        }
        for (const Path& subfolder : subfolders) found |= search(subfolder);
        return found;
    }

    const ReadOptions& options_;
    FoundInstances found_;
    std::set<Path> seen_;
    std::map<Path, bool> has_instances_;
    Diagnostics diagnostics_;
};

}  // namespace

bool natural_less(std::string_view left, std::string_view right) {
    return std::pair(natural_key(left), left) < std::pair(natural_key(right), right);
}

Path identity_of(const Path& path) {
    std::error_code ignored;
    return fs::weakly_canonical(fs::absolute(path, ignored).parent_path(), ignored) / path.filename();
}

Path common_folder(const Paths& paths) {
    Path common = paths.empty() ? Path() : paths.front().parent_path();
    for (const Path& path : paths) {
        while (*path.parent_path().lexically_relative(common).begin() == "..") common = common.parent_path();
    }
    return common;
}

FoundInstances find_instances(const Paths& roots, const ReadOptions& options) {
    InstanceFinder finder(options);
    for (const Path& root : roots) finder.add_root(tidied(root));
    return finder.result();
}

}  // namespace matsched::batch

#include "cli/outputs.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

#include "cli/console.hpp"
#include "cli/input.hpp"
#include "formats/files.hpp"
#include "formats/formats.hpp"
#include "formats/json/json.hpp"

namespace matsched {
namespace {

/// One spelling for all the ways to a place, whether or not anything is there yet.
Path resolved(const Path& path) {
    std::error_code error;
    auto full = std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
    if (error) return path;
    return full.has_filename() ? full : full.parent_path();
}

bool same_place(const Path& left, const Path& right) {
    std::error_code absent;
    return resolved(left) == resolved(right) || std::filesystem::equivalent(left, right, absent);
}

/// A folder is read or written as the tables in it; its other files are not touched.
bool is_table_of(const Path& file, const Path& folder) {
    const auto extension = extension_of(file);
    return (extension == ".csv" || extension == ".tsv") && same_place(resolved(file).parent_path(), folder);
}

/// The temporary folder is often on another disk. Failing that, the terminal or a log has room.
void rescue(const std::string& plan) {
    std::error_code none;
    std::string name = std::filesystem::temp_directory_path(none) / "matsched-plan-XXXXXX.json";
    const int reserved = none ? -1 : mkstemps(name.data(), std::ssize(std::string_view(".json")));
    if (reserved >= 0) {
        close(reserved);
        if (try_writing([&] { replace_file(name, plan); })) return print_note("The plan is saved as " + name);
        unlink(name.c_str());
    }
    print_note("The plan could be saved nowhere, so here it is:");
    std::fputs(plan.c_str(), stderr);
}

}  // namespace

void require_distinct(const Paths& outputs, const Paths& inputs) {
    Diagnostics faults;
    for (auto output = outputs.begin(); output != outputs.end(); ++output) {
        if (output->empty()) throw InputError("the name of an output is empty");
        if (is_stream(*output)) continue;
        for (const auto& input : inputs) {
            if (same_place(*output, input) || is_table_of(*output, input) || is_table_of(input, *output)) {
                faults.error(output->string(),
                             fmt::format("writing here could replace the input {}; choose another name",
                                         input.string()));
            }
        }
        if (std::any_of(outputs.begin(), output,
                        [&](const Path& other) { return same_place(*output, other); })) {
            faults.error(output->string(), "named for more than one output");
        }
    }
    faults.throw_if_failed();
}

void require_writable_output(const Path& path) {
    if (extension_of(path).empty() && !is_stream(path)) {
        require_writable_folder(path);
    } else {
        require_writable(path);
    }
}

bool try_writing(const std::function<void()>& write) {
    try {
        write();
        return true;
    } catch (const std::bad_alloc&) {
        print_error("out of memory while writing an output");
    } catch (const std::exception& error) {
        print_error(error.what());
    }
    return false;
}

Option PlanOutputs::option() {
    return {
        "output,o", "FILE",
        fmt::format("Write the plan as {}; may be repeated. \"-\" prints its JSON in place of the summary",
                    plan_output_kinds()),
        true};
}

PlanOutputs::PlanOutputs(const Arguments& arguments, const Paths& inputs) {
    for (const auto& name : arguments.texts("output")) {
        prints_json_ |= name == "-";
        if (name != "-") files_.emplace_back(name);
    }
    require_distinct(files_, inputs);
    Diagnostics faults;
    for (const auto& file : files_) {
        if (plan_writer_for(file) != nullptr) continue;
        faults.error(file.string(), "no format for plans has this extension; use " + plan_output_kinds());
    }
    faults.throw_if_failed();
    for (const auto& file : files_) require_writable_output(file);
}

bool PlanOutputs::write(const Instance& instance, const Outcome& outcome,
                        const std::function<std::string()>& summary) const {
    bool all_written = true;
    bool can_be_read_back = false;
    const auto attempt = [&](bool is_readable, const std::function<void()>& write) {
        const bool written = try_writing(write);
        all_written = all_written && written;
        can_be_read_back = can_be_read_back || (written && is_readable);
    };
    for (const auto& file : outcome.plan ? files_ : Paths()) {
        attempt(plan_writer_for(file)->read_plan != nullptr, [&] {
            with_warnings(
                [&](Diagnostics& diagnostics) { write_plan(file, instance, outcome, diagnostics); });
        });
    }
    const bool a_file_failed = !all_written;
    attempt(prints_json_,
            [&] { print_result(prints_json_ ? json::to_text(plan_to_json(instance, outcome)) : summary()); });
    if (outcome.plan && !can_be_read_back && (a_file_failed || prints_json_))
        try_writing([&] { rescue(json::to_text(plan_to_json(instance, outcome))); });
    return all_written;
}

}  // namespace matsched

#include "batch/shard.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <numeric>

#include "batch/instances.hpp"
#include "formats/files.hpp"

namespace matsched::batch {
namespace {

/// A position with more runs than this is damaged.
constexpr std::size_t most_runs = 100'000'000;

std::optional<Shard> parse_fraction(std::string_view text) {
    Shard part;
    const auto first = std::from_chars(text.begin(), text.end(), part.number);
    if (first.ec != std::errc() || first.ptr == text.end() || *first.ptr != '/') return std::nullopt;
    const auto second = std::from_chars(first.ptr + 1, text.end(), part.count);
    if (second.ec != std::errc() || second.ptr != text.end()) return std::nullopt;
    return part.number >= 1 && part.number <= part.count ? std::optional(part) : std::nullopt;
}

/// The value of the word "name=value", or nothing.
std::string_view value_among(std::string_view words, const std::string& name) {
    const auto found = words.find(" " + name + "=");
    if (found == std::string_view::npos) return "";
    words.remove_prefix(found + name.size() + 2);
    return words.substr(0, words.find(' '));
}

std::string spell_position(const Position& position) {
    return fmt::format(" shard={} run={}/{} batch={}", position.shard().to_string(), position.run,
                       position.runs, position.fingerprint);
}

std::string roster_text(const Roster& roster) {
    std::string text;
    for (const std::string& name : roster.names) text += csv_line({name});
    return text;
}

/// Hidden, so that neither `merge results/*` nor a batch over that folder takes it for an input.
Path roster_file(const Path& folder, const std::string& fingerprint) {
    return folder / fmt::format(".batch-{}.runs", fingerprint);
}

/// Each run as a row whose path begins with the name of the folder that holds all the instances.
std::vector<Row> portable_rows(const std::vector<Run>& runs) {
    Paths places;
    for (const Run& run : runs) places.push_back(identity_of(run.path));
    const Path base = common_folder(places).parent_path();
    std::vector<Row> rows;
    for (std::size_t index = 0; index < runs.size(); ++index) {
        rows.emplace_back(runs[index].blank_row()).path = places[index].lexically_relative(base).string();
    }
    return rows;
}

}  // namespace

std::string Shard::to_string() const {
    return fmt::format("{}/{}", number, count);
}

Shard parse_shard(std::string_view text) {
    if (const auto shard = parse_fraction(text)) return *shard;
    throw InputError(fmt::format("--shard: \"{}\" is not K/N with K from 1 to N, such as 2/8", text));
}

std::string Roster::fingerprint() const {
    // FNV-1a, since std::hash may differ between machines.
    std::uint32_t hash = 2166136261U;
    for (const unsigned char byte : roster_text(*this)) hash = (hash ^ byte) * 16777619U;
    return fmt::format("{:08x}", hash);
}

void Roster::write(const Path& folder) const {
    replace_file(roster_file(folder, fingerprint()), roster_text(*this));
}

std::optional<Roster> Roster::find(const Path& folder, const std::string& fingerprint) {
    const Path file = roster_file(folder, fingerprint);
    if (std::error_code ignored; !is_regular_file(file, ignored)) return std::nullopt;
    Roster roster;
    for (const CsvRow& line : parse_csv(read_file(file)).rows) {
        if (!line.empty()) roster.names.push_back(line.front());
    }
    return roster.fingerprint() == fingerprint ? std::optional(roster) : std::nullopt;
}

std::optional<Position> position_of(const Row& row) {
    const auto shard = parse_fraction(value_among(row.options, "shard"));
    const auto run = parse_fraction(value_among(row.options, "run"));
    if (!shard || !run || run->count > most_runs) return std::nullopt;
    return Position{std::string(value_among(row.options, "batch")), run->number, run->count, shard->count};
}

Split split_runs(const std::vector<Run>& runs, Shard shard) {
    const std::vector<Row> rows = portable_rows(runs);
    std::vector<std::size_t> order(runs.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, [&](auto left, auto right) { return comes_before(rows[left], rows[right]); });
    Split split;
    for (const std::size_t index : order) split.roster.names.push_back(rows[index].label());
    Position position{split.roster.fingerprint(), 0, runs.size(), shard.count};
    for (const std::size_t index : order) {
        ++position.run;
        if (position.shard() == shard)
            split.runs.emplace_back(runs[index]).position = spell_position(position);
    }
    return split;
}

}  // namespace matsched::batch

#include <algorithm>
#include <cmath>
#include <map>

#include "formats/mspdi/import.hpp"
#include "formats/mspdi/pool.hpp"
#include "problem/validate.hpp"

namespace matsched::mspdi {
namespace {

/// Percent of a resource, by the period from which each level holds.
class Levels {
public:
    /// Replaces each level between two periods by what `change` makes of it.
    void update(Period from, Period to, const auto& change) {
        from = std::max(from, 0);
        if (from >= to) return;
        for (const Period cut : {from, to}) {
            if (cut != never) steps_.try_emplace(cut, std::prev(steps_.upper_bound(cut))->second);
        }
        for (auto step = steps_.find(from); step != steps_.lower_bound(to); ++step)
            step->second = change(step->second);
    }

    /// Whether any level was lower.
    bool raise_to(const Levels& floor) {
        bool raised = false;
        for (auto step = floor.steps_.begin(); step != floor.steps_.end(); ++step) {
            const Period to = std::next(step) == floor.steps_.end() ? never : std::next(step)->first;
            update(step->first, to, [&](std::int64_t level) {
                raised |= level < step->second;
                return std::max(level, step->second);
            });
        }
        return raised;
    }

    std::int64_t peak() const {
        std::int64_t highest = 0;
        for (const auto& [from, level] : steps_) highest = std::max(highest, level);
        return highest;
    }

    const std::map<Period, std::int64_t>& steps() const { return steps_; }

private:
    std::map<Period, std::int64_t> steps_ = {{0, 0}};
};

Levels stated_capacity(const SourceResource& stated, const Clock& clock) {
    Levels capacity;
    for (const auto& [from, to, units] : stated.availability) {
        const auto percent = std::llround(units * 100);
        capacity.update(from ? clock.start_at(*from) : 0, to ? clock.finish_at(*to) : never,
                        [&](std::int64_t) { return percent; });
    }
    for (const Date day : stated.leave) {
        capacity.update(clock.calendar.period_from(day), clock.calendar.period_after(day),
                        [](std::int64_t) { return 0; });
    }
    return capacity;
}

/// Project lets a resource be overallocated. Where no levelling could cure that, the capacity gives way.
void make_room(Import& import, const Pooled& pooled, Levels& capacity) {
    Notes& notes = import.sources[pooled.source].notes;
    Levels pinned;
    std::int64_t largest_need = 0;
    for (const auto& [activity, units] : pooled.uses) {
        const auto percent = round_up(units * 100);
        const Period duration = import.duration_of(activity);
        if (const auto start = import.instance.activities[activity].fixed_start) {
            pinned.update(*start, *start + duration, [&](std::int64_t level) { return level + percent; });
        } else if (duration > 0) {
            largest_need = std::max(largest_need, percent);
        }
    }
    if (const auto peak = capacity.peak(); peak < largest_need) {
        capacity.update(0, never, [&](std::int64_t level) { return level == peak ? largest_need : level; });
        notes.add("capacities are raised to what a single task needs", pooled.stated->name);
    }
    if (capacity.raise_to(pinned)) {
        notes.add("capacities are raised on the days when fixed or begun tasks exceed them",
                  pooled.stated->name);
    }
}

Levels pooled_capacity(Import& import, const Pooled& pooled) {
    const std::string& name = pooled.stated->name;
    Levels capacity = stated_capacity(*pooled.stated, import.clock(pooled.source));
    for (const auto& [source, repeat] : pooled.repeats) {
        if (stated_capacity(*repeat, import.clock(source)).steps() == capacity.steps()) continue;
        import.sources[source].notes.add("resources keep the availability that an earlier file gives them",
                                         name);
    }
    if (!pooled.stated->leave.empty() && !pooled.uses.empty()) {
        import.sources[pooled.source].notes.add(
            "tasks do not pause for a resource's days off, but run before or after", name);
    }
    make_room(import, pooled, capacity);
    return capacity;
}

void add_resource(Import& import, const Pooled& pooled) {
    const Levels capacity = pooled_capacity(import, pooled);
    const bool in_percent =
        std::ranges::any_of(capacity.steps(), [](const auto& step) { return step.second % 100 != 0; }) ||
        std::ranges::any_of(pooled.uses, [](const auto& use) { return !is_whole(use.second); });
    // Anything larger is refused on validation.
    const auto scaled = [&](std::int64_t percent) {
        return static_cast<Units>(
            std::min<std::int64_t>(in_percent ? percent : percent / 100, limits::units + 1));
    };
    Resource resource{.name = pooled.stated->name,
                      .description = std::string(in_percent ? counted_in_percent : ""),
                      .capacity = scaled(capacity.steps().at(0)),
                      .policy = Policy::shared};
    for (const auto& [from, level] : capacity.steps()) {
        if (scaled(level) != resource.capacity_at(from))
            resource.capacity_changes.push_back({from, scaled(level)});
    }
    for (const auto& [activity, units] : pooled.uses) {
        if (!is_whole(units * 100)) import.note(activity, "assigned units are rounded up to whole percent");
        import.instance.activities[activity].modes.front().resources.push_back(
            {static_cast<int>(import.instance.resources.size()),
             scaled(std::max<std::int64_t>(1, round_up(units * 100)))});
    }
    import.instance.resources.push_back(std::move(resource));
}

}  // namespace

void add_resources(Import& import) {
    for (const Pooled& pooled : pool(import, SourceResource::work)) add_resource(import, pooled);
}

}  // namespace matsched::mspdi

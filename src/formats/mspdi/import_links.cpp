#include <algorithm>
#include <cmath>
#include <set>

#include "formats/mspdi/import.hpp"
#include "problem/decimal.hpp"
#include "problem/validate.hpp"

namespace matsched::mspdi {
namespace {

/// The row that a name such as `C:\plans\depot.mpp\12` stands for, if depot.xml is among the files.
std::optional<Origin> find_external(const Import& import, std::string name) {
    std::ranges::replace(name, '\\', '/');
    const Path path(name);
    const auto row = parse_decimal(path.filename().string(), 0);
    for (int source = 0; source < std::ssize(import.sources); ++source) {
        if (import.sources[source].path.stem() != path.parent_path().stem()) continue;
        const auto& tasks = import.sources[source].tasks;
        const auto task = std::ranges::find_if(tasks, [&](const Task& known) { return known.row == row; });
        if (task != tasks.end()) return Origin{source, static_cast<int>(task - tasks.begin())};
    }
    return std::nullopt;
}

class Linker {
public:
    explicit Linker(Import& import) : import_(import) {}

    void add(Origin successor, const TaskLink& stated) {
        const auto predecessor = stated.external.empty() ? Origin{successor.source, stated.predecessor}
                                                         : find_external(import_, stated.external);
        if (!predecessor) return note(successor, "links from files that were not given are left out");
        const Seconds lag =
            stated.lag_percent ? part_of(task(*predecessor).duration, *stated.lag_percent) : stated.lag;
        const bool elapsed = stated.elapsed && lag != Seconds(0);
        Link link{.type = stated.type, .lag = elapsed ? 0 : whole_days(lag, successor)};
        if (elapsed)
            note(successor, "elapsed lags become the working days that they cover at the earliest dates");
        const auto from = link.from_finish() ? last_ones(*predecessor) : first_to_start(*predecessor);
        const auto to = link.to_finish() ? last_to_finish(successor) : first_ones(successor);
        for (const int later : to) {
            auto& after = import_.instance.activities[later].after;
            for (const int earlier : from) {
                link.predecessor = earlier;
                if (elapsed) import_.elapsed_lags[later].push_back({static_cast<int>(after.size()), lag});
                after.push_back(link);
            }
        }
    }

private:
    const Task& task(Origin origin) const { return import_.sources[origin.source].tasks[origin.task]; }
    const std::vector<int>& under(Origin origin) const {
        return import_.activities_of[origin.source][origin.task];
    }
    void note(Origin origin, std::string_view cause) {
        import_.sources[origin.source].notes.add(cause, task(origin).name);
    }

    static Seconds part_of(Seconds whole, double percent) {
        constexpr double longest = 1e15;
        return Seconds(
            std::llround(std::clamp(static_cast<double>(whole.count()) * percent / 100, -longest, longest)));
    }

    Period whole_days(Seconds lag, Origin successor) {
        const Seconds day = import_.sources[successor.source].time.day_length();
        if (lag % day != Seconds(0)) note(successor, "lags are rounded up to whole days");
        const std::int64_t days = lag / day + (lag % day > Seconds(0) ? 1 : 0);
        // Anything longer is refused on validation.
        return static_cast<Period>(std::clamp<std::int64_t>(days, -limits::time - 1, limits::time + 1));
    }

    /// The pairs of a summary's activities of which the second can only begin once the first is over.
    /// Links to a pinned activity do not count, since they may yet be let go.
    std::vector<std::pair<int, int>> sequences_within(Origin summary) const {
        const std::set<int> members(under(summary).begin(), under(summary).end());
        std::vector<std::pair<int, int>> pairs;
        for (const int later : members) {
            if (import_.instance.activities[later].fixed_start) continue;
            for (const TaskLink& link : import_.task_of(later).links) {
                if (!link.external.empty() || link.type != LinkType::finish_start || link.lag < Seconds(0))
                    continue;
                for (const int earlier : under({summary.source, link.predecessor})) {
                    if (earlier != later && members.contains(earlier)) pairs.emplace_back(earlier, later);
                }
            }
        }
        return pairs;
    }

    /// A link from these is a link from all of a summary's activities.
    std::vector<int> last_ones(Origin origin) const {
        std::set<int> rest(under(origin).begin(), under(origin).end());
        for (const auto& [earlier, later] : sequences_within(origin)) rest.erase(earlier);
        return {rest.begin(), rest.end()};
    }

    /// A link to these is a link to all of a summary's activities.
    std::vector<int> first_ones(Origin origin) const {
        std::set<int> rest(under(origin).begin(), under(origin).end());
        for (const auto& [earlier, later] : sequences_within(origin)) rest.erase(later);
        return {rest.begin(), rest.end()};
    }

    /// A summary starts with whichever activity is first, which no link can say. One has to be chosen.
    std::vector<int> first_to_start(Origin origin) {
        auto candidates = first_ones(origin);
        if (candidates.size() <= 1) return candidates;
        note(origin, "a link from a summary's start is tied to the task that the file shows first");
        return {std::ranges::min(candidates, {}, [&](int activity) {
            return import_.task_of(activity).start.value_or(Moment::max());
        })};
    }

    std::vector<int> last_to_finish(Origin origin) {
        auto candidates = last_ones(origin);
        if (candidates.size() <= 1) return candidates;
        note(origin, "a link to a summary's finish is tied to the task that the file shows last");
        return {std::ranges::max(candidates, {}, [&](int activity) {
            return std::pair(import_.task_of(activity).finish.value_or(Moment::min()), activity);
        })};
    }

    Import& import_;
};

}  // namespace

void add_links(Import& import) {
    import.elapsed_lags.resize(import.origins.size());
    Linker linker(import);
    for (int source = 0; source < std::ssize(import.sources); ++source) {
        const auto& tasks = import.sources[source].tasks;
        for (int task = 0; task < std::ssize(tasks); ++task) {
            for (const TaskLink& link : tasks[task].links) linker.add({source, task}, link);
        }
    }
}

}  // namespace matsched::mspdi

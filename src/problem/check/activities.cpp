#include "problem/check/judge.hpp"

namespace matsched::checking {
namespace {

void check_window(Judge& judge, int index) {
    const auto& instance = judge.instance;
    const auto& activity = instance.activities[index];
    const auto& project = instance.projects[activity.project];
    const auto not_before = [&](Period release, std::string_view whose) {
        if (judge.start(index) >= release) return;
        judge.report("{} starts in {}, before {} release in {}", instance.full_name(index),
                     judge.period(judge.start(index)), whose, judge.period(release));
    };
    const auto not_after = [&](std::optional<Period> limit, std::string_view what) {
        if (!limit || judge.finish(index) <= *limit) return;
        judge.report("{} finishes at {}, after {} at {}", instance.full_name(index),
                     judge.moment(judge.finish(index)), what, judge.moment(*limit));
    };
    not_before(activity.release, "its");
    if (project.release != activity.release && project.release > 0)
        not_before(project.release, "its project's");
    not_after(activity.deadline, "its deadline");
    not_after(project.deadline, "its project's deadline");
    not_after(instance.horizon, "the horizon");
}

void check_pins(Judge& judge, int index) {
    const auto& activity = judge.instance.activities[index];
    const auto [start, mode] = judge.plan.schedule[index];
    if (activity.fixed_start && start != *activity.fixed_start) {
        judge.report("{} starts in {}, but is pinned to {}", judge.instance.full_name(index),
                     judge.period(start), judge.period(*activity.fixed_start));
    }
    if (activity.fixed_mode && mode != *activity.fixed_mode) {
        judge.report("{} runs in mode {}, but is pinned to mode {}", judge.instance.full_name(index),
                     mode + 1, *activity.fixed_mode + 1);
    }
}

void check_link(Judge& judge, int index, const Link& link) {
    const Period from = link.from_finish() ? judge.finish(link.predecessor) : judge.start(link.predecessor);
    const Period actual = link.to_finish() ? judge.finish(index) : judge.start(index);
    if (actual >= from + link.lag) return;
    const auto when = [&](Period time) {
        return link.to_finish() ? "at " + judge.moment(time) : "in " + judge.period(time);
    };
    judge.report("{} {} {}, but its {}{} link from {} allows that {} at the earliest",
                 judge.instance.full_name(index), link.to_finish() ? "finishes" : "starts", when(actual),
                 link_type_names[static_cast<int>(link.type)],
                 link.lag != 0 ? fmt::format("{:+}", link.lag) : "",
                 judge.instance.full_name(link.predecessor), when(from + link.lag));
}

}  // namespace

void check_activities(Judge& judge) {
    for (int index = 0; index < std::ssize(judge.instance.activities); ++index) {
        check_window(judge, index);
        check_pins(judge, index);
        for (const auto& link : judge.instance.activities[index].after) check_link(judge, index, link);
    }
}

}  // namespace matsched::checking

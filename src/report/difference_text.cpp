#include "report/difference_text.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/timeline.hpp"
#include "problem/cost_parts.hpp"
#include "problem/references.hpp"
#include "problem/wording.hpp"

namespace matsched {
namespace {

std::string signed_count_text(std::int64_t change) {
    return change == 0 ? "" : fmt::format("{:+}", change);
}

/// "3 → 5", or "3" where both are the same.
std::string from_to(const std::string& before, const std::string& after) {
    return before == after ? before : fmt::format("{} → {}", before, after);
}

class Comparison {
public:
    Comparison(const JudgedPlan& from, const JudgedPlan& to)
        : instance_(to.instance), from_(from), to_(to), found_(difference(from, to)) {}

    Document document() const {
        Document document{.title =
                              fmt::format("{}: from {} (A) to {} (B)", instance_.name, from_.name, to_.name)};
        document.lead = {gist()};
        document.sections = {broken_rules("A", from_), broken_rules("B", to_), work_section(),
                             cost_section(),           project_section(),      share_section(),
                             activity_section(),       order_section(),        delivery_section()};
        return document;
    }

private:
    /// It has started in B, or has paused since A, so that nobody decided on its change.
    bool is_fact(int activity) const {
        const Pause* pause = instance_.progress ? instance_.progress->last_pause(activity) : nullptr;
        return instance_.started(activity) != nullptr ||
               (pause != nullptr && from_.plan.schedule[activity].start < pause->stop);
    }

    /// What has moved is counted as `replan` counts it.
    std::string gist() const {
        const auto shares = std::ssize(found_.shares);
        const auto orders = std::ssize(found_.orders) + std::ssize(found_.deliveries);
        const bool has_same_work = found_.added.empty() && found_.removed.empty();
        if (shares == 0 && orders == 0 && found_.activities.empty() && has_same_work)
            return "The plans are the same.";
        int moved = 0;
        int later = 0;
        int earlier = 0;
        int modes = 0;
        const auto facts =
            std::ranges::count_if(found_.activities, [&](int index) { return is_fact(index); });
        for (const int index : found_.activities) {
            if (is_fact(index)) continue;
            const auto [before, after] = std::pair(from_.plan.schedule[index], to_.plan.schedule[index]);
            moved += after != before ? 1 : 0;
            later += after.start > before.start ? 1 : 0;
            earlier += after.start < before.start ? 1 : 0;
            modes += after.mode != before.mode ? 1 : 0;
        }
        const int in_place = moved - earlier - later;
        return fmt::format("{} of {} moved ({} earlier, {} later{}); {}, {} and {} changed.{}", moved,
                           counted(std::ssize(instance_.activities), "activity", "activities"), earlier,
                           later, in_place > 0 ? fmt::format(", {} only to another mode", in_place) : "",
                           counted(modes, "mode"), counted(shares, "share"), counted(orders, "order"),
                           facts > 0 ? fmt::format(" {} ran otherwise than planned.", facts) : "");
    }

    Document::Section work_section() const {
        Document::Section section{"Added and removed",
                                  {{"change"}, {"what"}, {"name"}, {"activities", Align::right}}};
        for (const auto& [change, work] :
             {std::pair("added", &found_.added), std::pair("removed", &found_.removed)}) {
            for (const auto& [name, count] : work->projects)
                section.rows.push_back({change, "project", name, std::to_string(count)});
            for (const auto& name : work->activities) section.rows.push_back({change, "activity", name, ""});
        }
        return section;
    }

    /// Each part, with the bonus negative. There are none for a plan that breaks a rule.
    static std::map<std::string_view, Money> parts_of(const JudgedPlan& side) {
        std::map<std::string_view, Money> parts;
        if (side.outdated) {
            for (const auto& [name, amount] : side.outdated->cost)
                parts[name] = name == "bonus" ? -amount : amount;
        } else if (side.verdict.valid()) {
            for (const auto& [name, amount] : signed_cost_parts(side.verdict.cost)) parts[name] = amount;
        }
        return parts;
    }

    static Document::Section broken_rules(std::string_view letter, const JudgedPlan& side) {
        Document::Section section{fmt::format("{} breaks the rules, and so has no cost", letter), {{""}}};
        for (const auto& violation : side.verdict.violations) section.rows.push_back({violation});
        return section;
    }

    Document::Section cost_section() const {
        auto before = parts_of(from_);
        auto after = parts_of(to_);
        const auto [has_before, has_after] = std::pair(!before.empty(), !after.empty());
        Document::Section section{
            "Cost", {{"part"}, {"A", Align::right}, {"B", Align::right}, {"change", Align::right}}};
        for (const auto& [letter, side] : {std::pair("A", &from_), std::pair("B", &to_)}) {
            if (!side->outdated) continue;
            section.notes.push_back(fmt::format(
                "{} was made for other data, so {}.", letter,
                side->outdated->cost.empty() ? "it cannot be priced" : "its cost is the one that it states"));
        }
        if (!has_before && !has_after) return section;
        std::vector<Money> amounts;
        for (const auto& parts : {before, after}) {
            for (const auto& part : parts) amounts.push_back(part.second);
        }
        const int decimals = decimals_for(amounts);
        for (const auto& [name, zero] : cost_parts(with_all_parts({}))) {
            const Money first = before[name];
            const Money second = after[name];
            if (first == Money() && second == Money() && name != "total") continue;
            section.rows.push_back(
                {std::string(name), has_before ? money_text(first, decimals) : "",
                 has_after ? money_text(second, decimals) : "",
                 has_before && has_after ? signed_money_text(second - first, decimals) : ""});
        }
        return section;
    }

    std::string shift_title() const {
        return instance_.on_clock() ? "moved by" : instance_.calendar ? "working days" : "periods";
    }

    std::string shift_text(Period change) const {
        if (!instance_.on_clock() || change == 0) return signed_count_text(change);
        return (change > 0 ? "+" : "-") + duration_text(instance_, std::abs(change));
    }

    Document::Section project_section() const {
        Document::Section section{"Finishes",
                                  {{"project"},
                                   {"due", Align::right},
                                   {"A", Align::right},
                                   {"B", Align::right},
                                   {shift_title(), Align::right}}};
        for (std::size_t index = 0; index < instance_.projects.size(); ++index) {
            const auto& project = instance_.projects[index];
            const auto [before, after] =
                std::pair(found_.before.projects[index], found_.after.projects[index]);
            const bool had = found_.had_project[index] != 0;
            const bool has = found_.has_project[index] != 0;
            const auto text = [&](Period finish) {
                return finish_text(instance_, finish < 0 ? finish - 1 : project.release, finish);
            };
            section.rows.push_back({project.name,
                                    has_due_date(project) ? limit_text(instance_, project.due) : "",
                                    had ? text(before) : "", has ? text(after) : "",
                                    had && has ? shift_text(after - before) : ""});
        }
        return section;
    }

    Document::Section share_section() const {
        Document::Section section{
            "Shares",
            {{"resource"}, {"project"}, {"A", Align::right}, {"B", Align::right}, {"change", Align::right}}};
        for (const auto& [resource, project] : found_.shares) {
            const std::int64_t before = from_.plan.shares[project][resource];
            const std::int64_t after = to_.plan.shares[project][resource];
            section.rows.push_back({instance_.resources[resource].name, instance_.projects[project].name,
                                    std::to_string(before), std::to_string(after),
                                    signed_count_text(after - before)});
        }
        return section;
    }

    Document::Section activity_section() const {
        Document::Section section{
            "Activities", {{"activity"}, {"start"}, {shift_title(), Align::right}, {"finish"}, {"mode"}}};
        for (const int index : found_.activities) {
            const auto [first, second] = std::pair(from_.plan.schedule[index], to_.plan.schedule[index]);
            section.rows.push_back(
                {instance_.full_name(index),
                 from_to(start_text(instance_, first.start), start_text(instance_, second.start)),
                 shift_text(second.start - first.start),
                 from_to(finish_text(instance_, first.start, found_.before.activities[index]),
                         finish_text(instance_, second.start, found_.after.activities[index])),
                 first.mode == second.mode
                     ? ""
                     : fmt::format("{} → {}", mode_text(instance_.activities[index], first.mode),
                                   mode_text(instance_.activities[index], second.mode))});
        }
        return section;
    }

    std::string supplier_of(const Order& order) const {
        const auto supplier = instance_.materials[order.material].offer(order.offer).supplier;
        return matsched::supplier_name(instance_, supplier);
    }

    static std::string kind_of(const OrderChange& change) {
        if (!change.before || !change.after) return change.before ? "dropped" : "new";
        if (change.before->offer != change.after->offer) return "switched";
        if (change.before->placed != change.after->placed) return "moved";
        if (change.before->quantity != change.after->quantity) return "resized";
        return change.arrives > change.arrived ? "later" : "sooner";
    }

    Document::Section order_section() const {
        Document::Section section{"Orders",
                                  {{"material"}, {"change"}, {"placed"}, {"quantity", Align::right}}};
        // Otherwise the arrival follows from the day of placing.
        const bool is_replan = from_.instance.progress || instance_.progress;
        const bool shows_arrivals =
            instance_.on_clock() || !instance_.suppliers.empty() || is_replan || from_.outdated;
        if (shows_arrivals)
            section.columns.insert(section.columns.end(), {{"arrives"}, {"supplier"}, {"reference"}});
        for (const auto& change : found_.orders) {
            const Order first = change.either();
            const Order second = change.after.value_or(first);
            const auto& material = instance_.materials[first.material];
            auto& row = section.rows.emplace_back();
            row = {
                material.name, kind_of(change),
                from_to(start_text(instance_, first.placed), start_text(instance_, second.placed)),
                from_to(quantity_text(material, first.quantity), quantity_text(material, second.quantity))};
            if (!shows_arrivals) continue;
            row.push_back(from_to(start_text(instance_, change.before ? change.arrived : change.arrives),
                                  start_text(instance_, change.after ? change.arrives : change.arrived)));
            row.push_back(from_to(supplier_of(first), supplier_of(second)));
            row.push_back(is_replan ? given_reference((change.after ? to_ : from_).plan, second) : "");
        }
        return section;
    }

    Document::Section delivery_section() const {
        Document::Section section{
            "Deliveries", {{"material"}, {"change"}, {"arrives"}, {"quantity", Align::right}, {"reference"}}};
        for (const auto& [index, before, after] : found_.deliveries) {
            const auto& material = instance_.materials[index];
            const Delivery first = before ? *before : after.value();
            const Delivery second = after.value_or(first);
            const char* moves = second.arrives > first.arrives ? "later" : "sooner";
            section.rows.push_back(
                {material.name,
                 !before                           ? "new"
                 : !after                          ? "gone"
                 : first.arrives == second.arrives ? "resized"
                                                   : moves,
                 from_to(start_text(instance_, first.arrives), start_text(instance_, second.arrives)),
                 from_to(quantity_text(material, first.quantity), quantity_text(material, second.quantity)),
                 second.reference});
        }
        return section;
    }

    const Instance& instance_;
    const JudgedPlan& from_;
    const JudgedPlan& to_;
    Difference found_;
};

}  // namespace

Document difference_document(const JudgedPlan& from, const JudgedPlan& to) {
    return Comparison(from, to).document();
}

}  // namespace matsched

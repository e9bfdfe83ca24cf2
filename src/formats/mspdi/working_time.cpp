#include "formats/mspdi/working_time.hpp"

#include <algorithm>

#include "formats/mspdi/recurrence.hpp"

namespace matsched::mspdi {
namespace {

using namespace std::chrono_literals;

constexpr Seconds whole_day = 24h;

/// The place in WorkingTime::week of a `DayType`, which counts from Sunday as 1.
int place_in_week(std::int64_t day_type) {
    return static_cast<int>((day_type + 5) % 7);
}

Date day_of(Moment moment) {
    return floor<std::chrono::days>(moment);
}

Hours read_default_hours(const Element& project) {
    const Seconds worked = std::chrono::minutes(project.whole("MinutesPerDay", 1, 1440).value_or(480));
    const Seconds begin = project.time_of_day("DefaultStartTime").value_or(8h);
    const Seconds end = project.time_of_day("DefaultFinishTime").value_or(begin + worked + 1h);
    return {begin, end > begin ? std::min(end, whole_day) : whole_day, worked};
}

}  // namespace

const Hours& WorkingTime::usual_hours(Date date) const {
    return week[std::chrono::weekday(date).iso_encoding() - 1];
}

const Hours& WorkingTime::hours(Date date) const {
    const auto exception = exceptions.find(date);
    return exception != exceptions.end() ? exception->second : usual_hours(date);
}

Seconds WorkingTime::day_length() const {
    return std::ranges::max(week, {},
                            [&](const Hours& day) {
                                return std::pair(
                                    day.is_off() ? 0 : std::ranges::count(week, day.worked, &Hours::worked),
                                    day.worked);
                            })
        .worked;
}

bool WorkingTime::is_even() const {
    const Seconds length = day_length();
    return std::ranges::all_of(week, [&](const Hours& day) { return day.is_off() || day.worked == length; });
}

Calendar WorkingTime::to_calendar(Date start) const {
    Calendar::Weekdays weekdays{};
    std::ranges::transform(week, weekdays.begin(), [](const Hours& day) { return !day.is_off(); });
    std::vector<Date> holidays;
    for (const auto& [date, day] : exceptions) {
        if (day.is_off() && !usual_hours(date).is_off()) holidays.push_back(date);
    }
    return Calendar(start, weekdays, std::move(holidays));
}

Calendars::Calendars(const Element& project) : default_hours_(read_default_hours(project)) {
    std::optional<std::int64_t> chosen = project.whole("CalendarUID");
    for (const Element& calendar : project.all("Calendars/Calendar")) {
        const auto uid = calendar.whole("UID");
        if (uid) elements_.emplace(*uid, calendar);
        if (!chosen) chosen = uid;
    }
    std::fill_n(of_project_.week.begin(), 5, default_hours_);
    if (const WorkingTime* time = find(chosen)) {
        of_project_ = *time;
    } else if (!elements_.empty()) {
        project.error("the project's <CalendarUID> is that of no <Calendar>");
    }
    if (of_project_.day_length() == 0s) project.error("the project's calendar has no working day");
}

const WorkingTime* Calendars::find(std::optional<std::int64_t> uid) {
    const auto element = uid ? elements_.find(*uid) : elements_.end();
    if (element == elements_.end()) return nullptr;
    const auto [entry, is_new] = read_.try_emplace(element->first);
    auto& time = entry->second;
    if (is_new) time = read(element->second);
    if (time) return &*time;
    element->second.error("the calendar is based on itself");
    return nullptr;
}

WorkingTime Calendars::read(const Element& calendar) {
    WorkingTime time;
    const bool is_base = calendar.flag("IsBaseCalendar").value_or(false);
    if (const WorkingTime* base = is_base ? nullptr : find(calendar.whole("BaseCalendarUID"))) {
        time = *base;
    } else {
        std::fill_n(time.week.begin(), 5, default_hours_);
    }
    for (const Element& day : calendar.all("WeekDays/WeekDay")) {
        day.require("DayType");
        if (const auto type = day.whole("DayType", 0, 7).value_or(0))
            time.week[place_in_week(type)] = read_hours(day);
    }
    for (const Element& work_week : calendar.all("WorkWeeks/WorkWeek")) read_work_week(work_week, time);
    read_exceptions(calendar, time);
    return time;
}

Hours Calendars::read_hours(const Element& day) const {
    const auto shifts = day.all("WorkingTimes/WorkingTime");
    if (!day.flag("DayWorking").value_or(!shifts.empty())) return {};
    Hours hours{.begin = whole_day};
    for (const Element& shift : shifts) {
        const auto from = shift.time_of_day("FromTime");
        const auto to = shift.time_of_day("ToTime");
        if (!from || !to) continue;
        const Seconds end = *to > *from ? *to : *to + whole_day;
        hours = {std::min(hours.begin, *from), std::max(hours.end, std::min(end, whole_day)),
                 hours.worked + end - *from};
    }
    return hours.is_off() ? default_hours_ : hours;
}

/// A work week replaces the usual one for a while, but gives way to every exception.
void Calendars::read_work_week(const Element& work_week, WorkingTime& time) const {
    WorkingTime changed{.week = time.week};
    for (const char* path : {"WeekDays/WeekDay", "WeekDay"}) {
        for (const Element& day : work_week.all(path)) {
            if (const auto type = day.whole("DayType", 1, 7))
                changed.week[place_in_week(*type)] = read_hours(day);
        }
    }
    for (const Date date : days_of_period(work_week)) {
        if (changed.hours(date) != time.usual_hours(date))
            time.exceptions.try_emplace(date, changed.hours(date));
    }
}

void Calendars::read_exceptions(const Element& calendar, WorkingTime& time) const {
    std::vector<std::pair<std::vector<Date>, Hours>> exceptions;
    for (const Element& exception : calendar.all("Exceptions/Exception")) {
        exceptions.emplace_back(days_of_exception(exception), read_hours(exception));
    }
    // Where two fall on one day, the more particular holds.
    std::ranges::stable_sort(exceptions, std::greater(),
                             [](const auto& entry) { return entry.first.size(); });
    for (const Element& day : calendar.all("WeekDays/WeekDay")) {
        if (day.text("DayType") == "0") exceptions.emplace_back(days_of_period(day), read_hours(day));
    }
    for (const auto& [dates, hours] : exceptions) {
        for (const Date date : dates) time.exceptions[date] = hours;
    }
}

Period Clock::start_at(Moment moment) const {
    const Date day = day_of(moment);
    const Hours& hours = time.hours(day);
    return !hours.is_off() && moment >= day + hours.end ? calendar.period_after(day)
                                                        : calendar.period_from(day);
}

Period Clock::finish_at(Moment moment) const {
    const Date day = day_of(moment);
    return moment > day + time.hours(day).begin ? calendar.period_after(day) : calendar.period_from(day);
}

Moment Clock::morning_of(Period period) const {
    const Date day = calendar.date_of(period);
    return day + time.hours(day).begin;
}

Moment Clock::evening_before(Period finish) const {
    const Date day = calendar.date_of(finish - 1);
    return day + time.hours(day).end;
}

}  // namespace matsched::mspdi

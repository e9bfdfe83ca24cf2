#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "formats/mspdi/xml.hpp"
#include "problem/calendar.hpp"

namespace matsched::mspdi {

/// One day's work: when it begins and ends, from midnight, and its length without the breaks.
struct Hours {
    Seconds begin{};
    Seconds end{};
    Seconds worked{};

    bool is_off() const { return worked == Seconds(0); }
    bool operator==(const Hours&) const = default;
};

/// One of Project's calendars, with all that it inherits.
struct WorkingTime {
    /// Monday first.
    std::array<Hours, 7> week;
    std::map<Date, Hours> exceptions;

    const Hours& usual_hours(Date date) const;
    const Hours& hours(Date date) const;
    /// The commonest length of a working day, which is what one period stands for.
    Seconds day_length() const;
    /// Whether all of the week's working days are equally long.
    bool is_even() const;
    /// The whole days of it. A day that is worked only by exception has no place in a Calendar.
    Calendar to_calendar(Date start) const;

    bool operator==(const WorkingTime&) const = default;
};

/// A file's calendars. Each is read when it is first asked for, so one that nothing uses does no harm.
class Calendars {
public:
    explicit Calendars(const Element& project);

    const WorkingTime& of_project() const { return of_project_; }
    /// The calendar that a task or resource names, or null where it names none of the file's.
    const WorkingTime* of(const Element& owner) { return find(owner.whole("CalendarUID")); }

private:
    const WorkingTime* find(std::optional<std::int64_t> uid);
    WorkingTime read(const Element& calendar);
    Hours read_hours(const Element& day) const;
    void read_work_week(const Element& work_week, WorkingTime& time) const;
    void read_exceptions(const Element& calendar, WorkingTime& time) const;

    /// For a working day that gives no times.
    Hours default_hours_;
    std::map<std::int64_t, Element> elements_;
    /// Empty while that calendar is being read, which is how a cycle of base calendars shows.
    std::map<std::int64_t, std::optional<WorkingTime>> read_;
    WorkingTime of_project_;
};

/// Turns Project's moments into periods and back. A moment within a day's working hours claims that
/// whole day: as a start it is the day's beginning, and as a finish its end.
struct Clock {
    const Calendar& calendar;
    const WorkingTime& time;

    Period start_at(Moment moment) const;
    Period finish_at(Moment moment) const;
    /// When work begins in a period.
    Moment morning_of(Period period) const;
    /// When work ends in the period before a finish.
    Moment evening_before(Period finish) const;
};

}  // namespace matsched::mspdi

#include <doctest/doctest.h>

#include <set>

#include "formats/mspdi/recurrence.hpp"
#include "project_xml.hpp"
#include "support/files.hpp"

namespace matsched::test {
namespace {

/// The start and finish of each task that has none under it, straight from the file.
std::vector<std::pair<mspdi::Moment, mspdi::Moment>> shown_dates(const std::filesystem::path& file) {
    Diagnostics diagnostics;
    const mspdi::Document document(file, diagnostics);
    auto tasks = document.root().all("Tasks/Task");
    std::erase_if(tasks, [](const mspdi::Element& task) {
        return task.text("IsNull") == "1" || task.text("UID") == "0";
    });
    std::vector<std::pair<mspdi::Moment, mspdi::Moment>> dates;
    for (std::size_t row = 0; row < tasks.size(); ++row) {
        if (row + 1 < tasks.size() && tasks[row + 1].whole("OutlineLevel") > tasks[row].whole("OutlineLevel"))
            continue;
        dates.emplace_back(tasks[row].moment("Start").value(), tasks[row].moment("Finish").value());
    }
    return dates;
}

/// The activities whose earliest start or finish is on another working day than in the file.
std::set<std::string> activities_on_other_days(const Imported& imported, const std::filesystem::path& file) {
    using namespace std::chrono;
    const Calendar& calendar = imported.instance.calendar.value();
    const auto period_at = [&](mspdi::Moment moment, hours day_over) {
        return calendar.period_from(floor<days>(moment + 24h - day_over));
    };
    const auto dates = shown_dates(file);
    const auto starts = imported.earliest_starts();
    REQUIRE(dates.size() == starts.size());
    std::set<std::string> names;
    for (std::size_t index = 0; index < starts.size(); ++index) {
        const Activity& activity = imported.instance.activities[index];
        if (period_at(dates[index].first, 17h) != starts[index] ||
            period_at(dates[index].second - 1s, 8h) != starts[index] + activity.modes[0].duration) {
            names.insert(activity.name);
        }
    }
    return names;
}

}  // namespace

TEST_CASE("Project XML: every public file opens, and but for splits our earliest dates are its own") {
    const auto folder = public_path("mspdi");
    if (!folder) return;
    std::set<std::string> differing;
    std::size_t activities = 0;
    for (const auto& entry : std::filesystem::directory_iterator(*folder)) {
        CAPTURE(entry.path());
        const auto imported = import_texts({contents_of(entry.path())});
        const auto names = activities_on_other_days(imported, entry.path());
        CHECK(imported.warns("are not those in the file") == !names.empty());
        differing.insert(names.begin(), names.end());
        activities += imported.instance.activities.size();
    }
    CHECK(activities > 80);
    CHECK(differing == std::set<std::string>{"Split Task 1", "Split Task 2"});
}

TEST_CASE("Project XML: public files in whole days draw no warning") {
    for (const char* name :
         {"mspdi/mpxj-task-links-project2019-mspdi.xml", "mspdi/projectlibre-NewProduct.xml"}) {
        CAPTURE(name);
        if (const auto file = public_path(name)) CHECK(import_texts({contents_of(*file)}).warnings.empty());
    }
}

TEST_CASE("Project XML: recurring exceptions fall on the days that Project itself lists") {
    const auto file = public_path("mspdi/mpxj-calendar-recurring-exceptions-project2016-mspdi.xml");
    if (!file) return;
    Diagnostics diagnostics;
    const mspdi::Document document(*file, diagnostics);
    std::set<Date> listed;
    std::set<Date> ours;
    for (const auto& day : document.root().all("Calendars/Calendar/WeekDays/WeekDay")) {
        if (day.text("DayType") != "0") continue;
        for (const Date date : mspdi::days_of_period(day)) listed.insert(date);
    }
    for (const auto& exception : document.root().all("Calendars/Calendar/Exceptions/Exception")) {
        for (const Date date : mspdi::days_of_exception(exception)) ours.insert(date);
    }
    CHECK(listed.size() > 100);
    CHECK(ours == listed);
}

}  // namespace matsched::test

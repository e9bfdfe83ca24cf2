#include "formats/charts.hpp"

#include "formats/files.hpp"
#include "report/page/gantt_svg.hpp"
#include "report/page/page.hpp"

namespace matsched {
namespace {

void write_page(const Path& path, const Instance& instance, const Outcome& outcome, Diagnostics& /*unused*/) {
    replace_file(path, plan_page(instance, outcome));
}

void write_gantt(const Path& path, const Instance& instance, const Outcome& outcome,
                 Diagnostics& /*unused*/) {
    replace_file(path, gantt_svg(instance, outcome.plan.value().schedule));
}

}  // namespace

Format page_format() {
    return {.name = "html",
            .description = "a page with the plan's costs, charts and purchase list",
            .extensions = {".html", ".htm"},
            .write_plan = write_page};
}

Format gantt_format() {
    return {
        .name = "svg", .description = "the Gantt chart", .extensions = {".svg"}, .write_plan = write_gantt};
}

}  // namespace matsched

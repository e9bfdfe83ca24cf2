// Each crew's load against its share, or against the capacity.

class CrewChart extends LevelChart {
  until = plan.extent[1];

  /** A row for each share that is not empty, and one for the whole where the shares do not tell all. */
  rowsOf(resource) {
    const shares = (resource.shares ?? []).map(({ units, load }, index) => {
      return { resource, project: plan.projects[index], level: load, limit: [[0, units]] };
    });
    const given = shares.filter((row) => peakOf(row.limit) > 0);
    const whole = { resource, level: resource.load, limit: resource.capacity };
    return given.length === 0 || resource.capacity.length > 1 ? [whole, ...given] : given;
  }

  /** The activities that work in a row at any time. */
  usersOf({ resource, project }) {
    const uses = (activity) => activity.resources.some((use) => use.thing === resource);
    return (project ?? plan).activities.filter(
      (activity) => activity.finish > activity.start && uses(activity),
    );
  }

  select(search) {
    const finds = (row) => search.names(row.resource) || this.usersOf(row).some((user) => search.names(user));
    return plan.resources.flatMap((resource) => this.rowsOf(resource)).filter(finds);
  }

  caption(search) {
    return search.tally(
      new Set(this.rows.map((row) => row.resource)).size,
      plan.resources.length,
      "resource",
    );
  }

  heading() {
    return chartHeading("Crew or machine", "Share", "Peak", "Busy");
  }

  label({ resource, project }) {
    return [describedName(resource), project ? nameOf(project) : resource.shares ? "all projects" : "shared"];
  }

  figures({ resource, project, level, limit }) {
    const [first, last] = project ? [project.start, project.finish] : [plan.extent[0], plan.last];
    const available = areaOf(limit, first, last);
    const share = numberText(peakOf(limit)) + (project ? `/${numberText(peakOf(resource.capacity))}` : "");
    return [
      share,
      numberText(peakOf(level)),
      available > 0 && percentText(areaOf(level, first, last) / available),
    ];
  }

  describe(row) {
    const [load, limit] = this.reading(row);
    const holders = this.usersOf(row).filter(
      ({ start, finish }) => start <= this.period && this.period < finish + row.resource.turnaround,
    );
    const holder = (activity) => [fullName(activity), activity.finish <= this.period && " (turnaround)"];
    return {
      title: [nameOf(row.resource), row.project && [" for ", nameOf(row.project)]],
      facts: [
        ["When", momentText(this.period)],
        ["Load", `${load} of ${limit}`],
        ["Work", listed(holders, holder)],
      ],
    };
  }
}

// Charts of a level over time against a limit: crews' loads, materials' stocks and the store's fill.
// A level is a list of steps [from, level], the first at period 0.

const stepAt = (steps, time) =>
  Math.max(
    1,
    firstWhere(0, steps.length, (index) => steps[index][0] > time),
  ) - 1;
const levelAt = (steps, time) => steps[stepAt(steps, time)][1];
const peakOf = (steps) => steps.reduce((peak, [, level]) => Math.max(peak, level), 0);

/** The sum of a level over the periods from `first` to just before `last`. */
function areaOf(steps, first, last) {
  return steps.reduce((sum, [from, level], index) => {
    const to = Math.min(last, steps[index + 1]?.[0] ?? last);
    return sum + level * Math.max(0, to - Math.max(first, from));
  }, 0);
}

/** A row has `level`, and `limit` unless there is none. A subclass gives `label` and `figures`. */
class LevelChart extends Pane {
  rowHeight = 48;
  headroom = 8;
  /** The period that the details are about. */
  period = plan.extent[0];
  /** The time at which the levels stop. */
  until = plan.end + 1;

  /** Shapes to draw over a row's level. */
  marks() {}

  outline(steps, yOf) {
    const end = Math.min(this.until, timescale.to);
    if (end <= timescale.from) return "M0 0";
    const [[, opening], ...changes] = steps.slice(stepAt(steps, timescale.from), stepAt(steps, end) + 1);
    const corners = changes.map(([from, level]) => `H${timescale.xOf(from)}V${yOf(level)}`);
    return `M0 ${yOf(opening)}${corners.join("")}H${timescale.xOf(end)}`;
  }

  drawRow(row) {
    const ground = this.rowHeight - 4;
    const top = Math.max(peakOf(row.level), peakOf(row.limit ?? [])) || 1;
    const yOf = (level) => Math.round(ground - ((ground - this.headroom) * level) / top) + 0.5;
    const outline = this.outline(row.level, yOf);
    const track = timescale.track(
      this.rowHeight,
      path("area", `${outline}V${ground}H0z`),
      path("outline", outline),
      row.limit && path("limit", this.outline(row.limit, yOf)),
      this.marks(row),
    );
    const [name, note] = this.label(row);
    const cells = chartCells([name, html("small", {}, note)], this.figures(row), track);
    return html("tr", { class: "level", style: row.project?.style ?? "" }, cells);
  }

  mark(row) {
    this.drawCursor(row && `M${timescale.xOf(this.period + 0.5) + 0.5} 0v${this.rowHeight}`);
  }

  pointAt(time) {
    this.period = Math.min(Math.floor(time), this.until - 1);
  }

  focusTime() {
    return this.period;
  }

  /** The periods in which something happens in a row. */
  events(row) {
    return [...row.level, ...(row.limit ?? [])].map(([from]) => from);
  }

  step(direction) {
    if (this.rows.length === 0) return;
    const ahead = this.events(this.rows[this.current])
      .filter((period) => period >= timescale.first && period < Math.min(this.until, timescale.last))
      .filter((period) => Math.sign(period - this.period) === direction)
      .sort((one, other) => direction * (one - other));
    this.period = ahead[0] ?? this.period;
    this.moveTo(this.current);
  }

  /** The level in the current period, and the limit then. */
  reading({ level, limit }) {
    return [level, limit].map((steps) => steps && numberText(levelAt(steps, this.period)));
  }
}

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

class StockChart extends LevelChart {
  rowHeight = 56;
  headroom = 18;

  select(search) {
    return plan.materials
      .filter((material) => search.findsMaterial(material))
      .map((material) => ({
        material,
        level: material.stock,
        limit: peakOf(material.floor) > 0 ? material.floor : null,
      }));
  }

  caption(search) {
    return search.tally(this.rows.length, plan.materials.length, "material");
  }

  heading() {
    return chartHeading("Material", "Orders", "Safety", "Peak");
  }

  label({ material }) {
    return [nameOf(material), material.description];
  }

  figures({ material, level }) {
    return [material.orders.length, material.safety, peakOf(level)].map(numberText);
  }

  marks({ material: { orders, deliveries } }) {
    const pointer = (time) => `M${timescale.xOf(time) - 3.5} 7.5h7l-3.5 6z`;
    const shapes = orders.map(({ placed, arrives }) => {
      return `M${timescale.xOf(placed)} 7.5H${timescale.xOf(arrives)}${pointer(arrives)}`;
    });
    const quantities = orders.map(({ arrives, quantity }, index) => {
      const [x, text] = [timescale.xOf(arrives) + 6, numberText(quantity)];
      const next = index + 1 < orders.length ? timescale.xOf(orders[index + 1].placed) : Infinity;
      return x + 6 * text.length < next && svg("text", { class: "order", x, y: 13 }, text);
    });
    return [
      path("order", shapes.join("")),
      path(
        "delivery",
        deliveries
          .filter(([at]) => at < this.until)
          .map(([at]) => pointer(at))
          .join(""),
      ),
      // Among many orders, the few quantities that fit would only be clutter.
      quantities.filter(Boolean).length >= 0.8 * orders.length && quantities,
    ];
  }

  events(row) {
    return [...super.events(row), ...row.material.orders.flatMap((order) => [order.placed, order.arrives])];
  }

  describe(row) {
    const { material } = row;
    const [stock, floor] = this.reading(row);
    const now = (items, timeOf) => items.filter((item) => timeOf(item) === this.period);
    const placing = (order) => `${numberText(order.quantity)}, to arrive ${startText(order.arrives, true)}`;
    const taking = ({ thing, amount }) => [`${numberText(amount)} by `, fullName(thing)];
    return {
      title: [nameOf(material), " ", material.description],
      facts: [
        ["When", momentText(this.period)],
        ["Closing stock", stock],
        ["Safety level", floor],
        [
          "Order",
          listed(
            now(material.orders, (order) => order.placed),
            placing,
          ),
        ],
        [
          "Arrives",
          listed(
            now(material.orders, (order) => order.arrives),
            (order) => numberText(order.quantity),
          ),
        ],
        [
          "Open delivery",
          listed(
            now(material.deliveries, ([at]) => at),
            ([, quantity]) => numberText(quantity),
          ),
        ],
        [
          "Taken",
          listed(
            now(material.users, (use) => use.thing.start),
            taking,
          ),
        ],
      ],
    };
  }
}

class StoreChart extends LevelChart {
  rowHeight = 96;

  select() {
    return [{ level: plan.store, limit: plan.storage === null ? null : [[0, plan.storage]] }];
  }

  caption() {
    return plan.storage ? `${percentText(peakOf(plan.store) / plan.storage)} full at its peak` : "";
  }

  heading() {
    return chartHeading("Space", "Limit", "Average", "Peak");
  }

  label() {
    return ["All materials"];
  }

  figures({ level }) {
    const average = Math.round(areaOf(level, 0, this.until) / this.until);
    return [
      plan.storage === null ? "none" : numberText(plan.storage),
      numberText(average),
      numberText(peakOf(level)),
    ];
  }

  describe(row) {
    const [taken, limit] = this.reading(row);
    return {
      title: "Store",
      facts: [
        ["When", momentText(this.period)],
        ["Space taken", taken],
        ["Limit", limit],
      ],
    };
  }
}

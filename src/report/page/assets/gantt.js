// The Gantt chart: a row for each project, and below it one for each of its activities.

class Gantt extends Pane {
  rowHeight = 24;
  folded = new Set();

  constructor() {
    super("#schedule");
    this.box.addEventListener("click", (event) => {
      if (!event.target.closest(".track")) this.fold(this.indexOf(event.target));
    });
    this.box.addEventListener("keydown", (event) => event.key === "Enter" && this.fold(this.current));
    find("#show-links").addEventListener("change", () => this.draw());
    find("#by-start").addEventListener("change", () => this.refresh());
  }

  refresh() {
    const { scrollTop } = this.box;
    this.filter(this.search);
    this.draw();
    this.box.scrollTop = scrollTop;
  }

  fold(index) {
    const row = this.rows[index];
    if (!row?.activities) return;
    if (!this.folded.delete(row)) this.folded.add(row);
    this.refresh();
    this.moveTo(index);
  }

  /** Goes to an activity, zoomed in far enough to read its neighbours. */
  reveal(activity) {
    if (this.folded.delete(activity.project)) this.refresh();
    timescale.zoom(Math.max(1, timescale.span / Math.max(60, 3 * (activity.finish - activity.start))), 0);
    timescale.moveTo(activity.start - timescale.span / 3);
    drawCharts();
    this.box.scrollTop = this.indices.get(activity) * this.rowHeight - this.box.clientHeight / 3;
    this.section.scrollIntoView();
    this.box.focus({ preventScroll: true });
    this.moveTo(this.indices.get(activity));
  }

  select(search) {
    // A new search must not find what a fold then hides.
    if (search !== this.selectedBy) this.folded.clear();
    this.selectedBy = search;
    this.found = 0;
    const rows = plan.projects.flatMap((project) => {
      const activities = project.activities.filter((activity) => search.findsActivity(activity));
      this.found += activities.length;
      if (find("#by-start").checked) activities.sort((one, other) => one.start - other.start);
      if (activities.length === 0 && !search.names(project)) return [];
      return this.folded.has(project) ? [project] : [project, ...activities];
    });
    this.indices = new Map(rows.map((row, index) => [row, index]));
    this.links = rows.flatMap((row) => row.after ?? []).filter((link) => this.indices.has(link.from));
    this.section.classList.toggle("crowded", this.links.length > 100);
    return rows;
  }

  caption(search) {
    return search.tally(this.found, plan.activities.length, "activity", "activities");
  }

  heading() {
    return chartHeading("Activity", "Mode", "Start", "Finish");
  }

  focusTime(row) {
    return row.start;
  }

  /** Those of `links` that touch the rows from `first` to `last`. */
  crossing(links, first, last) {
    return links.filter((link) => {
      const [from, to] = [this.indices.get(link.from), this.indices.get(link.to)];
      return Math.min(from, to) <= last && Math.max(from, to) >= first;
    });
  }

  /** Each row draws its own piece of a link, so that a page may break between any two rows. */
  linkPieces(links, index) {
    const middle = this.rowHeight / 2;
    const pieces = this.crossing(links, index, index).map(({ from, to, type }) => {
      const inset = Math.min(5, Math.floor((timescale.xOf(to.finish) - timescale.xOf(to.start)) / 2));
      const x = 0.5 + (type[1] === "F" ? timescale.xOf(to.finish) - inset : timescale.xOf(to.start) + inset);
      const down = Math.sign(this.indices.get(to) - this.indices.get(from));
      if (this.rows[index] === from) {
        return `M${timescale.xOf(type[0] === "F" ? from.finish : from.start)} ${middle + 0.5}H${x}v${down * (middle + 1)}`;
      }
      if (this.rows[index] !== to) return `M${x} 0v${this.rowHeight}`;
      return `M${x} ${middle - down * middle}V${middle - down * 7}m-3 ${-4 * down}l3 ${4 * down}l3 ${-4 * down}`;
    });
    return pieces.join("");
  }

  drawBlock(block) {
    const shown = find("#show-links").checked ? this.links : [];
    this.blockLinks = this.crossing(shown, block.first, block.first + block.rows.length - 1);
    super.drawBlock(block);
  }

  mark(row) {
    const own = this.links.filter((link) => link.from === row || link.to === row);
    for (const { body, first } of this.blocks.filter((block) => block.drawn)) {
      body.querySelectorAll(".lit").forEach((lit, offset) => {
        const pieces = this.linkPieces(own, first + offset);
        if (pieces !== lit.getAttribute("d")) lit.setAttribute("d", pieces);
      });
    }
  }

  drawRow(row, index) {
    const project = row.project ?? row;
    const track = timescale.track(
      this.rowHeight,
      path("link", this.linkPieces(this.blockLinks, index)),
      path("link lit", ""),
      row.was && path("was", `M${timescale.xOf(row.was.start) + 0.5} 4V22H${timescale.xOf(row.start)}`),
      row === project ? this.projectBar(project) : this.activityBar(row),
      timescale.upright("due", project.due, this.rowHeight),
      [row.deadline, project.deadline].map((time) => timescale.upright("deadline", time, this.rowHeight)),
    );
    const figures = [row.modes > 1 && `${row.mode} of ${row.modes}`, startText(row.start), finishText(row)];
    const kind = row !== project ? "activity" : this.folded.has(row) ? "project folded" : "project";
    return html("tr", { class: kind, style: project.style }, chartCells(describedName(row), figures, track));
  }

  projectBar({ start, finish, due }) {
    const x = timescale.xOf(start);
    const bar = svg("rect", { class: "bar", x, y: 17, width: timescale.xOf(finish) - x, height: 4, rx: 2 });
    if (due === null) return bar;
    const dueX = clamp(timescale.xOf(due), 0, timescale.width);
    const label = `${due < timescale.from ? "← " : ""}due ${endText(due)}${due > timescale.to ? " →" : ""}`;
    const place = dueX > timescale.width / 2 ? { x: dueX - 5, "text-anchor": "end" } : { x: dueX + 5 };
    return [bar, svg("text", { class: "due", y: 12, ...place }, label)];
  }

  activityBar({ name, description, start, finish }) {
    const x = timescale.xOf(start);
    if (finish === start) return path("bar", `M${x} 5l7 7-7 7-7-7z`);
    const width = Math.max(2, timescale.xOf(finish) - x);
    const label = description || name;
    const left = Math.max(0, x) + 6;
    // Most scripts beyond the European ones are twice as wide.
    const fits = left + 6.5 * label.replace(/[^\0-\u052f]/g, "--").length < x + width;
    return [
      svg("rect", { class: "bar", x, y: 4, width, height: 16, rx: 3 }),
      fits && svg("text", { class: "inside", x: left, y: 16 }, label),
    ];
  }

  describe(row) {
    const times = [
      ["Start", startText(row.start, true)],
      ["Finish", finishText(row, true)],
      ["Length", row.finish > row.start ? lengthText(row.finish - row.start) : "none: a milestone"],
      ["Deadline", row.deadline !== null && endText(row.deadline, true)],
    ];
    const title = [row.project ? fullName(row) : nameOf(row), " ", row.description];
    if (row.project) return { title, facts: [...times, ...this.activityFacts(row)] };
    return {
      title,
      facts: [...times, ["Due", row.due !== null && `${endText(row.due, true)}, ${punctualityText(row)}`]],
    };
  }

  activityFacts(activity) {
    const use = ({ thing, amount }) => [`${numberText(amount)}\u00a0×\u00a0`, nameOf(thing)];
    const link = ({ from, type, lag }) => [
      from.project === activity.project ? nameOf(from) : fullName(from),
      (type !== "FS" || lag !== 0) && ` ${type}${lag > 0 ? "+" : ""}${lag || ""}`,
    ];
    return [
      ["Progress", progressText(activity)],
      ["Moved", movedText(activity)],
      ["Pinned", activity.pinned && "to this start"],
      [
        "Mode",
        `${activity.modes > 1 ? `${activity.mode} of ${activity.modes} ` : ""}${activity.modeDescription}`,
      ],
      ["Mode cost", activity.cost !== "0" && moneyText(activity.cost)],
      ["Crews", listed(activity.resources, use)],
      ["Materials", listed(activity.materials, use)],
      ["After", listed(activity.after, link)],
      ["Why not earlier", activity.reason],
    ];
  }
}

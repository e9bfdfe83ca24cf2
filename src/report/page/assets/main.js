// Puts the page together, and connects the controls that act on all of it.

/** The width of a chart's track on landscape A4 or Letter paper, near enough. */
const PRINTED_TRACK_WIDTH = 600;
const ZOOM_STEP = 1.6;

charts.push(new Gantt(), new CrewChart("#crews"), new StockChart("#stock"), new StoreChart("#store"));
const purchases = new PurchaseList("#purchases");
const panes = [...charts, purchases];

function hideEmptySections() {
  const { resources, materials } = plan;
  for (const [id, things] of Object.entries({ crews: resources, stock: materials, store: materials, purchases: materials })) {
    find(`#${id}`).hidden = find(`nav [href="#${id}"]`).hidden = things.length === 0;
  }
}

function applySearch() {
  const search = new Search(find("#search").value);
  details.hide();
  for (const pane of panes) pane.filter(search);
  drawCharts();
  purchases.draw();
}

let frameRequested = false;

/** Draws once a frame, however many events ask for it. */
function drawSoon() {
  if (frameRequested) return;
  frameRequested = true;
  requestAnimationFrame(() => {
    frameRequested = false;
    drawCharts();
  });
}

/** Zooms about the row that the user is on, if there is one. */
function zoom(factor) {
  const chart = charts.find((candidate) => candidate.active);
  const time = chart?.focusTime(chart.rows[chart.current]) ?? timescale.timeAt(0.5);
  timescale.zoom(factor, clamp((time - timescale.from) / timescale.span, 0, 1));
  drawCharts();
}

function connectToolbar() {
  const pan = find("#pan");
  find("#search").addEventListener("input", applySearch);
  find("#zoom-in").addEventListener("click", () => zoom(ZOOM_STEP));
  find("#zoom-out").addEventListener("click", () => zoom(1 / ZOOM_STEP));
  find("#zoom-fit").addEventListener("click", () => zoom(0));
  find("#print").addEventListener("click", () => print());
  pan.addEventListener("input", () => {
    timescale.moveTo(timescale.first + (timescale.slack * pan.value) / pan.max);
    drawSoon();
  });
}

function onShortcut(event) {
  if (event.target === find("#search") || event.ctrlKey || event.metaKey || event.altKey) return;
  const factors = { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP, 0: 0 };
  if (event.key === "/") find("#search").select();
  else if (event.key in factors) zoom(factors[event.key]);
  else return;
  event.preventDefault();
}

function onWheel(chart, event) {
  const { left, width } = chart.trackBounds();
  if (event.ctrlKey) {
    timescale.zoom(Math.exp(-event.deltaY / 250), clamp((event.clientX - left) / width, 0, 1));
  } else if (Math.abs(event.deltaX) > Math.abs(event.deltaY) && timescale.slack > 0) {
    timescale.moveTo(timescale.timeAt(event.deltaX / width));
  } else {
    return details.hide();
  }
  event.preventDefault();
  drawSoon();
}

function connectDragging(chart) {
  let grip = null;
  chart.box.addEventListener("pointerdown", (event) => {
    grip = event.target.closest(".track") && timescale.slack > 0 ? { x: event.clientX, from: timescale.from } : null;
  });
  chart.box.addEventListener("pointermove", (event) => {
    if (!event.buttons) grip = null;
    if (!grip) return;
    // The row under the pointer is about to be replaced, so the pane takes over the gesture.
    chart.box.setPointerCapture(event.pointerId);
    timescale.moveTo(grip.from + ((grip.x - event.clientX) / timescale.width) * timescale.span);
    drawSoon();
  });
}

function connectWindow() {
  addEventListener("keydown", onShortcut);
  addEventListener("resize", () => matchMedia("print").matches || drawSoon());
  addEventListener("beforeprint", () => {
    timescale.layOut(PRINTED_TRACK_WIDTH);
    for (const pane of panes) pane.draw(true);
  });
  addEventListener("afterprint", () => {
    drawSoon();
    purchases.draw();
  });
}

drawHeader();
drawCost();
drawProjects();
hideEmptySections();
timescale.layOut(PRINTED_TRACK_WIDTH);
applySearch();
connectToolbar();
connectWindow();
for (const chart of charts) {
  chart.box.addEventListener("wheel", (event) => onWheel(chart, event), { passive: false });
  connectDragging(chart);
}

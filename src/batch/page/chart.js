// Step charts as SVG. All styling is in attributes, so that a saved figure stands alone.

const WIDTH = 480;
const FRAME = { left: 70, right: 456, top: 10, bottom: 250 };
const LEGEND_TOP = FRAME.bottom + 62;
// Okabe and Ito's colours suit colour-blind readers, and the dashes survive printing in grey.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const DASHES = ["none", "7 3", "2 2.5", "9 3 2 3", "4 4"];
const REFERENCE_PEN = { stroke: "#777", "stroke-width": 1, "stroke-dasharray": "1 2" };

function penOf(index) {
  return {
    stroke: COLOURS[index % COLOURS.length],
    "stroke-width": 1.8,
    "stroke-dasharray": DASHES[index % DASHES.length],
  };
}

function draw(parent, tag, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

function spell(value) {
  return value.toLocaleString("en", { maximumFractionDigits: 6 }).replace(/^-0$/, "0").replace("-", "−");
}

function rangeOf(values) {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** An axis has a title, ticks from its start to its end, and `share`, which places a value from 0 to 1. */
function linearAxis(title, values) {
  const [least, most] = rangeOf(values);
  const span = most - least || Math.abs(most) / 100 || 1;
  const power = 10 ** Math.floor(Math.log10(span / 6));
  const step = power * [1, 2, 5, 10].find((factor) => span / (factor * power) <= 6);
  const first = Math.floor(least / step);
  const last = Math.max(Math.ceil(most / step), first + 1);
  const ticks = Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
  return { title, ticks, share: (value) => (value / step - first) / (last - first) };
}

function logarithmicAxis(title, values, base) {
  const exponent = (value) => Math.log(value) / Math.log(base);
  const [least, most] = rangeOf(values).map((value) => Number(exponent(value).toFixed(9)));
  const first = Math.floor(least);
  const stride = Math.max(1, Math.ceil((most - first) / 7));
  const count = Math.max(1, Math.ceil((most - first) / stride));
  const ticks = Array.from({ length: count + 1 }, (_, index) => base ** (first + index * stride));
  return { title, ticks, share: (value) => (exponent(value) - first) / (count * stride) };
}

// The margin keeps a curve at an end of the vertical axis clear of the frame.
const placeX = (axis, value) => +(FRAME.left + axis.share(value) * (FRAME.right - FRAME.left)).toFixed(2);
const placeY = (axis, value) => +(FRAME.bottom - 6 - axis.share(value) * (FRAME.bottom - FRAME.top - 12)).toFixed(2);

function drawAxes(svg, x, y) {
  const { left, right, top, bottom } = FRAME;
  for (const tick of x.ticks) {
    draw(svg, "path", { d: `M${placeX(x, tick)} ${top}V${bottom}`, stroke: "#e6e6e6" });
    draw(svg, "text", { x: placeX(x, tick), y: bottom + 17, "text-anchor": "middle" }, spell(tick));
  }
  // Long amounts are set smaller, to stay clear of the axis's title.
  const letters = Math.max(...y.ticks.map((tick) => spell(tick).length));
  const size = Math.min(12, 88 / letters);
  for (const tick of y.ticks) {
    draw(svg, "path", { d: `M${left} ${placeY(y, tick)}H${right}`, stroke: "#e6e6e6" });
    draw(svg, "text", { x: left - 6, y: placeY(y, tick) + 4, "text-anchor": "end", "font-size": size }, spell(tick));
  }
  draw(svg, "path", { d: `M${left} ${top}H${right}V${bottom}H${left}Z`, fill: "none", stroke: "#222" });
  const title = { "text-anchor": "middle", "font-size": 13 };
  draw(svg, "text", { ...title, x: (left + right) / 2, y: bottom + 37 }, x.title);
  const beside = Math.max(12, left - 18 - 6.5 * letters);
  draw(svg, "text", { ...title, transform: `translate(${beside} ${(top + bottom) / 2}) rotate(-90)` }, y.title);
}

/** Each point holds until the next, and the last until `end`. */
function drawCurve(svg, x, y, { name, pen, points, end, dot }) {
  const [first, ...rest] = points.map(([along, up]) => [placeX(x, along), placeY(y, up)]);
  const steps = rest.map(([along, up]) => `H${along}V${up}`).join("");
  const path = { class: "curve", d: `M${first.join(" ")}${steps}H${placeX(x, end)}`, fill: "none", ...pen };
  draw(draw(svg, "path", path), "title", {}, name);
  const tip = { cx: placeX(x, end), cy: placeY(y, points.at(-1)[1]), r: 3.5 };
  if (dot) draw(svg, "circle", { ...tip, class: "proof", fill: pen.stroke });
  // A run that stops at its first plan has a curve of no length.
  else if (tip.cx - first[0] < 4) draw(svg, "circle", { ...tip, r: 2.5, fill: "#fff", stroke: pen.stroke });
}

/** Returns the height that the figure needs with it. */
function drawLegend(svg, curves) {
  let [x, y] = [FRAME.left, LEGEND_TOP];
  for (const [name, pen] of new Map(curves.map((curve) => [curve.name, curve.pen]))) {
    const label = draw(svg, "text", { class: "legend" }, name);
    const width = 32 + label.getComputedTextLength();
    if (x > FRAME.left && x + width > WIDTH) [x, y] = [FRAME.left, y + 18];
    draw(svg, "path", { d: `M${x} ${y - 4}h27`, ...pen });
    label.setAttribute("x", x + 32);
    label.setAttribute("y", y);
    x += width + 16;
  }
  return y + 8;
}

/** Fills a <figure> with the chart, or with the words `absent` where there is no chart. */
function drawChart(figure, chart, absent) {
  const plot = figure.querySelector(".plot");
  plot.replaceChildren();
  const svg = draw(plot, "svg", { role: "img", "font-family": "Helvetica, Arial, sans-serif", "font-size": 12 });
  svg.setAttribute("aria-label", chart ? `${chart.y.title} against ${chart.x.title}` : absent);
  if (chart) {
    drawAxes(svg, chart.x, chart.y);
    for (const curve of chart.curves) drawCurve(svg, chart.x, chart.y, curve);
  } else {
    draw(svg, "text", { x: WIDTH / 2, y: FRAME.bottom / 2, "text-anchor": "middle", fill: "#666" }, absent);
  }
  svg.setAttribute("viewBox", `0 0 ${WIDTH} ${drawLegend(svg, chart?.curves ?? [])}`);
  const source = new XMLSerializer().serializeToString(svg);
  figure.querySelector("a").href = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(source)}`;
}

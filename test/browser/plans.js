// Instances for the plan page's tests, and how they become pages.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { matsched, scratchFolder } from "./support.js";

/** Solves an instance, given as a path or an object. Returns the plan and the paths of its page and chart. */
export function solved(instance, ...options) {
  const folder = scratchFolder();
  const [input, json, html, svg] = ["in.json", "plan.json", "plan.html", "plan.svg"].map((name) =>
    join(folder, name),
  );
  if (typeof instance !== "string") writeFileSync(input, JSON.stringify(instance));
  const path = typeof instance === "string" ? instance : input;
  matsched("solve", path, "-p", "1", ...options, "-o", json, "-o", html, "-o", svg);
  return { html, svg, plan: JSON.parse(readFileSync(json, "utf8")) };
}

/** The text of each cell of each row that a selector finds. */
export function rowsOf(page, selector) {
  return page.$$eval(selector, (rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
}

/** Small and pinned, so that there is one best plan. Periods 4 on follow Easter. */
export const workshop = {
  name: "workshop",
  storage: 50,
  calendar: { start: "2027-03-22", holidays: ["2027-03-26", "2027-03-29"] },
  resources: [
    { name: "Welders", capacity: 3 },
    {
      name: "Booth",
      capacity: 1,
      policy: "shared",
      turnaround: 1,
      capacity_changes: [{ from: 12, capacity: 2 }],
    },
  ],
  materials: [
    {
      name: "Cable",
      price: 400.5,
      order_cost: 100,
      holding_cost: 1,
      lead_time: 1,
      safety_stock: 1,
      initial_stock: 1,
    },
    { name: "Paint", orderable: false, space: 4, deliveries: [{ arrives: 5, quantity: 6 }] },
  ],
  projects: [
    {
      name: "Tram",
      due: 6,
      penalty: 50,
      activities: [
        {
          name: "frame",
          description: "Châssis",
          fixed: { start: 2, mode: 2 },
          modes: [
            { duration: 5 },
            { duration: 3, cost: 90, resources: { Welders: 3 }, materials: { Cable: 2.5 } },
          ],
        },
        {
          name: "wiring",
          fixed: { start: 4 },
          after: [{ activity: "frame", type: "SS", lag: 2 }],
          modes: [{ duration: 4, materials: { Cable: 4 } }],
        },
      ],
    },
    {
      name: "Bus",
      due: 15,
      bonus: 10,
      activities: [
        {
          name: "coat",
          fixed: { start: 8 },
          after: [{ project: "Tram", activity: "wiring" }],
          modes: [{ duration: 2, resources: { Booth: 1 }, materials: { Paint: 6 } }],
        },
        { name: "handover", fixed: { start: 12 }, deadline: 14, after: ["coat"], modes: [{ duration: 0 }] },
      ],
    },
  ],
};

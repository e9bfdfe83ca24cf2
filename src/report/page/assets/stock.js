// Each material's stock with its orders, and the space that all of it takes.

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

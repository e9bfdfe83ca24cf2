// The purchase list, in the order in which its orders must be placed.

class PurchaseList extends Pane {
  rowHeight = 26;

  select(search) {
    return plan.orders.filter((order) => search.findsOrder(order));
  }

  caption(search) {
    const value = this.rows.reduce((sum, order) => sum + BigInt(order.value), 0n);
    return `${search.tally(this.rows.length, plan.orders.length, "order")}, worth ${moneyText(value)}`;
  }

  cells(tag, values) {
    const styles = ["date", "material", "number", "date arrival", "number", "serves"];
    return values.map((value, column) => html(tag, { class: styles[column] }, value));
  }

  heading() {
    return this.cells("th", ["Order by", "Material", "Quantity", "Arrives", "Value", "Serves"]);
  }

  drawRow({ placed, material, quantity, arrives, value, serves }) {
    const cells = this.cells("td", [
      [startText(placed, true), isPast(placed) && html("span", { class: "good", title: "placed" }, " ✓")],
      describedName(material),
      numberText(quantity),
      startText(arrives, true),
      moneyText(value),
      serves.length ? listed(serves, (serving) => fullName(serving.thing), Infinity) : "stock",
    ]);
    return html("tr", { class: "purchase" }, cells);
  }

  step(direction) {
    this.box.scrollLeft += 80 * direction;
  }

  describe({ placed, material, quantity, arrives, value, serves, combined, separate }) {
    return {
      title: [nameOf(material), " ", material.description],
      facts: [
        [isPast(placed) ? "Placed" : "Order by", momentText(placed)],
        ["Arrives", momentText(arrives)],
        ["Value", `${numberText(quantity)} × ${moneyText(material.price)} = ${moneyText(value)}`],
        ["Order cost", moneyText(material.orderCost)],
        ["Serves", listed(serves, ({ thing, amount }) => [fullName(thing), ` (${numberText(amount)})`], 30)],
        ["Why one order", combined],
        ["Why its own", separate],
      ],
    };
  }
}

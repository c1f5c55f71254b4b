// What two kinds of soil keep of one order, and how much of it another order still follows.

import { h } from "../views/dom.js";
import { orderStrip, sharedOrder } from "../views/shop_order.js";

// The [row, job] cells that an order passes. A path's row is the job before.
const CELLS = {
  position: (order) => order.map((job, position) => [position, job]),
  path: (order) => order.slice(1).map((job, before) => [order[before], job]),
};

export function memories(context, { instance: { jobs } }) {
  const { t, palette } = context;
  const shared = sharedOrder(context, "memory", jobs.length);
  const carvedBy = jobs.map((_, job) => job);

  function soil(kind) {
    const rows =
      kind === "path"
        ? jobs
        : jobs.map((_, position) => t("other_problems.memory.view.place", { place: position + 1 }));
    const cells = rows.map((_, row) =>
      jobs.map((_, job) => h("td", { class: kind === "path" && row === job ? "none" : "bank" })),
    );
    const carved = CELLS[kind](carvedBy).map(([row, job]) => cells[row][job]);
    for (const cell of carved) cell.className = "carved";
    const count = h("output", { class: "large", "data-readout": kind });
    shared.watch((order) => {
      const passed = CELLS[kind](order).map(([row, job]) => cells[row][job]);
      for (const cell of cells.flat()) cell.textContent = passed.includes(cell) ? "●" : "";
      const kept = passed.filter((cell) => carved.includes(cell)).length;
      count.value = t("other_problems.memory.view.kept", { kept, count: carved.length });
    });
    const table = h(
      "table",
      { class: "grid", style: `--carved: ${palette.soil[0]}; --bank: ${palette.soil[2]}; --ink: ${palette.ink}` },
      h(
        "tr",
        {},
        h("td"),
        jobs.map((name) => h("th", { scope: "col" }, name)),
      ),
      rows.map((name, row) => h("tr", {}, h("th", { scope: "row" }, kind === "path" ? `${name} →` : name), cells[row])),
    );
    return h("div", { class: "card stack" }, h("h3", {}, t(`other_problems.memory.view.${kind}`)), table, count);
  }

  const moral = h("p", { role: "status" });
  shared.watch((order) => {
    moral.textContent = String(order) === String(carvedBy) ? "" : t("other_problems.memory.view.moral");
  });
  return [orderStrip(context, { jobs }, shared), h("div", { class: "columns" }, Object.keys(CELLS).map(soil)), moral];
}

// A table as it came, with a menu for the role of each row and column. The server keeps the roles.

import { h } from "../views/dom.js";
import { view } from "../views/view.js";

// A cell takes the first of these that its row or its column has.
const STRONGEST_FIRST = ["left_out", "names", "due_dates", "times"];

export default view((root, first, { t, setTriggerValue }) => {
  const frame = h("div", { class: "frame", "data-unstored": true });
  root.append(frame);
  let changes = [];

  function head(table, axis, line) {
    if (!line) return h("th", {}, "…");
    const onchange = ({ target }) => {
      changes.push([axis, line.number, target.value]); // with those that the server has not answered yet
      setTriggerValue("roles", { table, roles: [...changes] });
    };
    const label = t(`your_data.table.${axis}`, { number: line.label });
    const options = line.options.map((role) =>
      h("option", { value: role, selected: role === line.role }, t(`your_data.role.${role}`)),
    );
    return h(
      "th",
      { scope: axis === "row" ? "row" : "col", class: line.doubted && "doubted" },
      h("span", { class: "muted number" }, line.label),
      h("select", { class: line.role, "aria-label": label, onchange }, options),
    );
  }

  function cell(row, column, words) {
    const role = STRONGEST_FIRST.find((each) => row?.role === each || column?.role === each);
    return h("td", { class: `${role ?? ""}${row?.doubted || column?.doubted ? " doubted" : ""}` }, words);
  }

  function show({ table, rowsAre, rows, columns, cells }) {
    const focused = root.getRootNode().activeElement?.getAttribute("aria-label");
    const { scrollLeft, scrollTop } = frame;
    changes = [];
    const top = h(
      "tr",
      {},
      h("th", { class: "corner" }, t(`your_data.table.${rowsAre}`)),
      columns.map((column) => head(table, "column", column)),
    );
    const body = rows.map((row, at) =>
      h(
        "tr",
        {},
        head(table, "row", row),
        columns.map((column, across) => cell(row, column, cells[at][across])),
      ),
    );
    frame.replaceChildren(h("table", {}, h("thead", {}, top), h("tbody", {}, body)));
    frame.scrollTo(scrollLeft, scrollTop);
    const menus = Array.from(frame.querySelectorAll("select"));
    menus.find((menu) => menu.getAttribute("aria-label") === focused)?.focus({ preventScroll: true });
  }

  show(first);
  return show;
});

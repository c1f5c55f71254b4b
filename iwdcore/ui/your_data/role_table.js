// A table as it came, with buttons for the role of each row and column. The server keeps the roles.

import { h } from "../views/dom.js";
import { view } from "../views/view.js";

const ROLES = ["names", "times", "due_dates", "left_out"];
// A cell takes the first of these that its row or its column has.
const STRONGEST_FIRST = ["left_out", "names", "due_dates", "times"];

export default view((root, first, { t, setTriggerValue }) => {
  const frame = h("div", { class: "frame", "data-unstored": true });
  const mark = (role) => t(`your_data.mark.${role}`);
  const legend = ROLES.map((role) => h("span", {}, h("b", { class: role }, mark(role)), t(`your_data.role.${role}`)));
  root.append(
    frame,
    h("div", { class: "row legend" }, h("span", { class: "muted" }, t("your_data.table.hint")), legend),
  );
  let changes = [];

  function head(table, axis, line) {
    if (!line) return h("th", {}, "…");
    const onchange = ({ target }) => {
      changes.push([axis, line.number, target.value]); // with those that the server has not answered yet
      setTriggerValue("roles", { table, roles: [...changes] });
    };
    const label = t(`your_data.table.${axis}`, { number: line.label });
    const buttons = line.options.map((role) => {
      const words = t(`your_data.role.${role}`);
      const radio = { type: "radio", name: `${axis}${line.number}`, value: role, checked: role === line.role };
      const face = h("b", { class: role, "aria-hidden": "true" }, mark(role));
      return h("label", { title: words }, h("input", { ...radio, "aria-label": words, onchange }), face);
    });
    return h(
      "th",
      { scope: axis === "row" ? "row" : "col", class: line.doubted && "doubted" },
      h("span", { class: "muted number" }, line.label),
      h("div", { role: "radiogroup", "aria-label": label }, buttons),
    );
  }

  function cell(row, column, words) {
    const role = STRONGEST_FIRST.find((each) => row?.role === each || column?.role === each);
    return h("td", { class: `${role ?? ""}${row?.doubted || column?.doubted ? " doubted" : ""}` }, words);
  }

  function show({ table, rowsAre, rows, columns, cells }) {
    const focused = root.getRootNode().activeElement?.name;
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
    const chosen = Array.from(frame.querySelectorAll("input:checked"));
    chosen.find((radio) => radio.name === focused)?.focus({ preventScroll: true });
  }

  show(first);
  return show;
});

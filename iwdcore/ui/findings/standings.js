// Each method's mean error as a bar, with a dot for each instance.

import { h } from "../views/dom.js";
import { view } from "../views/view.js";

export default view((root, { bars, w }, { t }) => {
  const most = Math.max(...bars.flatMap(({ errors }) => Object.values(errors))) || 1;
  const along = (error) => `${(100 * Math.max(error, 0)) / most}%`;

  function row({ arm, colour, mean, errors, milliseconds }) {
    const each = Object.entries(errors).map(([name, error]) => ({ error, title: `${name}: ${error.toFixed(2)}%` }));
    const name = [h("b", {}, t(`findings.arm.${arm}.name`, { w })), h("small", {}, t(`findings.arm.${arm}.about`))];
    const track = h(
      "div",
      { class: "track", role: "img", "aria-label": each.map(({ title }) => title).join(", ") },
      h("span", { style: `width: ${along(mean)}; background: ${colour}` }),
      each.map(({ error, title }) => h("i", { style: `left: ${along(error)}`, title })),
    );
    return h(
      "tr",
      { "data-arm": arm },
      h("th", { scope: "row" }, name),
      h("td", { class: "mean" }, `${mean.toFixed(2)}%`),
      h("td", { class: "drawn" }, track),
      h("td", { class: "time muted" }, milliseconds.toFixed(1)),
    );
  }

  const heading = (name, more) => h("th", { scope: "col", ...more }, t(`findings.chart.${name}`));
  const head = h("tr", {}, heading("method"), heading("error", { colspan: 2 }), heading("time", { class: "time" }));
  root.append(h("table", {}, h("thead", {}, head), h("tbody", {}, bars.map(row))));
});

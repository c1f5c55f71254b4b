// An order and its Gantt chart. The part "critical" adds the critical path, and the sum of its times.

import { h } from "../views/dom.js";
import { gantt } from "../views/gantt.js";
import { orderStrip } from "../views/shop_order.js";
import { readout, timeText } from "./shop_words.js";

const MOST_TERMS = 30;

export function orderChart(context, { part, instance }, shared) {
  const { t, palette } = context;
  const { state } = shared;
  const hasPath = part === "critical";
  const chart = gantt(hasPath ? context : { ...context, palette: { ...palette, critical: "transparent" } }, instance);
  chart.element.style.setProperty("--lanes", instance.machines.length);
  const makespan = readout("makespan", t("charts.makespan"), true);
  const sum = h("b", { class: "formula-line number", "data-readout": "path" });

  shared.watch((order) => {
    const plan = chart.show(order, { span: state.span });
    // The axis never shrinks, so a better order is seen to end sooner.
    state.span = Math.max(state.span ?? 0, plan.makespan);
    makespan.output.value = timeText(instance, plan.makespan);
    const terms = plan.critical
      .toSorted(([i, k], [otherI, otherK]) => i + k - otherI - otherK)
      .map(([position, machine]) => timeText(instance, instance.ticks[order[position]][machine]));
    if (terms.length > MOST_TERMS) terms.splice(MOST_TERMS - 1, terms.length - MOST_TERMS, "…");
    sum.textContent = `${terms.join(" + ")} = ${makespan.output.value}`;
  });

  return h(
    "div",
    { class: "stack", style: `--critical: ${palette.critical}` },
    h("div", { class: "head" }, orderStrip(context, instance, shared), makespan.element),
    chart.element,
    hasPath && h("div", { class: "card path-sum" }, h("div", {}, t("flow_shop.view.chart.sum")), sum),
  );
}

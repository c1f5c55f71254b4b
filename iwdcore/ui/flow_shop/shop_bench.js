// The main figure: the order, its Gantt chart, the completion table and the equation behind one cell.

import { h } from "../views/dom.js";
import { gantt } from "../views/gantt.js";
import { schedule } from "../views/schedule.js";
import { explainCell } from "./shop_cell.js";
import { orderStrip } from "../views/shop_order.js";
import { completionTable } from "./shop_table.js";
import { countText, readout, sum, timeText } from "./shop_words.js";
import { timeline } from "../views/timeline.js";

export function bench(context, { instance }, shared) {
  const { t, palette } = context;
  const { state } = shared;
  const [n, m] = [instance.jobs.length, instance.machines.length];
  const work = instance.machines.map((_, machine) => sum(instance.ticks.map((row) => row[machine])));
  state.cell ??= Math.min(1, n - 1) * m + Math.min(1, m - 1);

  // The chart reads these copies at each drawing, so that it can be kept from showing covered cells.
  const [drawn, colours] = [[...instance.ticks], { ...palette }];
  const chart = gantt({ ...context, palette: colours }, { ...instance, ticks: drawn });
  chart.element.style.setProperty("--lanes", m);
  const makespan = readout("makespan", t("charts.makespan"), true);
  const idleTotal = readout("idle", t("flow_shop.view.bench.idle_total"));
  const explanation = h("div", { class: "explanation" });
  const table = completionTable(context, instance, (position, machine) => steps.go(position * m + machine));
  const cover = h("input", { type: "checkbox", checked: Boolean(state.covered), onchange: () => change({ covered: cover.checked }) });
  const steps = timeline(context, {
    last: n * m - 1,
    perSecond: 0.7,
    label: (step) => t("flow_shop.view.table.step", { step: countText(step + 1), count: countText(n * m) }),
    show: (cell) => change({ cell }),
  });

  function change(changes) {
    Object.assign(state, changes);
    draw();
  }

  /** While cells are covered, the chart ends at the marked one, and neither its axis nor its label tells the makespan. */
  function drawChart(order, [position, machine], covered) {
    drawn.splice(0, n, ...instance.ticks);
    colours.critical = covered ? "transparent" : palette.critical;
    if (!covered) return chart.show(order, { span: state.span, marked: [position, machine] });
    drawn[order[position]] = drawn[order[position]].map((time, k) => (k > machine ? 0 : time));
    chart.show(order.slice(0, position + 1), { span: state.span * 1.2, marked: [position, machine] });
    chart.canvas.ariaLabel = t("flow_shop.view.bench.covered");
  }

  function draw() {
    const { order, cell } = state;
    const marked = [Math.floor(cell / m), cell % m];
    const plan = schedule(instance, order);
    // The axis never shrinks, so a better order is seen to end sooner.
    state.span = Math.max(state.span ?? 0, plan.makespan);
    const covered = Boolean(state.covered) && cell < n * m - 1;
    drawChart(order, marked, covered);
    const idle = work.map((busy) => Math.max(0, plan.makespan - busy));
    makespan.output.value = covered ? "?" : timeText(instance, plan.makespan);
    idleTotal.output.value = covered ? "?" : timeText(instance, sum(idle));
    table.show(order, plan, idle, marked, covered);
    explanation.replaceChildren(...explainCell(t, instance, order, plan, marked));
  }

  steps.go(state.cell);
  shared.watch(draw);
  const key = (kind, label) => h("span", { class: "key" }, h("i", { class: kind }), label);
  return h(
    "div",
    { class: "stack", style: `--critical: ${palette.critical}` },
    h("div", { class: "head" }, orderStrip(context, instance, shared), makespan.element, idleTotal.element),
    chart.element,
    !Number.isSafeInteger(sum(work)) && h("div", { class: "muted" }, t("flow_shop.view.bench.rounded")),
    h("div", { class: "pair" }, table.element, h("div", { class: "card" }, explanation)),
    h(
      "div",
      { class: "row foot" },
      steps.element,
      h("label", { class: "key" }, cover, t("flow_shop.view.table.cover")),
      key("path", t("flow_shop.view.bench.critical")),
      key("idle", t("flow_shop.view.bench.idle_total")),
    ),
  );
}

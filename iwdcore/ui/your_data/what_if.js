// One side of a what-if: a Gantt chart on the time axis that both sides share.

import { h } from "../views/dom.js";
import { gantt } from "../views/gantt.js";
import { countedKey, key, panel } from "../views/panel.js";
import { view } from "../views/view.js";

export default view((root, { instance, order, end, bottleneck, dropped }, context) => {
  const { palette, present, t } = context;
  // The jobs after one that was dropped keep the colours that they have on the other side.
  const colours = order.map((_, job) => palette.jobs[(job + (job >= (dropped ?? Infinity))) % palette.jobs.length]);
  const machines = instance.machines.map((name, machine) => (machine === bottleneck ? `▶ ${name}` : name));
  const chart = gantt({ ...context, palette: { ...palette, jobs: colours } }, { ...instance, machines });
  const lanes = machines.length + (["flow_time", "tardiness"].includes(instance.objective) ? 3 : 0);
  chart.element.style.height = `${Math.min(37.5, Math.max(present ? 17 : 8, 1.5 + 1.375 * lanes))}rem`;
  const legend = [
    h("span", { class: "muted" }, `▶ ${t("your_data.chart.bottleneck")}`),
    instance.objective === "makespan"
      ? key("solid", t("your_data.chart.critical"), palette.critical)
      : countedKey(context, instance),
  ];
  root.append(panel(context, chart, legend));
  chart.show(order, { span: end * 10 ** instance.decimals });
});

// The completion table: a row per machine and a column per position, like the Gantt chart above it.

import { clamp, h } from "../views/dom.js";
import { jobColour } from "../views/gantt.js";
import { timeText } from "./shop_words.js";

const MOVES = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** Returns { element, show(order, plan, idle, marked, covered) }. `pick(position, machine)` asks for another cell. */
export function completionTable({ t, palette, present }, instance, pick) {
  const { ticks, jobs, machines } = instance;
  const sizes = [jobs.length, machines.length];
  const most = [11, present ? 4 : 10]; // a larger table shows a window round the picked cell
  const corner = [0, 0];
  const look = jobs.length > 6 ? "number dense" : "number";
  const table = h("table", { role: "grid", class: look, "aria-label": t("flow_shop.view.table.name") });
  const scroller = h("div", { class: "scroller" }, table);
  let current;

  table.onkeydown = (event) => {
    if (!MOVES[event.key] || event.altKey || event.metaKey) return;
    event.preventDefault();
    pick(...current.map((at, axis) => clamp(at + MOVES[event.key][axis], 0, sizes[axis] - 1)));
  };

  /** The indices on show along one axis. They include the picked cell, its predecessor and its successor. */
  function visible(axis) {
    const length = Math.min(sizes[axis], most[axis]);
    corner[axis] = clamp(clamp(corner[axis], current[axis] + 2 - length, current[axis] - 1), 0, sizes[axis] - length);
    return Array.from({ length }, (_, offset) => corner[axis] + offset);
  }

  function show(order, plan, idle, marked, covered) {
    const [i, k] = (current = marked);
    const critical = new Set(plan.critical.map(String));
    const positions = visible(0);
    const cell = (position, machine) => {
      const job = order[position];
      const picked = position === i && machine === k;
      const hidden = covered && (position - i || machine - k) > 0;
      const finish = hidden ? "?" : timeText(instance, plan.finish[position][machine]);
      const kinds = {
        critical: !covered && critical.has(`${position},${machine}`),
        next: covered && (position - i) * machines.length + machine - k === 1,
        ahead: position === i - 1 && machine === k,
        before: position === i && machine === k - 1,
      };
      const attributes = {
        class: Object.keys(kinds).filter((kind) => kinds[kind]).join(" "),
        tabindex: picked ? 0 : -1,
        "aria-selected": String(picked),
        "aria-label": t("flow_shop.view.table.cell", { job: jobs[job], machine: machines[machine], finish }),
        onclick: () => pick(position, machine),
      };
      return h("td", attributes, h("b", {}, finish), h("small", {}, `t=${timeText(instance, ticks[job][machine])}`));
    };
    const heading = (position) => {
      const job = order[position];
      const style = `background: ${jobColour(palette, job)}; color: ${palette.ink}`;
      return h("th", { scope: "col", style, title: jobs[job] }, h("i", {}, "j", h("sub", {}, position + 1)), " ", jobs[job]);
    };
    const row = (machine) => [
      h("th", { scope: "row", title: machines[machine] }, machines[machine]),
      positions.map((position) => cell(position, machine)),
      h("td", { class: "spare muted" }, covered ? "?" : timeText(instance, idle[machine])),
    ];
    const focused = table.matches(":focus-within");
    table.replaceChildren(
      h("tr", {}, h("th"), positions.map(heading), h("th", { scope: "col" }, t("flow_shop.view.bench.idle"))),
      ...visible(1).map((machine) => h("tr", {}, row(machine))),
    );
    const chosen = table.querySelector("[aria-selected=true]");
    if (focused) chosen.focus({ preventScroll: true });
    const { offsetLeft, offsetWidth } = chosen;
    scroller.scrollLeft = clamp(scroller.scrollLeft, offsetLeft + offsetWidth - scroller.clientWidth, offsetLeft - offsetWidth);
  }

  const partial = sizes.some((size, axis) => size > most[axis]);
  const how = [t("flow_shop.view.table.how"), partial ? t("flow_shop.view.table.window") : ""].join(" ");
  const title = h("div", { class: "row" }, h("h3", {}, t("flow_shop.view.table.name")), h("span", { class: "muted" }, how));
  return { element: h("div", { class: "card" }, title, scroller), show };
}

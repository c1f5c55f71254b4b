// Without waiting, an order is a round trip: the jobs are the stops, and the gaps are the distances.

import { h, svg } from "../views/dom.js";
import { gantt, jobColour } from "../views/gantt.js";
import { orderStrip, sharedOrder } from "../views/shop_order.js";

const [ACROSS, DOWN, STOP] = [128, 84, 23]; // half of the ring's width and height, and a stop's radius

/** An arrow between two stops, with its length a little way along, where crossing arrows are still apart. */
function arrow([x1, y1], [x2, y2], length) {
  const span = Math.hypot(x2 - x1, y2 - y1);
  const turn = (Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI;
  const share = (STOP + Math.min(24, (span - 2 * STOP) * 0.42)) / span;
  const shape = `M${STOP} 0H${span - STOP - 2}m-7 -4l7 4l-7 4`;
  return {
    line: svg("path", { class: "leg", d: shape, transform: `translate(${x1} ${y1}) rotate(${turn})` }),
    label: svg("text", { class: "length", x: x1 + (x2 - x1) * share, y: y1 + (y2 - y1) * share }, String(length)),
  };
}

export function tour(context, { instance, gaps, nearest, best, worst }) {
  const { t, palette } = context;
  const { jobs, ticks } = instance;
  const home = jobs.length; // the stop at which the trip begins and ends
  const shared = sharedOrder(context, "tour", jobs.length);
  const totals = ticks.map((row) => row.reduce((sum, time) => sum + time));
  const distance = (from, to) => (from === home ? 0 : to === home ? totals[from] : gaps[from][to]);
  const names = [...jobs, t("other_problems.tour.view.home")];
  const places = names.map((_, stop) => {
    const angle = (2 * Math.PI * (stop + 1)) / names.length;
    return [-ACROSS * Math.cos(angle), -DOWN * Math.sin(angle) * 1.15];
  });

  const arrows = svg("g");
  const stops = names.map((name, stop) => {
    const [cx, cy] = places[stop];
    const [fill, ink] =
      stop === home ? [context.theme.panel, context.theme.text] : [jobColour(palette, stop), palette.ink];
    return [svg("circle", { cx, cy, r: STOP, fill }), svg("text", { x: cx, y: cy, fill: ink }, name)];
  });
  const map = svg("svg", { class: "map", viewBox: "-155 -110 310 220", role: "img" }, stops, arrows);

  const cells = jobs.map((_, from) => names.map((_, to) => h("td", {}, from === to ? "" : distance(from, to))));
  const table = h(
    "table",
    { class: "grid number" },
    h("caption", {}, t("other_problems.tour.view.table")),
    h(
      "tr",
      {},
      h("td"),
      names.map((name) => h("th", { scope: "col" }, name)),
    ),
    jobs.map((name, from) => h("tr", {}, h("th", { scope: "row" }, name), cells[from])),
  );

  const chart = gantt(context, { ...instance, objective: "no_wait" });
  const [sum, note] = [h("output", { class: "large number", "data-readout": "sum" }), h("span", { role: "status" })];
  shared.watch((order) => {
    const legs = [home, ...order].map((from, place) => [from, order[place] ?? home]);
    const drawn = legs.map(([from, to]) => arrow(places[from], places[to], distance(from, to)));
    arrows.replaceChildren(...drawn.map(({ line }) => line), ...drawn.map(({ label }) => label));
    map.setAttribute("aria-label", [home, ...order, home].map((stop) => names[stop]).join(" → "));
    for (const cell of cells.flat()) cell.classList.remove("counted");
    for (const [from, to] of legs.slice(1)) cells[from][to].classList.add("counted");
    const { value } = chart.show(order, { span: worst.no_wait });
    sum.value = `${legs
      .slice(1)
      .map((leg) => distance(...leg))
      .join(" + ")} = ${value}`;
    const standing =
      value === best.no_wait
        ? t("other_problems.tour.view.reached")
        : t("other_problems.tour.view.best", { best: best.no_wait });
    note.textContent =
      String(order) === String(nearest) ? `${t("other_problems.tour.view.rule")} ${standing}` : standing;
  });

  const rule = h("button", { type: "button", onclick: () => shared.set(nearest) }, t("objectives.no_wait.rule"));
  return [
    orderStrip(context, instance, shared),
    h("div", { class: "row" }, rule, sum, note),
    h("div", { class: "columns" }, map, table, chart.element),
  ];
}

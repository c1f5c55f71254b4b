// The river as a schedule: steer a drop from job to job. Its route is an order, and the soil keeps its trace.

import { clamp, h, svg } from "../views/dom.js";
import { decimal } from "../views/formula.js";
import { gantt, jobColour } from "../views/gantt.js";
import { recall, remember } from "../views/store.js";
import { view } from "../views/view.js";

const PLACES = [[44, 150], [215, 52], [215, 248], [440, 52], [440, 248]]; // the source, then the jobs
const SOURCE_BOWS = [22, -22, -34, 34];
const MAX_DROPS = 100;

/** The channel from a junction to a job, as a path and the spot for its label. */
function channel(row, job) {
  const [[x1, y1], [x2, y2]] = [PLACES[row], PLACES[job + 1]];
  const bow = (row ? 30 : SOURCE_BOWS[job]) / Math.hypot(x2 - x1, y2 - y1);
  const [x, y] = [(x1 + x2) / 2 + (y2 - y1) * bow, (y1 + y2) / 2 - (x2 - x1) * bow];
  const share = row === 0 && job > 1 ? 0.3 : 0.7; // of the way, where no other channel crosses
  const at = (from, via, to) => (1 - share) ** 2 * from + 2 * share * (1 - share) * via + share ** 2 * to;
  return { d: `M${x1} ${y1}Q${x} ${y} ${x2} ${y2}`, x: at(x1, x, x2), y: at(y1, y, y2) };
}

export default view((root, first, context) => {
  const { t, palette, setStateValue } = context;
  const { ticks } = first.instance;
  const jobs = ticks.map((_, job) => job);
  const chart = gantt({ ...context, palette: { ...palette, critical: "transparent" } }, first.instance); // the next lesson explains that line
  const legend = h("div", { class: "muted" }, t("river.jobs.chart"));
  const span = ticks.flat().reduce((sum, time) => sum + time) * 0.65;
  let [data, visits] = [first, first.visits];

  function send(next) {
    visits = next.length > MAX_DROPS * jobs.length ? next.slice(-1) : next;
    remember("river.visits", visits.length ? visits : null);
    setStateValue("visits", visits);
    draw();
  }

  const walking = () => visits.slice(visits.length - (visits.length % jobs.length));
  const visit = (job) => walking().includes(job) || send([...visits, job]);
  const follow = () => String(data.visits) === String(visits) && visit(data.choice);
  const water = svg("svg", { viewBox: "0 0 500 300", role: "img", "aria-label": t("river.jobs.alt") });
  const place = ([x, y]) => `left: ${x / 5}%; top: ${y / 3}%`;
  const buttons = jobs.map((job) => {
    const style = `${place(PLACES[job + 1])}; background: ${jobColour(palette, job)}; color: ${palette.ink}`;
    const name = t("river.jobs.job", { job: job + 1 });
    return h("button", { type: "button", class: "job", style, "aria-label": name, onclick: () => visit(job) }, job + 1);
  });
  const choose = h("button", { type: "button", class: "primary", onclick: follow }, t("river.jobs.choose"));
  const reset = h("button", { type: "button", onclick: () => send([]) }, t("river.jobs.again"));
  const lines = Object.fromEntries(["junction", "route", "soil"].map((name) => [name, h("span")]));

  function draw() {
    const current = String(data.visits) === String(visits);
    const order = walking().length ? walking() : visits.slice(-jobs.length);
    const here = walking().length ? order.at(-1) + 1 : 0;
    const taken = order.map((job, k) => [k ? order[k - 1] + 1 : 0, job]);
    const open = jobs.filter((job) => !walking().includes(job));
    const beds = data.soil.flatMap((soils, row) =>
      jobs.filter((job) => job + 1 !== row).map((job) => {
        const depth = clamp(1 - soils[job], 0, 1) ** 3;
        const stroke = `color-mix(in srgb, #2f8bc6 ${Math.round(100 * depth)}%, #b98a4e)`;
        const opacity = (row === here && open.includes(job)) || taken.some(([a, b]) => a === row && b === job) ? 1 : 0.35;
        return svg("path", { d: channel(row, job).d, stroke, "stroke-width": 2.5 + 11 * depth, opacity });
      }),
    );
    const route = taken.map(([row, job]) => svg("path", { d: channel(row, job).d, class: "route" }));
    const odds = (current ? open : []).map((job) => {
      const { x, y } = channel(here, job);
      return svg("text", { x, y }, `${Math.round(100 * data.chances[job])}%`);
    });
    const [x, y] = PLACES[0];
    const spring = [svg("circle", { cx: x, cy: y, r: 20 }), svg("text", { x, y: y + 36 }, t("river.jobs.source"))];
    water.replaceChildren(...beds, ...route, ...spring, ...odds);
    buttons.forEach((button, job) => {
      button.ariaDisabled = String(!open.includes(job));
      button.classList.toggle("here", job + 1 === here);
    });
    choose.ariaDisabled = String(!current);

    for (const each of [legend, chart.element]) each.style.visibility = order.length ? "visible" : "hidden";
    const makespan = order.length ? chart.show(order, { span }).makespan : 0;
    const values = { order: order.map((job) => job + 1).join(" → "), makespan, job: here, count: open.length };
    lines.junction.textContent = t(here ? "river.jobs.at_job" : "river.jobs.at_source", values);
    const progress = order.length === jobs.length ? "whole" : order.length ? "part" : "no";
    lines.route.textContent = t(`river.jobs.${progress}_order`, values);
    if (!current) return;
    const [row, job] = taken.at(-1) ?? [];
    lines.soil.textContent = order.length
      ? t("river.jobs.trace", { from: row || t("river.jobs.source"), job: job + 1, soil: decimal(data.soil[row][job], 2) })
      : t("river.jobs.no_trace");
  }

  const cards = Object.entries(lines).map(([name, line]) => h("div", { class: "card" }, h("h3", {}, t(`river.jobs.${name}`)), line));
  root.append(
    h("div", {}, h("div", { class: "map" }, water, buttons), h("div", { class: "row" }, choose, reset)),
    h("div", { class: "meaning", "aria-live": "polite" }, cards, legend, chart.element),
  );
  const isWalk = (steps) => steps.every((job, k) => jobs.includes(job) && !steps.slice(k - (k % jobs.length), k).includes(job));
  const saved = recall("river.visits", isWalk);
  if (saved && String(saved) !== String(visits)) send(saved);
  else draw();
  return (next) => {
    data = next;
    draw();
  };
});

// Draws the parts of a picture that are plain elements. `lessons/methods/_parts.py` describes their data.

import { h, svg } from "../views/dom.js";
import { jobColour } from "../views/gantt.js";
import { asTime, schedule } from "../views/schedule.js";

const STATE_SIGNS = { chosen: "✓", out: "✕" };
const LABELLED_SLICE = 0.07; // a narrower slice of the wheel has no room for its name
const LABELLED_CHANCE = 0.2;

const titled = (kind, title, ...children) => h("section", { class: `part ${kind}` }, h("h3", {}, title), children);

function links(above, row) {
  const lines = row.linked.map((job) => {
    const [from, to] = [above, row].map(({ jobs }) => jobs.indexOf(job) + 0.5);
    return svg("path", { d: `M${from} 0C${from} .6 ${to} .4 ${to} 1` });
  });
  const count = row.jobs.length;
  const frame = { viewBox: `0 0 ${count} 1`, preserveAspectRatio: "none", "aria-hidden": "true" };
  const drawing = svg("svg", { ...frame, style: `--count: ${count}` }, lines);
  return h("tr", { class: "links" }, h("td", {}), h("td", {}, drawing));
}

function orders({ t, chip, label }, { title, rows }) {
  const timed = rows.some(({ value }) => value);
  const line = ({ jobs, marked = [], faded = [], cuts, state, value, note, label: name }) => {
    const chips = jobs.map((job) => chip(job, marked.includes(job) ? "marked" : faded.includes(job) ? "faded" : ""));
    const frame = cuts && h("i", { class: "cuts", style: `--start: ${cuts[0]}; --end: ${cuts[1]}` });
    return h(
      "tr",
      { class: state },
      h("th", { scope: "row" }, label(name)),
      h("td", {}, h("span", { class: "chips" }, jobs.length ? chips : t("methods.view.no_jobs"), frame)),
      timed && h("td", { class: "number value" }, value),
      h("td", { class: "note" }, [STATE_SIGNS[state], note && label(note)].filter(Boolean).join(" ")),
    );
  };
  const body = rows.map((row, index) => [row.linked && links(rows[index - 1], row), line(row)]);
  const column = timed && h("td", { class: "muted", colspan: 2 }, t("charts.makespan"));
  const heading = h("tr", { class: "heading" }, h("td", { colspan: 2 }, h("h3", {}, label(title))), column);
  return h("section", { class: "part orders" }, h("table", {}, heading, body));
}

/** `ticksOf(job, place)` gives a job's row. */
function byJobAndMachine({ t, chip, label, instance }, title, ticksOf, part) {
  const { columns = [], job: now, machines = [], jobs, weights } = part;
  const marked = (machine) => machines.includes(machine) && "now";
  const names = instance.machines.map((name, k) => h("th", { scope: "col", class: marked(k), title: name }, name));
  const added = columns.map(([name]) => h("th", { scope: "col", class: "added" }, label(name)));
  const factors = weights?.map((weight) => h("td", {}, `× ${weight}`));
  const rows = (jobs ?? instance.jobs.map((_, job) => job)).map((job, place) => {
    const name = instance.jobs[job] === `J${job + 1}` ? null : instance.jobs[job];
    return h(
      "tr",
      { class: job === now && "now" },
      h("th", { scope: "row" }, chip(job), name && ` ${name}`),
      Array.from(ticksOf(job, place)).map((ticks, k) => h("td", { class: marked(k) }, asTime(instance, ticks))),
      columns.map(([, cells]) => h("td", { class: "added" }, cells[job])),
    );
  });
  const head = [
    h("tr", {}, h("th", { scope: "col" }, t("methods.view.job")), names, added),
    factors && h("tr", { class: "muted" }, h("th", { scope: "row" }, t("methods.view.weight")), factors),
  ];
  return titled(`times ${part.kind}`, title, h("table", { class: "number" }, head, rows));
}

function table(tools, part) {
  return byJobAndMachine(tools, tools.t("methods.view.times"), (job) => tools.instance.ticks[job], part);
}

function completions(tools, part) {
  const { finish } = schedule(tools.instance, part.jobs);
  return byJobAndMachine(tools, tools.t("methods.view.completions"), (_, place) => finish[place], part);
}

/** Each of `rows` has its `name`, the job `marked` in it, and whether it is `faded`. */
function depths({ chip, label, palette }, { kind, title, cells }, corner, rows, foot) {
  const cell = (depth, isMarked) => {
    const style = `background: color-mix(in srgb, ${palette.soil[1]} ${depth}%, ${palette.soil[2]}); color: ${palette.ink}`;
    return h("td", { style, class: isMarked && "marked" }, (depth / 100).toFixed(2).replace(/^0/, ""));
  };
  const body = rows.map(({ name, marked, faded, none }, row) =>
    h(
      "tr",
      { class: faded && "faded" },
      h("th", { scope: "row" }, name),
      cells[row].map((depth, job) => (job === none ? h("td") : cell(depth, job === marked))),
    ),
  );
  const jobs = cells[0].map((_, job) => h("th", { scope: "col" }, chip(job)));
  const head = h("tr", {}, h("th", { scope: "col" }, corner), jobs);
  return titled(`depths ${kind}`, label(title), h("table", { class: "number" }, head, body, foot));
}

function matrix(tools, part) {
  const { cells, route = [], rows: count = cells.length } = part;
  const rows = cells.map((_, position) => ({ name: position + 1, marked: route[position], faded: position >= count }));
  return depths(tools, part, tools.t("methods.view.place"), rows);
}

function paths(tools, part) {
  const { t, chip } = tools;
  const { cells, route = [], junction, idle } = part;
  const after = new Map(route.map((job, position) => [position ? route[position - 1] + 1 : 0, job]));
  const rows = cells.map((_, row) => ({
    name: row ? chip(row - 1) : t("methods.view.source"),
    marked: after.get(row),
    faded: junction !== undefined && row !== junction,
    none: row - 1, // no path leads from a job to itself
  }));
  const times = idle?.map((time) => h("td", {}, time));
  const foot = times && h("tr", { class: "now" }, h("th", { scope: "row" }, t("methods.view.idle")), times);
  return depths(tools, part, t("methods.view.from"), rows, foot);
}

function wheel({ t, label, palette }, { slices, draw }) {
  let edge = 0;
  const pieces = slices.map(([name, chance]) => {
    const isJob = typeof name === "number";
    const hit = edge <= draw && draw < edge + chance;
    edge += chance;
    const words = [isJob ? name + 1 : label(name), `${Math.round(100 * chance)}%`];
    const colour = isJob ? `background: ${jobColour(palette, name)}; color: ${palette.ink}` : "";
    const fitting = chance >= LABELLED_CHANCE ? words : chance >= LABELLED_SLICE && isJob ? words.slice(0, 1) : [];
    const attributes = { class: hit && "hit", title: words.join(": "), style: `width: ${100 * chance}%; ${colour}` };
    return h("span", attributes, fitting.join(": "));
  });
  const pointer = h("i", { style: `left: ${100 * draw}%` });
  const ends = h("div", { class: "ends muted" }, h("span", {}, 0), h("span", {}, 1));
  const title = t("methods.view.draw", { draw: draw.toFixed(3) });
  return titled("wheel", title, h("div", { class: "strip" }, pieces, pointer), ends);
}

/** By a part's kind: (tools, part) => its element. */
export const PARTS = { orders, table, completions, matrix, paths, wheel };

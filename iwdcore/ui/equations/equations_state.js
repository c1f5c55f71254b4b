// The debugger's variables: the walking drop, the soil on every path, and the population.

import { clamp, h } from "../views/dom.js";
import { chip, chips, table } from "./equations_parts.js";
import { decimal } from "../views/formula.js";

function soilTable({ t, palette }, frame, jobs) {
  const moving = Boolean(frame.end);
  const rows = [null, ...jobs].map((from, row) => [
    row ? chip(palette, from) : t("equations.view.source"),
    ...jobs.map((job) => (job === from ? "" : frame.soil ? decimal(frame.soil[row][job], jobs.length > 5 ? 3 : 4) : "·")),
  ]);
  const dress = (row, job) => {
    if (!frame.soil || job + 1 === row) return null;
    const soil = frame.soil[row][job];
    const [colour, share] = soil < 0 ? [palette.soil[1], 0.2 - soil * 7] : [palette.soil[3], soil];
    const here = moving && row === frame.row;
    return {
      class: here && (job === frame.job ? "changing" : frame.candidates.includes(job) && "candidate"),
      style: `background: color-mix(in srgb, ${colour} ${Math.round(65 * clamp(share, 0, 1))}%, transparent)`,
    };
  };
  return table(["j ↓  j′ →", ...jobs.map((job) => chip(palette, job))], rows, dress);
}

export function statePanels(context, frame, run) {
  const { t, palette } = context;
  const word = (name, values) => t(`equations.view.${name}`, values);
  const jobs = run.instance.jobs.map((_, job) => job);
  const walking = frame.end || frame.kind === "set_out";
  const route = walking ? frame.route : [];
  const carried = walking ? word("carries", { velocity: decimal(frame.velocity), load: decimal(frame.load) }) : word("resting");
  const line = (name, each) => [name, chips(palette, each?.order ?? [], { length: jobs.length }), each?.fit ?? ""];
  const drops = Array.from({ length: run.drops }, (_, drop) => line(word("drop", { drop: drop + 1 }), frame.drops[drop]));
  return [
    h(
      "section",
      { class: "card walk" },
      h("div", { class: "row" }, h("h3", {}, word("route")), chips(palette, route, { marked: route.at(-1), length: jobs.length })),
      h("span", { class: "number" }, carried),
    ),
    h("section", { class: frame.kind === "soil" ? "card soil now" : "card soil" }, h("h3", {}, word("soil")), soilTable(context, frame, jobs)),
    h(
      "section",
      { class: "card drops" },
      table(["", word("order"), word("fit")], [...drops, line(word("best"), frame.best)], (row) => ({ class: row === frame.drop && "now" })),
    ),
  ];
}

// Before and after the walk: the order that a drop holds gives its velocity (eq. 6), and may give way to a new one.

import { h } from "../views/dom.js";
import { formula, plain, term, value } from "../views/formula.js";
import { gantt } from "../views/gantt.js";
import { inNumbers, inSymbols, TERMS } from "./equations_formulas.js";
import { choices, coloured, jobChip, threeWays } from "./hop_parts.js";

/** Returns { element, show(title, { order, fit }, options) }: an order, with its Gantt chart in hours. */
function orderChart(context, { instance, minutes }) {
  // A short bar has no room for a name, so the bars carry the numbers of the jobs above them.
  const chart = gantt(context, { ...instance, jobs: instance.jobs.map((_, job) => String(job + 1)) });
  const named = (job) => `${job + 1} ${instance.jobs[job]}`;
  const [heading, jobs] = [h("div", { class: "row heading" }), h("div", { class: "row order" })];
  function show(title, { order, fit }, { span, marked } = {}) {
    chart.show(order, { span: span && span / minutes });
    heading.replaceChildren(...title({ hours: fit / minutes, minutes: fit }));
    jobs.replaceChildren(...order.map((job) => jobChip(context.palette, job, named(job), job === marked)));
  }
  return { element: h("div", { class: "plan" }, h("div", { class: "row" }, jobs, heading), chart.element), show };
}

export function start(context, data) {
  const { word } = context;
  const [chart, card] = [orderChart(context, data), h("div", { class: "card ways", "aria-live": "polite" })];

  function show(index) {
    const drop = data.drops[index];
    chart.show((times) => [coloured("makespan", word("both_units", times))], drop);
    const numbers = inNumbers("start", data.hop.constants, { makespan: drop.fit });
    const worked = formula(...numbers, "=", term(TERMS.velocity, value(drop.velocity)));
    const heading = word("for_drop", { drop: index + 1 });
    card.replaceChildren(...threeWays(context, "start", formula(...inSymbols("start")), worked, heading));
  }

  const labels = data.drops.map((_, index) => word("drop", { drop: index + 1 }));
  const buttons = choices(context, "drop", labels, show);
  return [h("div", { class: "row stages" }, buttons), h("div", { class: "picture" }, chart.element), card];
}

export function tries(context, data) {
  const { word } = context;
  const kinds = Object.keys(data.tries);
  const [own, tried] = [orderChart(context, data), orderChart(context, data)];
  const card = h("div", { class: "card ways", "aria-live": "polite" });

  function show(index) {
    const kind = kinds[index];
    const { old, new: next, kept, origin } = data.tries[kind];
    const options = { span: Math.max(old.fit, next.fit), marked: old.order[origin] };
    const title = (name, which) => (times) => [coloured(which, word(name, times))];
    own.show(title("keep.own", "own"), old, options);
    tried.show(title(`keep.${kind}`, "new"), next, options);
    const [before, after] = [old, next].map(({ fit }) => value(fit / data.minutes, 0));
    const makespan = (which) => term(TERMS[which], "C_max (", plain(word(`keep.in_formula.${which}`)), ")");
    const symbols = formula(makespan("new"), "≤", makespan("own"));
    const outcome = h("b", { class: "outcome" }, word(kept ? "keep.kept" : "keep.refused"));
    const numbers = [formula(term(TERMS.new, after), kept ? "≤" : ">", term(TERMS.own, before)), outcome];
    card.replaceChildren(...threeWays(context, "keep", symbols, numbers, word("for_drop", { drop: 1 })));
  }

  const labels = kinds.map((kind) => word(`name.${kind}`));
  const buttons = choices(context, "try", labels, show);
  return [h("div", { class: "row stages" }, buttons), h("div", { class: "picture" }, own.element, tried.element), card];
}

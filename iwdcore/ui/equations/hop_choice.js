// The hop itself: the drop's choice (eq. 8), and what the student works out of it (eqs. 9-11), beside one picture.

import { clamp, h, svg } from "../views/dom.js";
import { decimal, formula, term, value } from "../views/formula.js";
import { jobColour } from "../views/gantt.js";
import { answerBox, questions } from "./equations_check.js";
import { inNumbers, inSymbols, TERMS } from "./equations_formulas.js";
import { choices, coloured, jobChip, onClicker, threeWays, withColours } from "./hop_parts.js";

const STAGES = ["soil", "weight", "chance", "draw"];
const ALONG = { speed: 0.45, take: 0.65, erode: 0.9 }; // how far the drop has come on its path
const percent = (share) => `${decimal(100 * share, 0)}%`;

/** The less soil, the wider and bluer. */
function channel({ soil: [, water, , ground] }, soil) {
  const colour = `color-mix(in srgb, ${ground} ${percent(clamp(1.6 * soil - 0.1, 0, 1))}, ${water})`;
  return `stroke: ${colour}; stroke-width: ${1.1 - 0.85 * clamp(soil, 0, 1)}em`;
}

/**
 * The paths from the source to each job, and a row of numbers for each. `columns` has the texts of each quantity.
 * The drop stands `along` the path to the job `marked`. With `pick`, each job is a button.
 */
function paths({ word, palette }, { instance }, { soils, columns, marked, along = 0, pick }) {
  const height = (job) => (100 * (job + 0.5)) / soils.length;
  const lines = soils.map((soil, job) =>
    svg("path", {
      d: `M8 50L100 ${height(job)}`,
      class: along > 0 && job !== marked && "passed",
      style: channel(palette, soil),
    }),
  );
  const at = `left: ${8 + 92 * along}%; top: ${50 + (height(marked ?? 0) - 50) * along}%`;
  const fan = h(
    "div",
    { class: "fan", role: "img", "aria-label": word("picture") },
    svg("svg", { viewBox: "0 0 100 100", preserveAspectRatio: "none" }, lines),
    h("span", { class: "source" }, word("source")),
    h("i", { class: "drop", style: at }),
  );
  const rows = instance.jobs.map((name, job) => {
    const chip = jobChip(palette, job, name, job === marked);
    const head = pick ? h("button", { type: "button", "data-job": job, onclick: () => pick(job) }, chip) : chip;
    const cells = Object.entries(columns).map(([quantity, texts]) =>
      h("td", {}, job === marked || marked === undefined ? coloured(quantity, texts[job]) : texts[job]),
    );
    return h("tr", { class: job === marked && "now" }, h("th", { scope: "row" }, head), cells);
  });
  const names = Object.keys(columns).map((name) => h("th", { scope: "col" }, coloured(name, word(`name.${name}`))));
  const head = h("tr", {}, h("th", { scope: "col" }, word("name.job")), names);
  return h("div", { class: "paths" }, fan, h("table", { class: "number" }, h("thead", {}, head), h("tbody", {}, rows)));
}

/** The chances laid end to end, with the draw on them. */
function wheel({ word, palette }, { instance, hop }, chances) {
  const parts = chances.map((chance, job) => {
    const style = `width: ${100 * chance}%; background: ${jobColour(palette, job)}; color: ${palette.ink}`;
    return h("span", { class: job === hop.job && "taken", style }, instance.jobs[job]);
  });
  const left = `left: ${100 * hop.draw}%`;
  return h(
    "div",
    { class: "wheel" },
    h(
      "b",
      { class: "draw", style: `${left}; translate: ${-100 * hop.draw}%` },
      word("drawn", { draw: decimal(hop.draw, 2) }),
    ),
    h("div", { class: "strip" }, parts, h("i", { style: left })),
    h("div", { class: "ends muted" }, h("span", {}, 0), h("span", {}, 1)),
  );
}

export function choice(context, data) {
  const { word } = context;
  const { instance, hop, epsilon } = data;
  const { soils, weights, total } = hop;
  const chances = weights.map((weight) => weight / total);
  const likeliest = chances.indexOf(Math.max(...chances));
  const texts = [soils.map((each) => decimal(each)), weights.map((each) => decimal(each, 2)), chances.map(percent)];
  const [picture, card] = [h("div", { class: "picture" }), h("div", { class: "card ways", "aria-live": "polite" })];
  const says = (name, values) => h("p", { class: "words" }, withColours(word(name, values)));

  function formulaCard(name, job, result) {
    const numbers = inNumbers(name, { epsilon }, { soil: soils[job], weight: weights[job], total });
    const worked = formula(...numbers, "=", term(TERMS[name], result));
    const symbols = formula(...inSymbols(name, { epsilon: String(epsilon) }));
    return threeWays(context, name, symbols, worked, word("for_job", { job: instance.jobs[job] }));
  }
  const cards = {
    soil: () => [says("soil.words"), says("soil.next")],
    weight: (job) => formulaCard("weight", job, value(weights[job], 2)),
    chance: (job) => formulaCard("chance", job, [value(100 * chances[job], 0), "%"]),
    draw: () => [
      says("draw.words"),
      wheel(context, data, chances),
      says(hop.job === likeliest ? "draw.likeliest" : "draw.other", {
        job: instance.jobs[hop.job],
        chance: percent(chances[hop.job]),
      }),
    ],
  };

  function show(stage, job = likeliest) {
    const name = STAGES[stage];
    const columns = Object.fromEntries(texts.slice(0, stage + 1).map((each, index) => [STAGES[index], each]));
    const pick = (other) => {
      show(stage, other);
      picture.querySelector(`[data-job="${other}"]`).focus();
    };
    const marks = { soil: {}, draw: { marked: hop.job, along: 0.3 } }[name] ?? { marked: job, pick };
    picture.replaceChildren(paths(context, data, { soils, columns, ...marks }));
    card.replaceChildren(...cards[name](job));
  }

  const labels = STAGES.map((name) => word(`name.${name}`));
  return [h("div", { class: "row stages" }, choices(context, "stage", labels, show)), picture, card];
}

/** One of eqs. 9-11, which ends in a box for the student's result. */
export function working(context, data) {
  const { t, word, memory } = context;
  const { step, hop, instance } = data;
  const { constants, before, job } = hop;
  memory.typed ??= {};
  const question = () => questions({ ...hop, index: 0 }, memory.typed).find(({ stage }) => stage === step);
  const { name, id, wanted } = question();
  const [picture, result, after] = [
    h("div", { class: "picture" }),
    h("span"),
    h("p", { class: "after", role: "status" }),
  ];
  let isShown = false;

  function show(shown) {
    if (shown === isShown && picture.firstChild) return false;
    isShown = shown;
    const change = (old, now) => `${decimal(old)} → ${shown ? decimal(now) : "?"}`;
    const isEroded = step === "erode" && shown;
    const soils = isEroded ? hop.soils.with(job, hop.eroded) : hop.soils;
    const texts = hop.soils.map((soil) => decimal(soil));
    const columns = { soil: step === "erode" ? texts.with(job, change(before.soil, hop.eroded)) : texts };
    const carried = {
      speed: { velocity: change(before.velocity, hop.velocity) },
      take: { velocity: decimal(hop.velocity), taken: shown ? decimal(hop.taken) : "?" },
      erode: { taken: decimal(hop.taken) },
    }[step];
    const tags = Object.entries(carried).map(([each, text]) => coloured(each, word(`name.${each}`), " ", text));
    picture.replaceChildren(
      paths(context, data, { soils, columns, marked: job, along: ALONG[step] }),
      h("div", { class: "row tags" }, h("i", { class: "drop" }), tags),
    );
    result.replaceChildren(shown ? coloured(name, decimal(wanted)) : reveal);
    const chances = { before: percent(hop.weights[job] / hop.total), after: percent(data.next_chances[job]) };
    after.textContent = isEroded ? word("erode.after", { job: instance.jobs[job], ...chances }) : "";
    return true;
  }

  function keep(text) {
    memory.typed[id] = text;
  }
  function mark() {
    const { solved, outcome } = question();
    if (solved) show(true);
    return outcome;
  }

  const reveal = h("button", { type: "button", onclick: () => show(true) }, word("reveal"));
  show(false);
  const [box, remark] = answerBox(t, question(), { keep, mark, onward: () => {} });
  onClicker(context, (by) => show(by > 0));
  const known = { speed: before, take: { velocity: hop.velocity }, erode: { soil: before.soil, taken: hop.taken } };
  const numbers = [formula(...inNumbers(step, constants, known[step]), "="), box, result, remark];
  return [
    picture,
    h("div", { class: "card ways" }, threeWays(context, step, formula(...inSymbols(step)), numbers), after),
  ];
}

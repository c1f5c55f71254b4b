// One move of one drop: eqs. 6-11 in symbols and in numbers. Every result comes from the trace.

import { h } from "../views/dom.js";
import { answerBox, questions } from "./equations_check.js";
import { inNumbers, inSymbols, symbol, TERMS } from "./equations_formulas.js";
import { chip, table } from "./equations_parts.js";
import { decimal, equation, formula, fraction, term, value } from "../views/formula.js";
import { jobColour } from "../views/gantt.js";

const STAGES = ["set_out", "choose", "speed", "take", "erode"];
const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);

const coloured = (name, ...number) => term(TERMS[name], value(...number));

export const startVelocity = (k, fit, velocity, when) =>
  equation("(6)", inSymbols("start"), inNumbers("start", { k }, { makespan: Math.max(fit, 1) }), decimal(velocity), when);

/** The weight of the path taken, under each reading of eq. 8: in symbols, and in numbers. */
const WEIGHTS = {
  iwd: (soil, soils, epsilon) => [
    [fraction("1", [`${epsilon} +`, symbol("soil"), "− low"])],
    [fraction("1", [`${epsilon} +`, coloured("soil", soil), "−", value(Math.min(0, ...soils))])],
  ],
  "iwd-printed": (soil, soils) => [
    ["max(0,", fraction(symbol("soil"), "Σ soil"), ")"],
    ["max(0,", fraction(coloured("soil", soil), value(sum(soils))), ")"],
  ],
  "iwd-blind": () => [["1"], null],
};

/** The candidates' chances laid end to end from 0 to 1, with the draw on them. */
function wheel({ t, palette }, { candidates, soils, weights, total, job, draw }) {
  const percent = (weight) => `${decimal((100 * weight) / total, 1)}%`;
  const rows = [
    [formula(symbol("soil")), ...soils.map((soil) => decimal(soil))],
    [formula(symbol("weight")), ...weights.map((weight) => decimal(weight, 3))],
    [formula(symbol("chance")), ...weights.map(percent)],
  ];
  const head = [formula("j′"), ...candidates.map((each) => chip(palette, each))];
  const parts = candidates.map((each, k) => {
    const style = `width: ${percent(weights[k])}; background: ${jobColour(palette, each)}; color: ${palette.ink}`;
    return h("span", { class: each === job && "taken", style }, weights[k] / total > 0.05 && each + 1);
  });
  const words = t("equations.view.draw", { draw: decimal(draw), job: job + 1 });
  return h(
    "div",
    { class: "candidates" },
    table(head, rows, (_, column) => ({ class: candidates[column] === job && "now" })),
    h(
      "div",
      { class: "wheel", role: "img", "aria-label": words },
      h("b", { class: "draw", style: `left: ${100 * draw}%; translate: ${-100 * draw}%` }, words),
      h("div", { class: "strip" }, parts, h("i", { style: `left: ${100 * draw}%` })),
      h("div", { class: "ends muted" }, h("span", {}, 0), h("span", {}, 1)),
    ),
  );
}

/** `answers` has what was `typed`, `keep(id, text)` and `onward()`. */
export function moveLines(context, frame, { algorithm, epsilon }, answers) {
  const { t } = context;
  const { constants: c, start, kind } = frame;
  const when = (stage) => ["done", "now", "ahead"][Math.sign(STAGES.indexOf(stage) - STAGES.indexOf(kind)) + 1];
  if (kind === "set_out") {
    const load = [["soil^IWD =", fraction(symbol("makespan"), "K")], [fraction(coloured("makespan", start.fit, 0), `${c.k}`)], decimal(start.load)];
    return [startVelocity(c.k, start.fit, start.velocity, "now"), equation("(7)", ...load, "now")];
  }
  const { before, velocity, taken, soils, total } = frame.end;
  const weight = frame.weights[frame.candidates.indexOf(frame.job)];
  const [general, numbers] = WEIGHTS[algorithm](before.soil, soils, epsilon);
  const chance = [inSymbols("chance"), [fraction(coloured("weight", weight, 3), value(total, 3))], decimal(weight / total, 3)];
  const given = [
    ...["velocity", "soil"].map((name) => formula(symbol(name), "=", coloured(name, before[name]))),
    formula("soil^IWD =", value(before.load)),
  ];
  const whose = (number, origin) => [number, " ", h("small", {}, t(`equations.origin.${origin}`))];
  const [speed, take, erode, carry] = questions(frame.end, answers.typed).map((question, k) => (label, symbols, values) => {
    const state = question.solved && when(question.stage) === "ahead" ? "done" : when(question.stage);
    const keep = (text) => answers.keep(question.id, text);
    const mark = () => questions(frame.end, answers.typed)[k].outcome;
    const box = state === "ahead" && answerBox(t, question, { keep, mark, onward: answers.onward });
    const line = equation(label, symbols, values, decimal(question.wanted), state, box);
    if (question.solved) line.lastChild.append(h("span", { class: "remark", "data-outcome": "right" }, t("equations.check.right")));
    return line;
  });
  return [
    wheel(context, frame),
    equation(whose("(8)", algorithm), [symbol("weight"), "=", ...general], numbers, decimal(weight, 3), when("choose")),
    equation("", ...chance, when("choose")),
    h("div", { class: "row given" }, t("equations.check.given"), given, h("b", {}, kind !== "erode" && t("equations.check.how"))),
    speed(whose("(9)", "misprint"), inSymbols("speed"), inNumbers("speed", c, before)),
    take(whose("(10)", c.printed_time ? "before" : "after"), inSymbols("take"), inNumbers("take", c, c.printed_time ? before : { velocity })),
    erode("(11)", inSymbols("erode"), inNumbers("erode", c, { soil: before.soil, taken })),
    carry("", ["soil^IWD ← soil^IWD +", symbol("taken")], [value(before.load), "+", coloured("taken", taken)]),
  ];
}

/** The constants in one line; those with the same value share it. */
export function constantsLine({ t }, constants) {
  const names = ["a_v", "a_s", "b_v", "c_v", "b_s", "c_s", "rho", "k"];
  const values = [...new Set(names.map((name) => constants[name]))];
  const shared = values.map((each) => [...names.filter((name) => constants[name] === each), each].join(" = ").replace("rho", "ρ").replace("k", "K"));
  return h("div", { class: "row constants", role: "group", "aria-label": t("equations.view.constants") }, shared.map((each) => formula(each)));
}

// One move of one drop: eqs. 6-11 in symbols and in numbers. Every result comes from the trace.

import { h } from "../views/dom.js";
import { answerBox, judge } from "./equations_check.js";
import { chip, table } from "./equations_parts.js";
import { decimal, equation, formula, fraction, squared, typedNumber, value } from "../views/formula.js";
import { jobColour } from "../views/gantt.js";

const STAGES = ["set_out", "choose", "speed", "take", "erode"];
// Each rounding to three decimals can add 0.0005 to a result. With the paper's constants, a velocity has two that count
// in full (the old velocity and the gain), the soil taken has one, the path's soil three, and the load two.
const SLACK = { velocity: 0.0011, taken: 0.0006, soil: 0.0016, load: 0.0011 };
const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);

export const startVelocity = (k, fit, velocity, when) =>
  equation("(6)", ["vel =", fraction("k", "fit")], [fraction(`${k}`, value(Math.max(fit, 1), 0))], decimal(velocity), when);

/** The weight of the path taken, under each reading of eq. 8: in symbols, and in numbers. */
const WEIGHTS = {
  iwd: (soil, soils, epsilon) => [
    [fraction("1", `${epsilon} + soil(i, j) − low`)],
    [fraction("1", [`${epsilon} +`, value(soil), "−", value(Math.min(0, ...soils))])],
  ],
  "iwd-printed": (soil, soils) => [
    ["max(0,", fraction("soil(i, j)", "Σ soil(i, k)"), ")"],
    ["max(0,", fraction(value(soil), value(sum(soils))), ")"],
  ],
  "iwd-blind": () => [["1"], null],
};

/** The candidates' chances laid end to end from 0 to 1, with the draw on them. */
function wheel({ t, palette }, { candidates, soils, weights, total, job, draw }) {
  const percent = (weight) => `${decimal((100 * weight) / total, 1)}%`;
  const rows = [
    [formula("soil"), ...soils.map((soil) => decimal(soil))],
    [formula("w"), ...weights.map((weight) => decimal(weight, 3))],
    [formula("p"), ...weights.map(percent)],
  ];
  const head = [formula("j"), ...candidates.map((each) => chip(palette, each))];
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

/**
 * What a student can work out of the move that ends in the frame `end`: the new velocity, the soil taken, the path's
 * soil and the load. A right answer is carried on as it was typed, within the move and into the drop's next one.
 */
export function questions(end, typed) {
  const { constants: c, before, velocity, taken, otherwise, eroded, load } = end;
  const ask = (name, stage, expected) => {
    const id = `${end.index}.${name}`;
    const text = typed[id] ?? "";
    const outcome = judge(text, { ...expected, slack: SLACK[name] });
    const solved = outcome === "right";
    return { name, stage, id, text, outcome, solved, wanted: expected.wanted, own: solved ? typedNumber(text) : expected.wanted };
  };
  const earlier = end.earlier && questions(end.earlier, typed);
  const [ownVelocity, ownLoad] = earlier ? [earlier[0].own, earlier[3].own] : [before.velocity, before.load];
  const [gain, reading] = [velocity - before.velocity, c.printed_time ? "after" : "before"];
  const soilTaken = (time) => c.a_s / (c.b_s + c.c_s * time ** 2);
  const soilLeft = (other) => eroded - c.rho * (other - taken);

  const speed = ask("velocity", "speed", { wanted: velocity, carried: ownVelocity + gain, others: { gain } });
  const timed = c.printed_time ? ownVelocity : speed.own;
  const take = ask("taken", "take", { wanted: taken, carried: soilTaken(1 / timed), others: { [reading]: otherwise, time: soilTaken(timed) } });
  return [
    speed,
    take,
    ask("soil", "erode", { wanted: eroded, carried: soilLeft(take.own), others: { [reading]: soilLeft(otherwise), sign: soilLeft(-taken) } }),
    ask("load", "erode", { wanted: load, carried: ownLoad + take.own, others: { [reading]: before.load + otherwise } }),
  ];
}

/** `answers` has what was `typed`, `keep(id, text)` and `onward()`. */
export function moveLines(context, frame, { algorithm, epsilon }, answers) {
  const { t } = context;
  const { constants: c, start, kind } = frame;
  const when = (stage) => ["done", "now", "ahead"][Math.sign(STAGES.indexOf(stage) - STAGES.indexOf(kind)) + 1];
  if (kind === "set_out") {
    const load = [["soil^IWD =", fraction("fit", "k")], [fraction(value(start.fit, 0), `${c.k}`)], decimal(start.load)];
    return [startVelocity(c.k, start.fit, start.velocity, "now"), equation("(7)", ...load, "now")];
  }
  const { before, velocity, taken, soils, total } = frame.end;
  const weight = frame.weights[frame.candidates.indexOf(frame.job)];
  const [general, numbers] = WEIGHTS[algorithm](before.soil, soils, epsilon);
  const chance = [["p_i(j) =", fraction("w(j)", "Σ w")], [fraction(value(weight, 3), value(total, 3))], decimal(weight / total, 3)];
  const given = Object.entries({ vel: before.velocity, "soil(i, j)": before.soil, "soil^IWD": before.load }).map(([name, number]) =>
    formula(`${name} =`, value(number)),
  );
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
    equation(whose("(8)", algorithm), ["w(j) =", ...general], numbers, decimal(weight, 3), when("choose")),
    equation("", ...chance, when("choose")),
    h("div", { class: "row given" }, t("equations.check.given"), given, h("b", {}, kind !== "erode" && t("equations.check.how"))),
    speed(
      whose("(9)", "misprint"),
      ["vel ← vel +", fraction("a_v", "b_v + c_v · soil^2(i, j)")],
      [value(before.velocity), "+", fraction(`${c.a_v}`, [`${c.b_v} + ${c.c_v} ·`, squared(value(before.soil))])],
    ),
    take(
      whose("(10)", c.printed_time ? "before" : "after"),
      ["Δsoil =", fraction("a_s", ["b_s + c_s ·", squared("(1 / vel)")])],
      [fraction(`${c.a_s}`, [`${c.b_s} + ${c.c_s} ·`, squared(["(1 /", value(c.printed_time ? before.velocity : velocity), ")"])])],
    ),
    erode("(11)", ["soil(i, j) ← (1 − ρ) · soil(i, j) − ρ · Δsoil"], [`(1 − ${c.rho}) ·`, value(before.soil), `− ${c.rho} ·`, value(taken)]),
    carry("", ["soil^IWD ← soil^IWD + Δsoil"], [value(before.load), "+", value(taken)]),
  ];
}

/** The constants in one line; those with the same value share it. */
export function constantsLine({ t }, constants) {
  const names = ["a_v", "a_s", "b_v", "c_v", "b_s", "c_s", "rho", "k"];
  const values = [...new Set(names.map((name) => constants[name]))];
  const shared = values.map((each) => [...names.filter((name) => constants[name] === each), each].join(" = ").replace("rho", "ρ"));
  return h("div", { class: "row constants", role: "group", "aria-label": t("equations.view.constants") }, shared.map((each) => formula(each)));
}

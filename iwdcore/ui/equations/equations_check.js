// The box at a "?", and the check of what is typed there.

import { h } from "../views/dom.js";
import { typedNumber } from "../views/formula.js";

const THIRD = 0.0005; // the most that rounding to three decimals changes
const SHOWN = 0.0001; // the error of the numbers on screen
// Each rounding to three decimals can add 0.0005 to a result. With the paper's constants, a velocity has two that count
// in full (the old velocity and the gain), the soil taken has one, the path's soil three, and the load two.
const SLACK = { velocity: 0.0011, taken: 0.0006, soil: 0.0016, load: 0.0011 };

/**
 * "right", "rough" (true, but rounded too far to tell), "wrong", "unread", or the name of the one of `others` that fits.
 *
 * `wanted` is the true value, and `carried` the one that follows from the student's earlier answers. `slack` is how far
 * from those a student can end who rounds each step to three decimals. The result itself may be rounded to two, if two
 * significant digits are left.
 */
function judge(text, { wanted, carried, slack, others = {} }) {
  const number = typedNumber(text);
  if (!Number.isFinite(number)) return "unread";
  const written = text.normalize("NFKC").match(/[.,。](\d+)\s*$/)?.[1].length ?? 0;
  const decimals = Math.max(written, String(number).split(".")[1]?.length ?? 0);
  const coarser = Math.max(0.5 * 10 ** -decimals - THIRD, 0);
  const rounds = (value) => Math.abs(number - value) <= slack + coarser + SHOWN;
  const fine = decimals >= 3 || (decimals === 2 && Math.round(Math.abs(number) * 100) >= 10);
  const fits = (value) => Math.abs(number - value) <= slack || (fine && rounds(value));
  if ([wanted, carried].some(fits)) return "right";
  return Object.keys(others).find((name) => fits(others[name])) ?? ([wanted, carried].some(rounds) ? "rough" : "wrong");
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
    return {
      name,
      stage,
      id,
      text,
      outcome,
      solved,
      wanted: expected.wanted,
      own: solved ? typedNumber(text) : expected.wanted,
    };
  };
  const earlier = end.earlier && questions(end.earlier, typed);
  const [ownVelocity, ownLoad] = earlier ? [earlier[0].own, earlier[3].own] : [before.velocity, before.load];
  const [gain, reading] = [velocity - before.velocity, c.printed_time ? "after" : "before"];
  const soilTaken = (time) => c.a_s / (c.b_s + c.c_s * time ** 2);
  const soilLeft = (other) => eroded - c.rho * (other - taken);

  const speed = ask("velocity", "speed", { wanted: velocity, carried: ownVelocity + gain, others: { gain } });
  const timed = c.printed_time ? ownVelocity : speed.own;
  const take = ask("taken", "take", {
    wanted: taken,
    carried: soilTaken(1 / timed),
    others: { [reading]: otherwise, time: soilTaken(timed) },
  });
  return [
    speed,
    take,
    ask("soil", "erode", {
      wanted: eroded,
      carried: soilLeft(take.own),
      others: { [reading]: soilLeft(otherwise), sign: soilLeft(-taken) },
    }),
    ask("load", "erode", { wanted: load, carried: ownLoad + take.own, others: { [reading]: before.load + otherwise } }),
  ];
}

/**
 * `answer` is { name, text }. `keep(text)` follows each key, `mark()` judges what was kept, and `onward()` follows Enter
 * on a right value.
 */
export function answerBox(t, answer, { keep, mark, onward }) {
  const verdict = h("span", { class: "remark", role: "status" });
  const check = () => {
    const outcome = input.value.trim() && mark();
    verdict.textContent = outcome && t(`equations.check.${outcome}`);
    verdict.dataset.outcome = outcome;
    return outcome;
  };
  const input = h("input", {
    type: "text",
    class: "answer",
    value: answer.text,
    placeholder: "?",
    maxlength: 20,
    autocomplete: "off",
    enterkeyhint: "done",
    "aria-label": t(`equations.check.name.${answer.name}`),
    onchange: check,
    oninput: () => {
      verdict.textContent = "";
      keep(input.value);
    },
    onkeydown: (event) => {
      if (event.key !== "Enter" || event.isComposing || check() !== "right") return;
      event.preventDefault(); // or this key would press the button that gets the focus
      onward();
    },
  });
  check();
  return [input, verdict];
}

// The box at a "?", and the check of what is typed there.

import { h } from "../views/dom.js";
import { typedNumber } from "../views/formula.js";

const THIRD = 0.0005; // the most that rounding to three decimals changes
const SHOWN = 0.0001; // the error of the numbers on screen

/**
 * "right", "rough" (true, but rounded too far to tell), "wrong", "unread", or the name of the one of `others` that fits.
 *
 * `wanted` is the true value, and `carried` the one that follows from the student's earlier answers. `slack` is how far
 * from those a student can end who rounds each step to three decimals. The result itself may be rounded to two, if two
 * significant digits are left.
 */
export function judge(text, { wanted, carried, slack, others = {} }) {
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

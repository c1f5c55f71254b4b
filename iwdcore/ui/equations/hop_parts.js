// What the steps share: a formula told in three ways, a row of stages, a job's name, and the clicker.

import { h } from "../views/dom.js";
import { jobColour } from "../views/gantt.js";
import { inSight, keyIsTaken } from "../views/timeline.js";
import { TERMS } from "./equations_formulas.js";

export const coloured = (name, ...children) => h("b", { class: `term-${TERMS[name]} number` }, children);

/** In a text, `[soil|these words]` get the colour of that quantity. */
export const withColours = (text) =>
  text.split(/\[(\w+\|[^\]]+)\]/).map((part, index) => (index % 2 ? coloured(...part.split("|")) : part));

export const jobChip = (palette, job, label, marked = false) =>
  h(
    "span",
    { class: marked ? "job marked" : "job", style: `background: ${jobColour(palette, job)}; color: ${palette.ink}` },
    label,
  );

/** The formula `name` in words, in symbols and in numbers. `heading` names the numbers. */
export function threeWays({ word }, name, symbols, numbers, heading = word("in_numbers")) {
  const way = (title, ...children) => h("div", { class: "way" }, h("h3", { class: "muted" }, title), children);
  return [
    way(word("in_words"), h("p", { class: "words" }, withColours(word(`${name}.words`)))),
    way(word(`${name}.number`), symbols, h("p", { class: "legend muted" }, word(`${name}.legend`))),
    way(heading, h("div", { class: "numbers" }, numbers)),
  ];
}

/** `turn(by)` goes one on or back, and says whether it could. If not, the key is left to turn the step. */
export function onClicker({ present, signal, root }, turn) {
  const onKey = (event) => {
    const by = { PageDown: 1, PageUp: -1 }[event.key];
    if (present && by && inSight(root) && !keyIsTaken(event) && turn(by)) event.preventDefault();
  };
  document.addEventListener("keydown", onKey, { signal });
}

/** Buttons that call `show(index)`, of which one stays pressed. A lecture begins at the first, whatever is stored. */
export function choices(context, name, labels, show) {
  const { memory, present } = context;
  const buttons = labels.map((label, index) => h("button", { type: "button", onclick: () => go(index) }, label));
  function go(index) {
    if (!buttons[index]) return false;
    memory[name] = index;
    for (const button of buttons) button.setAttribute("aria-pressed", button === buttons[index]);
    show(index);
    return true;
  }
  if (present || !go(memory[name])) go(0);
  onClicker(context, (by) => go(memory[name] + by));
  return buttons;
}

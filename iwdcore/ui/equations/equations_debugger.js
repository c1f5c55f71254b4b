// The debugger: steps through a run that Python has traced.

import { h } from "../views/dom.js";
import { questions } from "./equations_check.js";
import { constantsLine } from "./equations_move.js";
import { statePanels } from "./equations_state.js";
import { stepCards } from "./equations_steps.js";
import { recall, remember } from "../views/store.js";
import { timeline } from "../views/timeline.js";

const STEPS = [1, 2, 3, 4, 5, 6, 7, 8, 9];
// The frames that each jump leads to.
const JUMPS = {
  move: ({ kind }) => kind === "choose",
  drop: ({ kind }) => kind === "set_out",
  generation: ({ kind, drop }) => (kind === "set_out" && drop === 0) || kind === "output",
};

const MOVE = ["choose", "speed", "take", "erode"];

/** Whole frames from their changes. Those of a move know the one that it ends in, and that one the drop's move before. */
function wholeFrames(changes) {
  const frames = [];
  for (const [index, change] of changes.entries()) {
    const frame = { ...frames.at(-1), ...change, index };
    if (frame.kind === "erode") {
      frame.soil = frame.soil.with(frame.row, frame.soil[frame.row].with(frame.job, frame.eroded));
      frame.earlier = frame.row ? frames[index - MOVE.length] : null;
    }
    frames.push(frame);
  }
  const endOf = ({ kind, index }) => MOVE.includes(kind) && frames[index + MOVE.length - 1 - MOVE.indexOf(kind)];
  return frames.map((frame) => ({ ...frame, end: endOf(frame) }));
}

const isWork = ({ run, step, typed }) =>
  typeof run === "string" && Number.isInteger(step) && Object.values(typed).every((text) => typeof text === "string");

export function stepper(context, run) {
  const { t, memory } = context;
  const frames = wholeFrames(JSON.parse(run.frames));
  const name = JSON.stringify([run.algorithm, run.seed, run.printed, run.instance.ticks]);
  // Each run with answers has an entry of its own. The entry `equations.work` has those that version 1 kept, of one run.
  const entry = `equations.work.${name}`;
  const saved = [entry, "equations.work"].map((each) => recall(each, isWork)).find((each) => each?.run === name);
  const work = saved ?? { run: name, step: memory.step ?? 0, typed: {} };
  const save = () => (saved || Object.keys(work.typed).length > 0) && remember(entry, work);

  function keep(id, text) {
    work.typed[id] = text;
    save();
  }

  /** Step over the lines that the student has solved, to the next box. */
  function onward() {
    const { end } = frames[line.step];
    const open = questions(end, work.typed).filter(({ solved }) => !solved);
    let index = line.step;
    while (index < end.index && !open.some(({ stage }) => stage === frames[index + 1].kind)) index++;
    line.go(index);
    (card.querySelector(".answer") ?? jumps[0].button).focus();
  }

  const next = (wanted) => frames.findIndex((frame, index) => index > line.step && wanted(frame));
  const contents = stepCards(context, run, { typed: work.typed, keep, onward });
  const [card, state] = [h("section", { class: "card work" }), h("div", { class: "state" })];

  const constants = constantsLine(context, frames[0].constants);

  const boxes = STEPS.map((step) => {
    const wanted = (frame) => frame.step === step && (step !== 4 || frame.kind === "choose");
    const onclick = () => line.go(next(wanted) < 0 ? frames.findIndex(wanted) : next(wanted));
    return h("button", { type: "button", onclick }, h("b", {}, step), " ", h("span", {}, t(`equations.steps.${step}`)));
  });
  const jumps = Object.entries(JUMPS).map(([name, wanted]) => {
    const onclick = () => next(wanted) < 0 || line.go(next(wanted));
    return { wanted, button: h("button", { type: "button", onclick }, t(`equations.view.next_${name}`)) };
  });

  function show(index) {
    const frame = frames[(memory.step = index)];
    if (work.step !== index) {
      work.step = index;
      save();
    }
    boxes.forEach((box, k) => (box.ariaCurrent = STEPS[k] === frame.step ? "step" : null));
    for (const { wanted, button } of jumps) button.ariaDisabled = String(next(wanted) < 0);
    const title = t("equations.view.step", { step: frame.step, name: t(`equations.steps.${frame.step}`) });
    card.replaceChildren(h("div", {}, h("div", { class: "row top" }, h("h3", {}, title), constants), contents(frame)));
    state.replaceChildren(...statePanels(context, frame, run));
  }

  function label(index) {
    const { generation, drop } = frames[index];
    const parts = [generation ? t("equations.view.in_generation", { generation }) : t("equations.view.start")];
    if (drop != null) parts.push(t("equations.view.drop", { drop: drop + 1 }));
    return parts.join(" · ");
  }

  const line = timeline(context, { last: frames.length - 1, perSecond: 0.8, show, label });
  const loop = (name) => h("div", { class: `loop ${name}`, "aria-hidden": "true" }, h("span", {}, t(`equations.view.loop_${name}`)));
  const chart = boxes.map((box, k) => h("div", { class: "box", style: `--row: ${k + 1}` }, box));
  line.go(work.step);
  return [
    h("div", { class: "row controls" }, line.element, h("div", { class: "row jumps" }, jumps.map(({ button }) => button))),
    h("div", { class: "flow", role: "group", "aria-label": t("equations.view.flowchart") }, chart, loop("move"), loop("generation")),
    card,
    state,
  ];
}

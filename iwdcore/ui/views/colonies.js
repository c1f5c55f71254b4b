// IWD, IWD learning and an ant colony, part for part, with their matrices on one timeline.

import { clamp, h } from "./dom.js";
import { soilMap } from "./soil.js";
import { timeline } from "./timeline.js";
import { view } from "./view.js";

function colony(context, run, compared, blind) {
  const { t } = context;
  const { frames, orders, soil } = run.replay;
  const map = soilMap(context, soil, orders[0].length);
  const [best, words, bar] = [h("span", { class: "number" }), h("span", { class: "number" }), h("i", {})];
  const meter = h(
    "div",
    { class: "scale muted", "aria-hidden": "true" },
    `${t("methods.ants.random")} ${blind}`,
    h("div", { class: "meter" }, bar),
    t("methods.ants.top"),
  );
  const parts = compared.map((part) =>
    h(
      "p",
      { "data-part": part },
      h("b", {}, t(`methods.ants.part.${part}`)),
      t(`methods.ants.${run.algorithm}.${part}`),
    ),
  );
  const element = h(
    "section",
    { class: "card colony", "data-algorithm": run.algorithm },
    h("div", { class: "row" }, h("h3", {}, run.label), best),
    map.element,
    h("div", { class: "guided" }, words, meter),
    parts,
  );

  function show(frame) {
    map.show(frame, orders[frames.orders[frame]], frames.generations[frame]);
    best.textContent = t("methods.ants.best", { makespan: frames.makespans[frame] });
    words.textContent = t("methods.ants.mean", { mean: run.means[frame] });
    bar.style.width = `${100 * clamp(run.learnt[frame], 0, 1)}%`;
  }
  return { element, show };
}

/** `parts` are those that the three are compared by. A `brief` figure leaves room for a lesson's words. */
export default view((root, { runs, blind, verdict, parts, brief }, context) => {
  const { t, memory } = context;
  const columns = runs.map((run) => colony(context, run, parts, blind));
  const { generations } = runs[0].replay.frames;
  const last = generations.length - 1;
  const show = (frame) => {
    memory.frame = frame;
    for (const column of columns) column.show(frame);
  };
  const label = (frame) => t("methods.ants.generation", { generation: generations[frame] });
  const line = timeline(context, { last, perSecond: 3, show, label });
  line.go(memory.frame ?? last);

  const [iwd, learning, ants] = runs.map(({ means }) => means[last]);
  const numbers = { generations: generations[last], iwd, learning, ants, blind };
  const finding = [h("b", {}, t(`methods.ants.verdict.${verdict}`)), " ", !brief && t("methods.ants.finding", numbers)];
  root.classList.toggle("brief", Boolean(brief));
  root.append(
    h("p", { class: "says" }, h("span", {}, finding)),
    h("div", { class: "row controls" }, line.element, h("span", { class: "muted" }, t("methods.ants.key"))),
    ...columns.map(({ element }) => element),
  );
  // A choice that was clicked would keep the arrow keys to itself. One made by keyboard keeps its focus.
  if (document.activeElement?.matches("[role=radio]:not(:focus-visible)")) document.activeElement.blur();
});

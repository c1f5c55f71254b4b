// The student places each part of IWD among the ideas of the Search lesson.

import { h } from "../views/dom.js";
import { onClicker } from "./hop_parts.js";

const IDEAS = ["downhill", "fresh", "worse", "memory", "population"];
const CLOSEST = { walk: "fresh", mutation: "downhill", soil: "memory", drops: "population" };

export function ideas(context) {
  const { t, memory } = context;
  const word = (name) => t(`equations.ideas.${name}`);
  memory.placed ??= {};
  const { placed } = memory;
  const summary = h("p", { class: "after", role: "status" });
  const open = () => Object.keys(CLOSEST).find((part) => placed[part] !== CLOSEST[part]);

  function card(part) {
    const options = ["", ...IDEAS].map((idea) => h("option", { value: idea }, word(`idea.${idea || "none"}`)));
    const select = h("select", { "aria-label": word(`${part}.name`), onchange: () => place(select.value) }, options);
    const reason = h("p", { role: "status" });
    function place(idea) {
      select.value = idea;
      placed[part] = idea;
      const isRight = idea === CLOSEST[part];
      const verdict = h(
        "span",
        { class: "remark", "data-outcome": isRight && "right" },
        word(isRight ? "right" : "wrong"),
      );
      reason.replaceChildren(...(idea ? [verdict, " ", word(`${part}.${isRight ? "why" : "hint"}`)] : []));
      summary.textContent = open() ? "" : word("done");
    }
    place(IDEAS.includes(placed[part]) ? placed[part] : "");
    const heading = h("div", { class: "row" }, h("h3", {}, word(`${part}.name`)), select);
    return { place, element: h("section", { class: "card part" }, heading, reason) };
  }

  const cards = Object.fromEntries(Object.keys(CLOSEST).map((part) => [part, card(part)]));
  onClicker(context, (by) => {
    const part = by > 0 && open();
    if (part) cards[part].place(CLOSEST[part]);
    return Boolean(part);
  });
  return [...Object.values(cards).map(({ element }) => element), summary];
}

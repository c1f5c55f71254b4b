// The closing map: the visitor places each part of IWD and PSO among the lesson's ideas. It follows docs/method.md.

import { h } from "../views/dom.js";
import { recall, remember } from "../views/store.js";
import { button, sentence } from "./search_parts.js";

const KEPT = "search.ideas";
const IDEAS = ["downhill", "fresh", "worse", "memory", "population"];
const METHODS = ["iwd", "pso"];
const PARTS = [
  ["iwd", "mutation", "downhill"],
  ["iwd", "route", "fresh"],
  ["iwd", "soil", "memory"],
  ["iwd", "evolution", "downhill"],
  ["iwd", "drops", "population"],
  ["pso", "own", "memory"],
  ["pso", "flight", "worse"],
  ["pso", "swarm", "population"],
  ["pso", "bests", "downhill"],
].map(([method, name, idea]) => ({ method, name, idea }));

export function ideas(root, _data, { t }) {
  // An answer for each part placed so far; null if it was only shown.
  const isKept = (kept) => kept.length <= PARTS.length && kept.every((each) => each === null || IDEAS.includes(each));
  let answers = recall(KEPT, isKept) ?? [];
  const about = ({ name }, what) => t(`search.ideas.part.${name}.${what}`);
  const nameOf = (idea) => t(`search.ideas.idea.${idea}.name`);

  function change(next) {
    answers = next;
    remember(KEPT, answers.length ? answers : null);
    draw();
  }
  const [question, verdict] = [sentence("part"), sentence("placed")];
  const choices = IDEAS.map((idea) => button(nameOf(idea), () => change([...answers, idea])));
  const skip = button("", () => change(answers.length < PARTS.length ? PARTS.map((_, i) => answers[i] ?? null) : []));
  const cells = IDEAS.map(() => METHODS.map(() => h("td")));

  function draw() {
    const [next, last] = [PARTS[answers.length], PARTS[answers.length - 1]];
    const progress = { number: answers.length + 1, parts: PARTS.length, method: next?.method.toUpperCase() };
    if (next)
      question.replaceChildren(
        h("b", {}, t("search.ideas.ask", { ...progress, part: about(next, "name") })),
        " ",
        about(next, "does"),
      );
    else question.replaceChildren(t("search.ideas.done"));
    for (const choice of choices) choice.disabled = !next;
    skip.textContent = next ? t("search.ideas.show") : t("search.ideas.again");
    const right = answers.at(-1) === last?.idea;
    const values = last && { part: about(last, "name"), idea: nameOf(last.idea) };
    verdict.textContent = answers.at(-1)
      ? right
        ? t("search.ideas.right", values)
        : t("search.ideas.wrong", values)
      : "";
    verdict.dataset.mood = answers.at(-1) ? (right ? "right" : "wrong") : "";
    IDEAS.forEach((idea, row) => {
      METHODS.forEach((method, column) => {
        const placed = PARTS.slice(0, answers.length).filter((part) => part.idea === idea && part.method === method);
        const notes = placed.map((part) =>
          h(
            "p",
            { class: part === last && answers.at(-1) && "new" },
            h("b", {}, about(part, "name")),
            " ",
            about(part, "why"),
          ),
        );
        const none = !next && !placed.length && h("p", { class: "muted" }, t(`search.ideas.none.${method}`));
        cells[row][column].replaceChildren(...(none ? [none] : notes));
      });
    });
  }

  draw();
  const rows = IDEAS.map((idea, row) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, choices[row], h("span", { class: "muted" }, t(`search.ideas.idea.${idea}.role`))),
      cells[row],
    ),
  );
  const head = h(
    "tr",
    {},
    h("th", { scope: "col" }, t("search.ideas.which")),
    METHODS.map((method) => h("th", { scope: "col" }, method.toUpperCase())),
  );
  const table = h("table", {}, h("thead", {}, head), h("tbody", {}, rows));
  root.append(verdict, h("div", { class: "card foot deck" }, question, skip), table);
}

// One order under four goals, and a search in which only the line of the cost changes.

import { h, reducedMotion } from "../views/dom.js";
import { gantt } from "../views/gantt.js";
import { schedule } from "../views/schedule.js";
import { orderStrip, sharedOrder } from "../views/shop_order.js";

const TRIES = 200;
const PAUSE_MS = 450; // after each better order, so that the eye can follow
const COSTS = {
  makespan: "max(ends(order))",
  flow_time: "sum(ends(order))",
  tardiness: "sum(hours_late(order))",
  no_wait: "max(ends(order, wait=False))",
};
const SEARCH = `for _ in range(${TRIES}):
    trial = move_one_job(order)
    if cost(trial) <= cost(order):
        order = trial`;

function moveOneJob(order) {
  const [from, to] = [0, 1].map(() => Math.floor(Math.random() * order.length));
  return order.toSpliced(from, 1).toSpliced(to, 0, order[from]);
}

/** `SEARCH`, which yields each order that is better than the last. */
function* climb(start, cost) {
  let order = start;
  for (let tries = 0; tries < TRIES; tries++) {
    const trial = moveOneJob(order);
    if (cost(trial) < cost(order)) yield trial;
    if (cost(trial) <= cost(order)) order = trial;
  }
}

export function goals(context, { instance, best, worst, orders, most_at_once: most }) {
  const { t, signal } = context;
  const shared = sharedOrder(context, "goals", instance.jobs.length);
  const { state } = shared;
  if (!(state.goal in COSTS)) state.goal = "makespan";
  const value = (goal, order) => schedule({ ...instance, objective: goal }, order).value;
  const chart = gantt(context, instance);
  const [line, about, status] = [h("mark"), h("p"), h("p", { role: "status" })];
  const codeNote = h("p", { class: "muted" });
  let timer;

  const cards = Object.keys(COSTS).map((goal) => {
    const [output, note] = [h("b", { class: "large number" }), h("span")];
    const onclick = () => {
      state.goal = goal;
      shared.set(state.order);
    };
    const name = h("span", { class: "name" }, t(`objectives.${goal}.label`));
    const element = h("button", { type: "button", class: "goal", "data-goal": goal, onclick }, name, output, note);
    return { goal, element, output, note };
  });

  shared.watch((order) => {
    clearTimeout(timer);
    const reached = cards.filter(({ goal }) => value(goal, order) === best[goal]);
    for (const card of cards) {
      const isBest = reached.includes(card);
      card.output.textContent = value(card.goal, order);
      card.note.textContent = isBest
        ? t("other_problems.goals.view.reached")
        : t("other_problems.goals.view.best", { best: best[card.goal] });
      card.element.classList.toggle("reached", isBest);
      card.element.setAttribute("aria-current", card.goal === state.goal);
    }
    chart.show(order, { objective: state.goal, span: worst.no_wait });
    line.textContent = `    return ${COSTS[state.goal]}\n`;
    codeNote.textContent = t(`other_problems.goals.view.${state.goal === "tardiness" ? "hours_late" : "ends"}`);
    about.textContent = t(`other_problems.goals.view.about.${state.goal}`);
    status.textContent = reached.length
      ? t("other_problems.goals.view.count", { count: reached.length, orders, most })
      : "";
  });

  function search() {
    const better = [...climb(state.order, (order) => value(state.goal, order))];
    const play = ([order, ...rest]) => {
      shared.set(order);
      if (rest.length) timer = setTimeout(play, PAUSE_MS, rest);
    };
    if (better.length) play(reducedMotion() ? better.slice(-1) : better);
    else status.textContent = t("other_problems.goals.view.stuck");
  }
  signal.addEventListener("abort", () => clearTimeout(timer));

  const code = h("pre", {}, "def cost(order):\n", line, SEARCH);
  const run = h("button", { type: "button", class: "primary", onclick: search }, t("other_problems.goals.view.search"));
  const searching = h(
    "div",
    { class: "card stack" },
    h("h3", {}, t("other_problems.goals.view.code")),
    code,
    codeNote,
    run,
  );
  return [
    orderStrip(context, instance, shared),
    h(
      "div",
      { class: "goals" },
      cards.map(({ element }) => element),
    ),
    h("div", { class: "columns" }, h("div", { class: "stack" }, about, chart.element), searching),
    status,
  ];
}

// Six kinds of drops race on two goals. Each bar is a mean error, which shrinks as evaluations are spent.

import { clamp, h, reducedMotion } from "../views/dom.js";
import { timeline } from "../views/timeline.js";

const SECONDS = 5;
const ROOM = 1.4; // a full bar is at least this many times the worst error at the end

export function race(context, { seed, readings, curves, colours, says }) {
  const { t, scratch, present } = context;
  const last = readings.length - 1;

  function panel(goal) {
    const arms = Object.keys(colours).map((arm) => {
      const [soil, sight] = arm.split("_");
      const bar = h("i", { class: sight ? "bar" : "bar pale", style: `background: ${colours[arm]}` });
      const name = t(`other_problems.race.view.${soil}`) + (sight ? t("other_problems.race.view.sight") : "");
      const output = h("td", { class: "number" });
      const row = h(
        "tr",
        { "data-arm": arm },
        h("th", { scope: "row" }, name),
        output,
        h("td", { class: "track" }, bar),
      );
      return { curve: curves[`${goal}/${arm}`], row, bar, output };
    });
    const worstAt = (step) => Math.max(...arms.map(({ curve }) => curve[step]));
    const findings = h(
      "ul",
      {},
      says[goal].map((sentence) => h("li", {}, sentence)),
    );
    const title = h("h3", {}, t("other_problems.race.view.title", { goal: t(`objectives.${goal}.label`) }));
    const table = h(
      "table",
      { class: "bars" },
      arms.map(({ row }) => row),
    );
    function show(step) {
      const longest = Math.max(worstAt(step), ROOM * worstAt(last)) || 1;
      const least = Math.min(...arms.map(({ curve }) => curve[step]));
      for (const { curve, row, bar, output } of arms) {
        bar.style.width = `${100 * clamp(curve[step] / longest, 0, 1)}%`;
        output.textContent = `${curve[step].toFixed(2)}%`;
        row.classList.toggle("leader", curve[step] === least);
      }
      findings.style.visibility = step === last ? "" : "hidden"; // they are about the end of the race
    }
    return { show, element: h("div", { class: "card stack", "data-goal": goal }, title, table, findings) };
  }

  const panels = Object.keys(says).map(panel);
  const steps = timeline(context, {
    last,
    perSecond: last / SECONDS,
    label: (step) => t("other_problems.race.view.spent", { count: readings[step].toLocaleString("en") }),
    show: (step) => {
      for (const each of panels) each.show(step);
    },
  });
  const isNew = scratch.raced !== seed && !reducedMotion();
  scratch.raced = seed;
  steps.go(isNew ? 0 : last);
  if (isNew && !present) steps.play(); // a lecturer starts it with the clicker
  return [
    h(
      "div",
      { class: "columns" },
      panels.map(({ element }) => element),
    ),
    steps.element,
  ];
}

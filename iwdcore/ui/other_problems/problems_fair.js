// The drops against annealing, as mean error over evaluations. Two switches change the terms of the race.

import { h, reducedMotion } from "../views/dom.js";
import { plot, roundValues, short } from "../views/plot.js";
import { inSight, keyIsTaken } from "../views/timeline.js";

const GROWING_MS = 2500;
const HEADROOM = 2.5; // the axis ends at this many times the worst error at the small budget

/** Returns { element, show(rival, end) }, where `end` is the evaluations at which the axis ends. */
function errorCurves(context, { readings, curves, budgets, colours, outcomes }) {
  const { t, theme } = context;
  const top = HEADROOM * Math.max(...Object.values(curves).map((curve) => curve[readings.indexOf(budgets[0])])) || 1;
  const errorAt = (arm, spent) =>
    curves[arm][
      Math.max(
        readings.findLastIndex((at) => at <= spent),
        0,
      )
    ];
  const told = (arm, spent) => `${t(`other_problems.fair.view.${arm}`)} ${errorAt(arm, spent).toFixed(2)}%`;
  let shown;

  const chart = plot(context, "errors", (pen, width, height, size) => {
    const { rival, end } = shown;
    const [left, right, ceiling, bottom] = [size * 2.8, width - size * 1.6, size * 0.6, height - size * 2.7];
    const x = (spent) => left + (spent / end) * (right - left);
    const y = (error) => bottom - (error / top) * (bottom - ceiling);
    const line = (points, strokeStyle, lineWidth, dash = []) => {
      Object.assign(pen, { strokeStyle, lineWidth, lineJoin: "round" }).setLineDash(dash);
      pen.beginPath();
      for (const point of points) pen.lineTo(...point);
      pen.stroke();
    };
    pen.textAlign = "right";
    for (const error of roundValues(0, top, bottom / (size * 3))) {
      line(
        [
          [left, y(error)],
          [right, y(error)],
        ],
        theme.border,
        0.5,
      );
      pen.fillText(`${error}%`, left - 6, y(error));
    }
    pen.textAlign = "center";
    for (const spent of roundValues(0, end, width / (size * 7)))
      pen.fillText(short(spent), x(spent), bottom + size * 0.8);
    pen.fillText(t("charts.evaluations"), (left + right) / 2, bottom + size * 2);

    pen.save();
    pen.rect(left, ceiling, right - left, bottom - ceiling);
    pen.clip();
    for (const arm of ["drops", rival]) {
      line(
        readings.map((spent, i) => [x(spent), y(curves[arm][i])]),
        colours[arm],
        3,
        arm === "drops" ? [] : [8, 4],
      );
    }
    pen.restore();
    const { crossing } = outcomes[rival][Number(end > budgets[0])];
    if (crossing && crossing <= end && errorAt(rival, crossing) <= top) {
      line([], theme.text, 2);
      pen.arc(x(crossing), y(errorAt(rival, crossing)), size * 0.7, 0, 7);
      pen.stroke();
    }
    return (pointer) => {
      const spent = readings.findLast((at) => x(at) <= Math.min(pointer, right));
      return spent
        ? [`${t("charts.evaluations")}: ${spent}`, told("drops", spent), told(rival, spent)].join("\n")
        : null;
    };
  });

  const legend = h("div", { class: "row number legend" });
  function show(rival, end) {
    shown = { rival, end };
    const key = (arm) =>
      h("b", { "data-arm": arm }, h("i", { style: `border-color: ${colours[arm]}` }), told(arm, end));
    legend.replaceChildren(h("span", {}, t("other_problems.fair.view.error")), key("drops"), key(rival));
    chart.draw(`${t("other_problems.fair.view.error")} ${told("drops", end)}; ${told(rival, end)}`);
  }
  return { element: h("div", { class: "stack" }, legend, chart.element), show };
}

export function fair(context, data) {
  const { t, memory, signal, present } = context;
  const chart = errorCurves(context, data);
  const verdict = h("div", { class: "stack", role: "status" });
  const boxes = ["knowledge", "budget"].map((name) =>
    h("input", { type: "checkbox", name, checked: memory[name] === true, onchange: change }),
  );
  const [knowledge, budget] = boxes;
  let end = data.budgets[Number(budget.checked)];
  let request;

  function say(rival) {
    const outcome = data.outcomes[rival][Number(budget.checked)];
    verdict.replaceChildren(h("b", {}, outcome.verdict), h("p", {}, outcome.curves));
    if (knowledge.checked && budget.checked) verdict.append(h("p", {}, t("other_problems.fair.view.left", data)));
  }

  /** A larger budget unrolls, so that the curves are seen to go on. */
  function change() {
    for (const box of boxes) memory[box.name] = box.checked;
    const rival = knowledge.checked ? "informed" : "plain";
    const [from, to, began] = [end, data.budgets[Number(budget.checked)], performance.now()];
    const frame = () => {
      const share = to <= from || reducedMotion() ? 1 : (performance.now() - began) / GROWING_MS;
      end = share < 1 ? from * (to / from) ** share : to;
      chart.show(rival, end);
      if (share < 1) request = requestAnimationFrame(frame);
      else say(rival);
    };
    cancelAnimationFrame(request);
    verdict.replaceChildren();
    frame();
  }

  // The clicker turns the switches in turn, and then the page.
  function onKey(event) {
    const box = { PageDown: boxes.find((each) => !each.checked), PageUp: boxes.findLast((each) => each.checked) }[
      event.key
    ];
    if (!present || !box || !inSight(verdict) || keyIsTaken(event)) return;
    event.preventDefault();
    box.click();
  }
  document.addEventListener("keydown", onKey, { signal });
  signal.addEventListener("abort", () => cancelAnimationFrame(request));

  change();
  const switches = boxes.map((box) => h("label", { class: "switch" }, box, t(`other_problems.fair.view.${box.name}`)));
  return [h("div", { class: "columns" }, h("div", { class: "card stack" }, switches, verdict), chart.element)];
}

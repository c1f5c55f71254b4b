// Which of eqs. 1-4 made one cell of the completion table: in symbols, in numbers and in words.

import { h } from "../views/dom.js";
import { timeText } from "./shop_words.js";

const symbol = (name) => (/^[a-z]/.test(name) ? h("i", {}, name) : name);
const job = (i) => [symbol("j"), h("sub", {}, symbol(i))];
const c = (i, k) => [symbol("c"), "(", job(i), ", ", symbol(k), ")"];
const time = (i, k) => [symbol("t"), h("sub", {}, job(i), ",", symbol(k))];

/** The right-hand side. `ahead` is the term of the job ahead and `before` that of the machine before, if any. */
function rightSide(ahead, before, own) {
  const terms = [ahead && h("span", { class: "ahead" }, ahead), before && h("span", { class: "before" }, before)];
  const start = ahead && before ? ["max{", terms[0], ", ", terms[1], "}"] : (terms[0] || terms[1]);
  const time = h("span", { class: "own" }, own);
  return start ? [start, " + ", time] : time;
}

export function explainCell(t, instance, order, { finish }, [position, machine]) {
  const { ticks, jobs, machines } = instance;
  const text = (value) => value !== undefined && timeText(instance, value);
  const [machineFree, jobFree] = [finish[position - 1]?.[machine], finish[position][machine - 1]];
  const number = 1 + (machine > 0) + 2 * (position > 0);
  const [i, k] = [position ? "i" : "1", machine ? "k" : "1"];
  const names = {
    number,
    job: jobs[order[position]],
    machine: machines[machine],
    ahead: jobs[order[position - 1]],
    before: machines[machine - 1],
    job_free: text(jobFree),
    machine_free: text(machineFree),
  };
  const waiting = ["machine_waits", "tie", "job_waits"][Math.sign(machineFree - jobFree) + 1];
  const reason = ["first", "first_job", "first_machine", waiting][number - 1];
  const last = position === order.length - 1 && machine === machines.length - 1;
  const line = (left, right) => [h("span", {}, left), h("span", {}, " = ", right)];
  return [
    h("h3", {}, t("flow_shop.view.cell.title", names)),
    h(
      "div",
      { class: "formula" },
      line(c(i, k), rightSide(position > 0 && c("i−1", k), machine > 0 && c(i, "k−1"), time(i, k))),
      line(c(String(position + 1), String(machine + 1)), [
        number > 1 && [rightSide(text(machineFree), text(jobFree), text(ticks[order[position]][machine])), " = "],
        h("b", {}, text(finish[position][machine])),
      ]),
    ),
    h("div", {}, t(`flow_shop.view.cell.${reason}`, names), last && [" ", h("b", {}, t("flow_shop.view.cell.last"))]),
    h("div", { class: "muted symbols" }, t("flow_shop.view.cell.symbols")),
  ];
}

// The challenge: arrange the jobs, or take the order that one's own algorithm found, and hand it in.

import { h } from "../views/dom.js";
import { gantt } from "../views/gantt.js";
import { asTime } from "../views/schedule.js";
import { orderStrip, sharedOrder } from "../views/shop_order.js";
import { recall, recallNewest, remember } from "../views/store.js";

const FOUND = "your_algorithm.order"; // the last result of Your algorithm, as { ticks, order }

/** Returns { element, update(challenge) }. */
export function challengeCard(context, ask, seat) {
  const { t, lang, signal } = context;
  const [bench, rows] = [h("div", { class: "stack" }), h("tbody")];
  const status = h("p", { role: "status" });
  const send = h("button", { type: "button", class: "primary" }, t("classroom.view.enter"));
  const headings = [t("classroom.view.place"), t("classroom.field.nickname"), ""].map((words) => h("th", {}, words));
  const board = h("table", { class: "board number" }, h("thead", {}, h("tr", {}, headings)), rows);
  const element = h("section", { class: "card challenge", hidden: true }, bench, h("div", {}, board));
  let begun = null;
  let drawn = null; // the board on screen
  let isOpen = true;
  let offerFound = () => {};
  // The algorithm may have run in another tab.
  addEventListener("focus", () => offerFound(), { signal });
  document.addEventListener("visibilitychange", () => offerFound(), { signal });

  async function begin(id) {
    const { name, instance, label, about, link, order: entered } = await ask("challenge");
    headings.at(-1).textContent = label;
    const draft = `classroom.order.${seat}.${id}`;
    const shared = sharedOrder({ ...context, memory: {} }, draft, instance.jobs.length);
    const isOrder = (order) =>
      order.length === instance.jobs.length && instance.jobs.every((_, job) => order.includes(job));
    shared.state.order = recall(draft, isOrder) ?? entered ?? shared.state.order;
    const chart = gantt(context, instance);
    const rowsOfSums = ["flow_time", "tardiness"].includes(instance.objective) ? 4 : 0;
    chart.element.style.setProperty("--lanes", instance.machines.length + rowsOfSums);
    const cost = h("output", { class: "cost number", "aria-label": label });

    const counted = t(`charts.counted.${instance.objective ?? "makespan"}.key`);

    send.onclick = async () => {
      try {
        const value = await ask("enter", { challenge: id, order: shared.state.order });
        status.textContent = t("classroom.view.entered", { value });
      } catch (sentence) {
        status.textContent = sentence;
      }
    };
    const take = h("button", { type: "button", hidden: true }, t("classroom.view.take"));
    offerFound = async () => {
      const found = await recallNewest(FOUND, ({ order }) => Array.isArray(order));
      take.hidden = JSON.stringify(found?.ticks) !== JSON.stringify(instance.ticks) || !isOrder(found.order);
      take.onclick = () => shared.set(found.order);
    };
    offerFound();
    const write =
      link && h("a", { href: `your_algorithm?${new URLSearchParams({ ...link, lang })}` }, t("classroom.view.write"));
    status.textContent = isOpen ? "" : t("classroom.view.challenge_over");
    bench.replaceChildren(
      h("h3", {}, t("classroom.view.challenge", { name })),
      ...about.map((words) => h("p", {}, words)),
      orderStrip(context, instance, shared),
      chart.element,
      h("p", { class: "muted counted" }, h("i", { style: `background: ${context.palette.critical}` }), counted),
      h("div", { class: "row" }, label, cost, send, take, write),
      status,
    );
    shared.watch((order) => {
      cost.value = asTime(instance, chart.show(order).value);
      remember(draft, order);
    });
  }

  function update(challenge) {
    element.hidden = !challenge;
    if (!challenge) {
      begun = null; // after a restore, another challenge can have the same id
      return;
    }
    if (challenge.id !== begun) {
      begun = challenge.id;
      begin(begun).catch(() => {
        begun = null; // the next look tries again
      });
    }
    if (challenge.open !== isOpen) status.textContent = challenge.open ? "" : t("classroom.view.challenge_over");
    isOpen = challenge.open;
    send.disabled = !isOpen;
    const row = ({ place, nickname, makespan: value, mine }) =>
      h(
        "tr",
        { class: mine && "mine" },
        [place, nickname, value].map((cell) => h("td", {}, cell)),
      );
    if (drawn !== JSON.stringify(challenge.board)) rows.replaceChildren(...challenge.board.map(row));
    drawn = JSON.stringify(challenge.board);
  }

  return { element, update };
}

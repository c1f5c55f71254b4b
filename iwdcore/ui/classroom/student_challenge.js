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
  const headings = [t("classroom.view.place"), t("classroom.field.nickname"), t("charts.makespan")];
  const board = h(
    "table",
    { class: "board number" },
    h(
      "thead",
      {},
      h(
        "tr",
        {},
        headings.map((words) => h("th", {}, words)),
      ),
    ),
    rows,
  );
  const element = h("section", { class: "card challenge", hidden: true }, bench, h("div", {}, board));
  let begun = null;
  let drawn = null; // the board on screen
  let isOpen = true;
  let offerFound = () => {};
  // The algorithm may have run in another tab.
  addEventListener("focus", () => offerFound(), { signal });
  document.addEventListener("visibilitychange", () => offerFound(), { signal });

  async function begin(id) {
    const { name, instance, bestKnown, link, order: entered } = await ask("challenge");
    const draft = `classroom.order.${seat}.${id}`;
    const shared = sharedOrder({ ...context, memory: {} }, draft, instance.jobs.length);
    const isOrder = (order) =>
      order.length === instance.jobs.length && instance.jobs.every((_, job) => order.includes(job));
    shared.state.order = recall(draft, isOrder) ?? entered ?? shared.state.order;
    const chart = gantt(context, instance);
    chart.element.style.setProperty("--lanes", instance.machines.length);
    const makespan = h("output", { class: "makespan number", "aria-label": t("charts.makespan") });

    send.onclick = async () => {
      try {
        const value = await ask("enter", { challenge: id, order: shared.state.order });
        status.textContent = t("classroom.view.entered", { makespan: value });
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
      h(
        "p",
        {},
        t("classroom.view.goal"),
        " ",
        bestKnown !== null && t("classroom.view.best_known", { value: bestKnown }),
      ),
      orderStrip(context, instance, shared),
      chart.element,
      h("div", { class: "row" }, t("charts.makespan"), makespan, send, take, write),
      status,
    );
    shared.watch((order) => {
      makespan.value = asTime(instance, chart.show(order).makespan);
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
    const row = ({ place, nickname, makespan, mine }) =>
      h(
        "tr",
        { class: mine && "mine" },
        [place, nickname, makespan].map((cell) => h("td", {}, cell)),
      );
    if (drawn !== JSON.stringify(challenge.board)) rows.replaceChildren(...challenge.board.map(row));
    drawn = JSON.stringify(challenge.board);
  }

  return { element, update };
}

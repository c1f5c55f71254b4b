// An order that several figures share, and the strip of jobs that changes it by mouse, touch or keyboard.

import { clamp, h } from "./dom.js";
import { jobColour } from "./gantt.js";

const FEW_JOBS = 20;
const inTurn = (count) => Array.from({ length: count }, (_, job) => job);

const changes = new WeakMap(); // each state's events

const isOrder = (order, count) => order?.length === count && inTurn(count).every((job) => order.includes(job));

/**
 * Returns { state, set(order), watch(listener) }. The state is `memory[game]`, so that `state.order` is stored, and so
 * is other plain JSON that figures put there. A figure that stores its order by itself passes its scratch as `memory`.
 */
export function sharedOrder({ memory, signal }, game, count) {
  if (!isOrder(memory[game]?.order, count)) memory[game] = { order: inTurn(count) };
  const state = memory[game];
  if (!changes.has(state)) changes.set(state, new EventTarget());
  return {
    state,
    set(order) {
      state.order = order;
      changes.get(state).dispatchEvent(new Event("order"));
    },
    watch(listener) {
      changes.get(state).addEventListener("order", () => listener(state.order), { signal });
      listener(state.order);
    },
  };
}

function shuffled(order) {
  const keys = order.map(Math.random);
  return order.toSorted((a, b) => keys[a] - keys[b]);
}

/** The strip with its buttons. `onReset` runs before the order goes back to 1..n. */
export function orderStrip({ t, palette }, { jobs }, shared, onReset) {
  const { state } = shared;
  const last = jobs.length - 1;
  let picked = state.order[0];
  let drag = null;
  let arranged = [];

  const chips = jobs.map((name, job) => {
    const look = `background: ${jobColour(palette, job)}; color: ${palette.ink}`;
    return h("button", { type: "button", class: "job", style: look, title: name, onfocus: () => pick(job) }, name);
  });
  const letters = clamp(Math.max(...jobs.map((name) => name.length)), 2, 14);
  const many = jobs.length > FEW_JOBS;
  const list = h("div", {
    class: many ? "jobs many" : "jobs",
    style: `--narrowest: ${letters * 0.5 + 0.9}rem`,
    role: "toolbar",
    "aria-label": t("flow_shop.view.order.name"),
    "aria-description": t("flow_shop.view.order.keys"),
  });

  function pick(job) {
    chips[picked].classList.remove("picked");
    if (many) [chips[picked].tabIndex, chips[job].tabIndex] = [-1, 0];
    chips[(picked = job)].classList.add("picked");
  }

  const place = () => state.order.indexOf(picked);
  function moveTo(wanted) {
    const to = clamp(wanted, 0, last);
    if (to !== place()) shared.set(state.order.toSpliced(place(), 1).toSpliced(to, 0, picked));
    if (!drag) chips[picked].scrollIntoView({ block: "nearest" });
  }

  // The picked job never leaves the document, so it keeps the focus and the finger.
  function arrange(order) {
    const nodes = order.map((job) => chips[job]);
    const at = place();
    const [before, after] = [nodes.slice(0, at), nodes.slice(at + 1)];
    before.reduceRight((next, chip) => (next.previousSibling === chip || next.before(chip), chip), nodes[at]);
    after.reduce((previous, chip) => (previous.nextSibling === chip || previous.after(chip), chip), nodes[at]);
    order.forEach((job, position) => {
      if (arranged[position] === job) return;
      chips[job].ariaLabel = t("flow_shop.view.order.job", { job: jobs[job], position: position + 1, count: last + 1 });
    });
    arranged = order;
  }

  list.onkeydown = (event) => {
    const to = { ArrowLeft: place() - 1, ArrowRight: place() + 1, Home: 0, End: last }[event.key];
    const other = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (event.altKey || event.metaKey || (to ?? other) === undefined) return;
    event.preventDefault();
    if (other) chips[state.order[clamp(place() + other, 0, last)]].focus();
    else moveTo(to);
  };

  const pointer = ({ clientX, clientY }) => {
    const { left, top } = list.getBoundingClientRect();
    return [clientX - left, clientY - top + list.scrollTop];
  };
  list.onpointerdown = (event) => {
    const job = chips.indexOf(event.target);
    if (job < 0 || event.button || drag) return;
    pick(job);
    chips[job].focus({ preventScroll: true });
    const slots = [...list.children].map((chip) => [chip.offsetLeft, chip.offsetTop]);
    drag = { slots, grip: pointer(event).map((value, axis) => value - slots[place()][axis]) };
    chips[job].setPointerCapture(event.pointerId);
  };
  list.onpointermove = (event) => {
    if (!drag || !chips[picked].hasPointerCapture(event.pointerId)) return;
    const { slots, grip } = drag;
    const [x, y] = pointer(event).map((value, axis) => {
      return clamp(value - grip[axis], slots[0][axis], Math.max(...slots.map((slot) => slot[axis])));
    });
    const distances = slots.map(([left, top]) => Math.hypot(left - x, top - y));
    moveTo(distances.indexOf(Math.min(...distances)));
    chips[picked].style.translate = `${x - slots[place()][0]}px ${y - slots[place()][1]}px`;
  };
  list.onlostpointercapture = () => {
    drag = null;
    chips[picked].style.translate = "";
  };

  if (many) for (const chip of chips) chip.tabIndex = -1;
  list.append(...state.order.map((job) => chips[job]));
  pick(picked);
  shared.watch(arrange);

  const nudge = (sign, by, label) =>
    h("button", { type: "button", title: label, "aria-label": label, onclick: () => moveTo(place() + by) }, sign);
  const reset = () => {
    onReset?.();
    shared.set(inTurn(jobs.length));
  };
  const buttons = [
    nudge("←", -1, t("flow_shop.view.order.earlier")),
    nudge("→", 1, t("flow_shop.view.order.later")),
    h("button", { type: "button", onclick: () => shared.set(shuffled(state.order)) }, t("flow_shop.view.order.shuffle")),
    h("button", { type: "button", onclick: reset }, t("flow_shop.view.order.reset")),
  ];
  const how = h("div", { class: "how muted", title: t("flow_shop.view.order.keys") }, t("flow_shop.view.order.how"));
  return h("div", { class: "strip" }, how, list, h("div", { class: "row tools" }, buttons));
}

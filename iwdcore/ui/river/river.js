// The river lesson's figure. Each change asks Python for new drops, from the soil as it then stands.

import { h, reducedMotion } from "../views/dom.js";
import { decimal } from "../views/formula.js";
import { finding } from "./river_finding.js";
import { Flow } from "./river_flow.js";
import { labels, write } from "./river_labels.js";
import { scene } from "./river_scene.js";
import { LOADS } from "./river_water.js";
import { inSight, keyIsTaken } from "../views/timeline.js";
import { view } from "../views/view.js";

const GAP = 0.06; // seconds between drops, so that a hundred are on their way together
const OPENING = 12; // drops that leave unasked, but never before a class, nor over soil that was set by hand
const LOW_STOCK = 60;
const MAX_WAITING = 500;

function begin({ map, setup, supply, edited }, present) {
  const flow = new Flow(map, supply, GAP);
  Object.assign(flow, { released: setup.released, waiting: present || reducedMotion() || edited || setup.released ? 0 : OPENING });
  return { ...setup, flow, asked: setup.released, unasked: flow.waiting > 0 };
}

export default view((root, data, context) => {
  const { t, memory, scratch, signal, present, setStateValue } = context;
  if (scratch.river?.key !== data.setup.key) scratch.river = begin(data, present);
  const state = scratch.river; // the server stores its set-up; `memory` has how the river is shown
  if (!data.map.channels[memory.chosen]) memory.chosen = 0;
  const { flow } = state;
  let timer = 0;

  function ask() {
    const { seed, rule, rho, reward, turn, ground } = state;
    state.asked = flow.released;
    setStateValue("request", { seed, rule, rho, reward, turn, ground, released: flow.released, soil: ground && flow.settled });
  }

  function change(settings, soil = flow.settled) {
    Object.assign(state, settings).turn++;
    flow.reshape(soil);
    clearTimeout(timer);
    timer = setTimeout(ask, 80);
  }

  function receive({ setup, supply }) {
    if (setup.turn !== state.turn) return;
    if (!state.ground) flow.reshape(supply.soil);
    state.ground = setup.ground;
    flow.take(supply);
    picture.wake();
  }

  /** Soil that is set by hand belongs to the set-up: "Start again" and the link keep it. */
  function setSoil(value) {
    const ground = state.ground?.with(memory.chosen, value) ?? null;
    change({ ground }, flow.settled.with(memory.chosen, value));
  }

  function restore() {
    [rule.value, rho.value] = [data.defaults.rule, data.defaults.rho];
    restart(data.defaults);
    one.focus({ preventScroll: true }); // the button that was pressed goes away
  }

  function release(count) {
    state.unasked = false;
    flow.waiting = Math.min(flow.waiting + count, MAX_WAITING);
    hold(false);
  }

  function restart(settings = {}) {
    state.unasked = false;
    flow.restart(state.ground ?? flow.settled);
    change(settings);
    hold(false);
  }

  function hold(paused) {
    picture.paused = paused;
    pause.textContent = t(paused ? "app.timeline.play" : "app.timeline.pause");
    picture.wake();
  }

  const button = (name, onclick, more) => h("button", { type: "button", onclick, ...more }, t(`river.view.${name}`));
  const field = (name, ...parts) => h("label", { class: "row" }, name, parts);
  const slider = (min, oninput) => h("input", { type: "range", min, max: 1, step: 0.01, oninput });
  const menu = (values, value, name, onchange) =>
    h("select", { onchange }, values.map((each) => h("option", { value: each, selected: each === value }, name(each))));

  const pause = h("button", { type: "button", class: "pause", hidden: true, onclick: () => hold(!picture.paused) });
  const rule = menu(data.rules, state.rule, (each) => t(`river.view.rule.${each}`), () => change({ rule: rule.value }));
  const rho = Object.assign(slider(0, () => change({ rho: rho.valueAsNumber })), { value: state.rho });
  const soil = slider(-0.1, () => setSoil(soil.valueAsNumber));
  const [rhoValue, soilValue, soilName] = [h("b", { class: "number" }), h("b", { class: "number" }), h("span")];
  const onchange = () => restart({ reward: Number(reward.checked) });
  const reward = h("input", { type: "checkbox", role: "switch", checked: Boolean(state.reward), onchange });
  const one = button("one", () => release(1), { class: "primary", title: t("river.view.keys") });
  const [found, advice, changes] = [h("b"), h("span"), h("b")];
  const changed = h("div", { class: "row changed", hidden: true }, changes, button("restore", restore));
  const marks = labels(t, flow, (channel) => {
    memory.chosen = channel;
    more.open = true;
    soil.focus({ preventScroll: true });
  });
  if (!marks.kinds.includes(memory.shows)) memory.shows = marks.kinds[0];
  const shows = menu(marks.kinds, memory.shows, (each) => t(`river.view.shows.${each}`), () => (memory.shows = shows.value));

  function onFrame(spots) {
    if (flow.supply && flow.inStock < LOW_STOCK && state.asked <= flow.supply.first) ask();
    marks.update(memory.shows, memory.chosen, spots);
    write(rhoValue, decimal(state.rho, 2));
    write(soilName, t("river.view.soil_of", { number: memory.chosen + 1 }));
    write(soilValue, decimal(flow.soil(memory.chosen), 2));
    if (Math.abs(soil.valueAsNumber - flow.soil(memory.chosen)) > 0.005) soil.value = flow.soil(memory.chosen);
    const others = [
      state.rho !== data.defaults.rho && `${t("river.view.rho")} ${decimal(state.rho, 2)}`,
      state.rule !== data.defaults.rule && `${t("river.view.rule.name")} ${t(`river.view.rule.${state.rule}`)}`,
    ].filter(Boolean);
    write(changes, others.join(" · "));
    changed.hidden = !others.length;
    pause.hidden = reducedMotion() || !flow.isMoving;
    const [carved, next] = finding(t, flow, data, state);
    write(found, carved);
    write(advice, next);
  }

  const picture = scene(context, flow, { onLayout: marks.layOut, onFrame });
  picture.canvas.setAttribute("aria-label", t("river.view.alt"));
  picture.element.append(...marks.elements, pause);
  const key = (name, colours) =>
    h("span", { class: "row key" }, h("i", { style: `background: linear-gradient(90deg, ${colours})` }), t(`river.view.${name}`));
  const more = h(
    "details",
    { open: memory.more ?? state.rule !== data.defaults.rule, ontoggle: () => (memory.more = more.open) },
    h("summary", {}, t("river.view.more")),
    h(
      "div",
      { class: "row bar" },
      button("new_ground", () => restart({ seed: (state.seed + 1) % 2 ** 53, ground: null })),
      field(soilName, soil, soilValue),
      field(t("river.view.rho"), rho, rhoValue),
      field(t("river.view.rule.name"), rule),
    ),
  );
  const keys = h(
    "div",
    { class: "row keys" },
    key("soil_key", "#b98a4e, #96d8e2, #2179bd"),
    key("load_key", LOADS.map((colour) => `rgb(${colour})`)),
  );
  root.append(
    h(
      "div",
      { class: "row bar" },
      one,
      button("hundred", () => release(100), { class: "primary", title: t("river.view.keys") }),
      button("again", () => restart(), { title: t("river.view.keys") }),
      h("label", { class: "row switch" }, reward, t("river.view.reward")),
      h("span", { class: "spring" }),
      field(t("river.view.shows.name"), shows),
    ),
    h("div", { class: "stage" }, changed, picture.element),
    h("div", { class: "finding number" }, found, " ", advice),
    h("div", { class: "foot" }, more, keys),
  );

  const actions = { ArrowRight: () => release(1), " ": () => release(100), ArrowLeft: () => restart() };
  Object.assign(actions, present && { PageDown: actions.ArrowRight, PageUp: actions.ArrowLeft });
  const onKey = (event) => {
    if (!actions[event.key] || keyIsTaken(event) || !inSight(picture.element)) return;
    event.preventDefault();
    actions[event.key]();
  };
  document.addEventListener("keydown", onKey, { signal });
  for (const type of ["click", "input", "change"]) root.addEventListener(type, picture.wake); // labels follow a frame
  signal.addEventListener("abort", () => clearTimeout(timer));
  hold(false);
  if (present && state.unasked) restart();
  receive(data);
  if (flow.inStock < LOW_STOCK) ask(); // a request was lost with the last build
  return receive;
});

// The river lesson's figure. Each change asks Python for new drops, from the soil as it then stands.

import { h, reducedMotion } from "../views/dom.js";
import { decimal } from "../views/formula.js";
import { dropFinding, finding } from "./river_finding.js";
import { Flow } from "./river_flow.js";
import { labels, write } from "./river_labels.js";
import { scene } from "./river_scene.js";
import { LOADS } from "./river_water.js";
import { inSight, keyIsTaken } from "../views/timeline.js";
import { view } from "../views/view.js";

const GAP = 0.06; // seconds between drops, so that a hundred are on their way together
const CLICKER_DROPS = 2; // that a clicker releases one by one, before it turns the step
const LOW_STOCK = 60;
const MAX_WAITING = 500;

function begin({ map, setup, supply }) {
  const flow = Object.assign(new Flow(map, supply, GAP), { released: setup.released });
  return { ...setup, flow, asked: setup.released };
}

export default view((root, data, context) => {
  const { t, memory, scratch, signal, present, setStateValue } = context;
  if (scratch[data.part]?.key !== data.setup.key) scratch[data.part] = begin(data);
  const state = scratch[data.part]; // the server stores its set-up; `memory` has how the river is shown
  const isSingle = data.part === "drop"; // one drop at a time, and no switches
  let { waits } = data;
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

  function receive({ setup, supply, ...news }) {
    waits = news.waits;
    root.classList.toggle("waits", waits);
    for (const each of [one, hundred, again, shows]) each.disabled = waits;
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
    hundred.focus({ preventScroll: true }); // the button that was pressed goes away
  }

  function release(count) {
    flow.waiting = Math.min(flow.waiting + count, MAX_WAITING);
    hold(false);
  }

  function restart(settings = {}) {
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
  const one = button("one", () => release(1), { class: isSingle && "primary", title: t("river.view.key.one") });
  const hundred = button("hundred", () => release(100), { class: "primary", title: t("river.view.key.hundred") });
  const again = button("again", () => restart(), { title: t("river.view.key.again") });
  const [found, advice, changes] = [h("b"), h("span"), h("b")];
  const changed = h("div", { class: "row changed", hidden: true }, changes, button("restore", restore));
  function choose(channel) {
    memory.chosen = channel;
    more.open = true;
    soil.focus({ preventScroll: true });
  }
  const marks = labels(t, flow, isSingle ? null : choose);
  if (!marks.kinds.includes(memory.shows)) memory.shows = marks.kinds[0];
  const shows = menu(marks.kinds, memory.shows, (each) => t(`river.view.shows.${each}`), () => (memory.shows = shows.value));

  function onFrame(spots) {
    if (flow.supply && flow.inStock < LOW_STOCK && state.asked <= flow.supply.first) ask();
    marks.update(memory.shows, !isSingle && more.open && memory.chosen, spots);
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
    const [carved, next] = waits ? ["", t("river.view.finding.waits")] : (isSingle ? dropFinding : finding)(t, flow, data, state);
    write(found, carved);
    write(advice, next);
  }

  const picture = scene(context, flow, { onLayout: marks.layOut, onFrame });
  picture.canvas.setAttribute("aria-label", t("river.view.alt"));
  picture.element.append(...marks.elements, pause);
  const key = (name, colours) =>
    h("span", { class: "row key" }, h("i", { style: `background: linear-gradient(90deg, ${colours})` }), t(`river.view.${name}`));
  const showsField = field(t("river.view.shows.name"), shows);
  const more = h(
    "details",
    { open: memory.more ?? state.rule !== data.defaults.rule, ontoggle: () => (memory.more = more.open) },
    h("summary", {}, t("river.view.more")),
    h(
      "div",
      { class: "row bar" },
      !isSingle && [one, showsField],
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
    h("div", { class: "row bar" }, isSingle ? [one, again, showsField] : [hundred, again, h("label", { class: "row switch" }, reward, t("river.view.reward"))]),
    h("div", { class: "stage" }, changed, picture.element),
    h("div", { class: "finding number" }, found, " ", advice),
    h("div", { class: "foot" }, !isSingle && more, keys),
  );

  function setReward(isOn) {
    reward.checked = isOn;
    onchange();
  }
  function finishDrops() {
    flow.advance(Infinity, data.map.channels.map(() => 1));
    hold(false);
  }
  function carveRewarded() {
    setReward(true);
    release(100);
  }
  /** The paper's drops, and then the rewarded ones. With nothing more to show, the key is left to turn the step. */
  function clickerAction(key) {
    if (key === "PageUp") return (flow.released > 0 || state.reward) && (() => setReward(false));
    if (key !== "PageDown") return null;
    if (flow.waiting || flow.drops.length) return finishDrops;
    if (isSingle) return flow.arrived < CLICKER_DROPS && (() => release(1));
    return flow.arrived < 100 ? () => release(100) : !state.reward && carveRewarded;
  }
  const actions = { ArrowRight: () => release(1), " ": () => release(isSingle ? 1 : 100), ArrowLeft: () => restart() };
  const onKey = (event) => {
    const action = actions[event.key] ?? (present && clickerAction(event.key));
    if (!action || waits || keyIsTaken(event) || !inSight(picture.element)) return;
    event.preventDefault();
    action();
  };
  document.addEventListener("keydown", onKey, { signal });
  for (const type of ["click", "input", "change", "toggle"]) root.addEventListener(type, picture.wake, true); // labels follow a frame
  signal.addEventListener("abort", () => clearTimeout(timer));
  hold(false);
  receive(data);
  if (flow.inStock < LOW_STOCK) ask(); // a request was lost with the last build
  return receive;
});

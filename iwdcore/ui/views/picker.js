// A field that shows the chosen algorithms, and opens on all of them by group and on ready-made races.

import { clamp, h } from "./dom.js";
import { openOverlay } from "./overlay.js";
import { view } from "./view.js";

const MARGIN = 8;

export default view((root, { algorithms, label, most, ...first }, { t, signal, setStateValue }) => {
  let chosen = first.chosen;
  let awaited = null; // the server's answer to an earlier click must not undo a later one

  function send(choice) {
    awaited = Math.random();
    setStateValue("choice", { ...choice, turn: awaited });
  }

  function toggle(name) {
    chosen = chosen.includes(name) ? chosen.filter((each) => each !== name) : [...chosen, name];
    send({ names: chosen });
    show();
  }

  const named = (name) => [h("i", { style: `background: ${algorithms[name].colour}` }), algorithms[name].label];
  const about = h("p", { class: "about" });
  const options = new Map();

  function option(name) {
    const explain = () => about.replaceChildren(h("b", {}, algorithms[name].label), " · ", algorithms[name].about);
    const listeners = { onclick: () => toggle(name), onpointerenter: explain, onfocus: explain };
    options.set(
      name,
      h("button", { type: "button", "aria-description": algorithms[name].about, ...listeners }, named(name)),
    );
    return options.get(name);
  }

  function race({ name, label, about }) {
    const onclick = () => {
      send({ race: name });
      close();
    };
    return h("button", { type: "button", class: "race", onclick }, h("b", {}, label), h("span", {}, about));
  }

  const group = ({ label, about, names }) =>
    h(
      "div",
      { role: "group", "aria-label": label },
      h("p", {}, h("b", {}, label), " · ", h("span", { class: "muted" }, about)),
      h("div", { class: "row" }, names.map(option)),
    );
  const count = h("h3", { "aria-live": "polite" });
  const panel = h("div", { class: "panel", hidden: true, role: "dialog", "aria-label": t("app.algorithms") });
  let offered;

  function offer({ objective, races, groups }) {
    if (objective === offered) return;
    offered = objective;
    options.clear();
    panel.replaceChildren(
      h("section", {}, h("h3", {}, t("app.picker.races")), races.map(race)),
      h("section", {}, count, groups.map(group), about),
    );
  }
  const field = h("button", { type: "button", class: "field", "aria-expanded": "false" });
  let close = () => {};
  field.addEventListener("click", () => (panel.hidden ? open() : close()));
  signal.addEventListener("abort", () => close());

  function open() {
    const { left, bottom } = field.getBoundingClientRect();
    const width = Math.min(
      58 * Number.parseFloat(getComputedStyle(document.documentElement).fontSize),
      innerWidth - 2 * MARGIN,
    );
    const top = Math.min(bottom + 4, innerHeight / 3);
    const place = {
      left: clamp(left, MARGIN, innerWidth - width - MARGIN),
      top,
      width,
      maxHeight: innerHeight - top - MARGIN,
    };
    for (const [name, pixels] of Object.entries(place)) panel.style[name] = `${pixels}px`;
    field.setAttribute("aria-expanded", true);
    close = openOverlay(panel, field, () => field.setAttribute("aria-expanded", false));
  }

  function show() {
    const chips = chosen.map((name) => h("span", { class: "chip" }, named(name)));
    field.replaceChildren(h("span", { class: "unseen" }, t("app.algorithms")), ...chips);
    if (chosen.length === 0) field.append(t("app.picker.none"));
    const isFull = chosen.length >= most;
    for (const [name, button] of options) {
      button.setAttribute("aria-pressed", chosen.includes(name));
      button.disabled = isFull && !chosen.includes(name);
    }
    count.textContent = isFull ? t("app.picker.full", { most }) : t("app.picker.own");
  }

  root.append(h("div", { class: "label", hidden: !label }, label), field, panel);
  offer(first);
  show();
  return (next) => {
    if (awaited !== null && next.turn !== awaited) return;
    [chosen, awaited] = [next.chosen, null];
    offer(next);
    show();
  };
});

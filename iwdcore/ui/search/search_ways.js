// A way out of the trap: its control, one run, and a hundred. The server makes the runs.

import { h, reducedMotion } from "../views/dom.js";
import { once } from "./search_once.js";
import { button, count, sentence } from "./search_parts.js";

export function ways(root, first, context) {
  const { t, memory } = context;
  const { limits, settings } = first;
  let wanted; // the set-up on the controls, which may be ahead of the server
  let served; // the server's
  let waiting = false;
  let unanswered; // whether the step's prediction is still open
  let playsNext = false; // whether the run that was asked for starts by itself
  let shown = null; // { name, life, player } of the run on the stage

  const named = (setting) =>
    wanted.way === "restart" && !setting ? t("search.ways.never") : t(`search.ways.${wanted.way}.setting`, { setting });

  function ask(changes) {
    if (Object.entries(changes).every(([key, value]) => wanted[key] === value)) return;
    wanted = { ...wanted, ...changes };
    playsNext = "seed" in changes || !reducedMotion();
    waiting = Object.keys(wanted).some((key) => wanted[key] !== served[key]);
    showControls();
    context.setTriggerValue("request", wanted);
  }

  const setting = h("h3", { "data-readout": "setting" });
  const slider = h("input", {
    type: "range",
    min: 0,
    oninput: () => {
      setting.textContent = named(settings[slider.value]);
    },
    onchange: () => ask({ setting: settings[slider.value] }),
  });
  const bars = h("div", { class: "bars number" });
  const finding = sentence("hundred");
  const runOnce = () =>
    shown.player.step === 0 ? shown.player.play() : ask({ seed: (wanted.seed % limits.runs) + 1 });
  const hundred = button(t("search.ways.hundred", limits), () => ask({ runs: limits.runs }), { class: "primary" });
  const [stage, card] = [h("div", { class: "stack" }), h("div", { class: "card stack history" })];

  function showControls() {
    root.ariaBusy = waiting;
    setting.textContent = named(wanted.setting);
    Object.assign(slider, { max: settings.length - 1, value: settings.indexOf(wanted.setting) });
    Object.assign(slider, { ariaLabel: t("search.ways.balance"), ariaValueText: setting.textContent });
    root.style.setProperty("--stops", settings.length);
    hundred.disabled = unanswered || wanted.runs > 1;
  }

  function showHundred(escapes) {
    bars.replaceChildren(
      ...settings.map((value, stop) =>
        h(
          "div",
          { class: value === wanted.setting && "chosen", title: named(value), onclick: () => ask({ setting: value }) },
          h("b", {}, escapes?.[stop] ?? "?"),
          h("i", { style: `--share: ${(escapes?.[stop] ?? 0) / limits.runs}` }),
          h("span", {}, wanted.way === "restart" && !value ? "∞" : value),
        ),
      ),
    );
    const values = { runs: limits.runs, tries: count(limits.tries) };
    if (escapes) Object.assign(values, { found: escapes[slider.value], left: escapes[0], right: escapes.at(-1) });
    const before = unanswered ? t("search.ways.waits", values) : t("search.ways.unknown", values);
    finding.textContent = escapes ? t("search.ways.finding", values) : before;
  }

  function update(data) {
    const asked = waiting;
    [served, unanswered] = [data.setup, data.waits];
    if (asked && Object.keys(wanted).some((key) => wanted[key] !== data.setup[key])) return;
    [wanted, waiting] = [data.setup, false];
    showControls();
    showHundred(data.escapes);
    const name = [wanted.way, wanted.setting, wanted.seed].join();
    if (name === shown?.name) return;
    shown?.life.abort();
    const life = new AbortController();
    context.signal.addEventListener("abort", () => life.abort(), { signal: life.signal });
    const place = !asked && memory.run?.name === name ? memory.run.step : 0;
    const run = once({ ...context, signal: life.signal }, data, (step) => {
      memory.run = { name, step };
    });
    shown = { name, life, player: run.player };
    stage.replaceChildren(...run.stage);
    card.replaceChildren(...run.card);
    if (asked && playsNext) run.player.play();
    else if (place) run.player.go(place);
  }

  update(first);
  const ends = h("div", { class: "ends" }, h("b", {}, t("search.ways.exploit")), h("b", {}, t("search.ways.explore")));
  const buttons = h("div", { class: "row bar" }, button(t("search.ways.once"), runOnce, { class: "primary" }), hundred);
  const control = h("div", { class: "card stack control" }, setting, bars, slider, ends, buttons, finding);
  root.append(h("div", { class: "pair" }, stage, h("div", { class: "stack side" }, control, card)));
  return update;
}

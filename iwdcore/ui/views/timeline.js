// First, back, play, next, last, a scrubber and a speed, with their keys.

import { clamp, h, svg } from "./dom.js";

const ICONS = {
  first: "M5 5h2.5v14H5zM19 5v14L8.5 12z",
  back: "M15.5 4.5 17.3 6.3 11.6 12l5.7 5.7-1.8 1.8L8 12z",
  play: "M7 4.5v15L19.5 12z",
  pause: "M6 5h4v14H6zM14 5h4v14h-4z",
  next: "M8.5 4.5 6.7 6.3l5.7 5.7-5.7 5.7 1.8 1.8L16 12z",
  last: "M16.5 5H19v14h-2.5zM5 5v14l10.5-7z",
};
const SPEEDS = [0.25, 0.5, 1, 2, 4];
const KEYS = { Home: "first", ArrowLeft: "back", " ": "play", ArrowRight: "next", End: "last" };
const CLICKER_KEYS = { PageUp: "back", PageDown: "next" };
const MOST_CLICKS = 24;

/** Keys go to a figure only while it is on screen; otherwise they scroll the page. */
export function inSight(element) {
  const { top, bottom, height } = element.closest(".view").getBoundingClientRect();
  return Math.min(bottom, innerHeight) - Math.max(top, 0) > Math.min(height, innerHeight) / 3;
}

/** Whether the focused element has its own use for this key. */
export function keyIsTaken(event) {
  const target = event.composedPath()[0];
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return true;
  // A clicker must go on working after a vote, a tick or a typed number has taken the focus.
  if (event.key in CLICKER_KEYS) return Boolean(target.closest?.("textarea, canvas, [role=listbox], [role=grid]"));
  const roles = "[role=slider], [role=tab], [role=radio], [role=listbox], [role=menu], [role=dialog], [role=grid]";
  if (target.closest?.(`input:not([type=checkbox]), textarea, select, canvas, ${roles}`)) return true;
  return event.key === " " && Boolean(target.closest?.("button, a, summary, input"));
}

/**
 * Calls `show(step)` for steps 0..last, `perSecond` steps a second at speed 1; `label(step)` names a step.
 * Nothing is shown until the first `go`. Returns { element, step, playing, go(step), play(), pause(), resize(last) }.
 */
export function timeline({ t, signal, present, memory }, { last, perSecond, show, label }) {
  let step = 0;
  let request = 0;
  const actions = {
    first: () => go(0),
    back: () => go(step - 1),
    play: () => (request ? pause() : play()),
    next: () => go(step + 1),
    last: () => go(last),
  };
  const buttons = {};
  for (const [name, onclick] of Object.entries(actions)) {
    buttons[name] = h("button", { type: "button", class: name === "play" && "primary", onclick });
    dress(buttons[name], name);
  }
  const scrubber = h("input", {
    type: "range",
    min: 0,
    max: last,
    "aria-label": t("app.timeline.scrub"),
    oninput: () => go(scrubber.valueAsNumber),
  });
  const options = SPEEDS.map((value) => h("option", { value, selected: value === (memory.speed ?? 1) }, `${value}×`));
  const speed = h("select", { "aria-label": t("app.timeline.speed"), title: t("app.timeline.speed") }, options);
  speed.addEventListener("change", () => (memory.speed = Number(speed.value)));
  const output = h("output", { "aria-live": "polite" });

  function dress(button, name) {
    button.replaceChildren(svg("svg", { viewBox: "0 0 24 24", "aria-hidden": "true" }, svg("path", { d: ICONS[name] })));
    button.setAttribute("aria-label", t(`app.timeline.${name}`));
    button.title = `${t(`app.timeline.${name}`)} · ${t("app.timeline.keys")}`;
  }

  function display(to) {
    step = clamp(to, 0, last);
    scrubber.value = step;
    output.textContent = label(step);
    scrubber.setAttribute("aria-valuetext", output.textContent);
    show(step);
  }

  function pause() {
    cancelAnimationFrame(request);
    request = 0;
    output.setAttribute("aria-live", "polite");
    dress(buttons.play, "play");
  }

  function go(to) {
    if (request) pause();
    display(to);
  }

  function play() {
    cancelAnimationFrame(request);
    if (step >= last) display(0);
    let position = step;
    let before = null;
    const tick = (now) => {
      position += (Math.min(now - (before ?? now), 100) / 1000) * perSecond * Number(speed.value);
      before = now;
      request = requestAnimationFrame(tick);
      if (Math.floor(position) !== step) display(Math.floor(position));
      if (step >= last) pause();
    };
    request = requestAnimationFrame(tick);
    output.setAttribute("aria-live", "off");
    dress(buttons.play, "pause");
  }

  const element = h(
    "div",
    { class: "row timeline", role: "group", "aria-label": t("app.timeline.name") },
    Object.values(buttons),
    scrubber,
    output,
    speed,
  );
  // A clicker walks through a short timeline and plays a long one. At the end it is left to turn the page.
  function clickerAction(key) {
    const isLong = last > MOST_CLICKS;
    if (key === "PageUp") return step > 0 && !isLong && "back";
    return key === "PageDown" && step < last && (!isLong ? "next" : request ? "last" : "play");
  }
  const onKey = (event) => {
    const action = KEYS[event.key] ?? (present && clickerAction(event.key));
    if (!action || !inSight(element) || keyIsTaken(event)) return;
    event.preventDefault();
    actions[action]();
  };
  document.addEventListener("keydown", onKey, { signal });
  signal.addEventListener("abort", () => cancelAnimationFrame(request));

  return {
    element,
    go,
    play,
    pause,
    resize: (to) => (scrubber.max = last = to),
    get step() {
      return step;
    },
    get playing() {
      return request !== 0;
    },
  };
}

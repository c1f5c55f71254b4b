// The Lab's player: one timeline drives the soil, the convergence curves and the Gantt charts.
// Beside what `_player.py` gives, the data may hold a first `axis`, a `summary`, and `guided` for the tour and a phone's scroll.

import { curves, lastUpTo, needsLog } from "./curves.js";
import { h, reducedMotion } from "./dom.js";
import { gantt } from "./gantt.js";
import { key, panel, standing } from "./panel.js";
import { tour } from "./player_tour.js";
import { soilMap } from "./soil.js";
import { timeline } from "./timeline.js";
import { view } from "./view.js";

const AXES = ["generations", "evaluations"];
const STEPS_PER_SECOND = 30;
const PHONE_WIDTH = 640;

/** The Gantt and soil panels of one run, and a function that brings them to a frame. */
function runPanels(context, { instance, reference }, run, span) {
  const { t, palette } = context;
  const schedule = gantt(context, instance);
  const soil = run.soil && soilMap(context, run.soil, instance.jobs.length);
  const score = h("strong", { class: "score" });
  const verdict = h("span", { class: "muted" });
  const name = h("h3", {}, h("i", { class: "chip", style: `color: ${run.colour}` }), run.label);
  const isTrail = run.soil?.matrix === "trail";
  const soilHeading = [
    h("h3", {}, isTrail ? `${t("charts.trail.title")} · ${run.label}` : t("lab.player.soil", { algorithm: run.label })),
    key("dot", t("charts.soil.route")),
    ...(isTrail ? [h("span", { class: "muted" }, t("charts.trail.reading"))] : []),
  ];
  let shown = -1;

  function show(frame) {
    if (frame === shown) return;
    const { orders, makespans, generations } = run.frames;
    const order = run.orders[orders[frame]];
    if (orders[frame] !== orders[shown]) schedule.show(order, { span });
    soil?.show(frame, order, generations[frame]);
    score.textContent = makespans[frame];
    const at = run.rule ? t(`charts.rule.${run.rule}`) : t("lab.player.at", { generation: generations[frame] });
    verdict.textContent = `${standing(context, makespans[frame], reference)} · ${at}`;
    shown = frame;
  }
  const soilPanel = soil && panel(context, soil, ...soilHeading);
  soilPanel?.classList.toggle("trail", isTrail);
  return {
    show,
    gantt: panel(context, schedule, name, score, verdict, key("solid", t("lab.player.critical"), palette.critical)),
    soil: soilPanel,
  };
}

export default view((root, data, context) => {
  const { t, memory, scratch } = context;
  const { runs, reference, instance } = data;
  const isNew = memory.id !== data.id;
  if (isNew) Object.assign(memory, { id: data.id, position: -1, log: null });
  if (isNew) scratch.playing = !reducedMotion();
  // Hand rules alone have no generations to show, but they do differ in evaluations.
  const hasGenerations = runs.some((run) => run.frames.generations.at(-1) > 0);
  memory.axis = memory.chosenAxis ?? data.axis ?? AXES[hasGenerations ? 0 : 1];

  const span = Math.max(...runs.map((run) => run.frames.makespans[0])) * 10 ** instance.decimals;
  const panels = runs.map((run) => runPanels(context, data, run, span));
  const convergence = curves(context, data);
  let stops = [];

  // Until the visitor chooses, each axis takes the scale on which all runs can be seen.
  const isLog = () => memory.log ?? needsLog([...runs, ...data.pinned], memory.axis);
  function drawCurves() {
    logButton.setAttribute("aria-pressed", isLog());
    convergence.show(memory.axis, memory.position, isLog());
  }
  function switchScale() {
    memory.log = !isLog();
    drawCurves();
  }
  const logButton = h("button", { type: "button", class: "scale", title: t("charts.log.help"), onclick: switchScale }, t("charts.log.label"));

  const clock = timeline(context, {
    last: 0,
    perSecond: STEPS_PER_SECOND,
    label: (step) => t(`lab.player.${memory.axis}`, { step: stops[step], last: stops.at(-1) }),
    show(step) {
      memory.position = stops[step];
      drawCurves();
      runs.forEach((run, i) => panels[i].show(Math.max(lastUpTo(run.frames[memory.axis], stops[step]), 0)));
    },
  });

  // The timeline stops at every recorded frame of every run, so the charts always compare like with like.
  function useAxis(axis, stepOf) {
    memory.axis = axis;
    stops = [...new Set(runs.flatMap((run) => run.frames[axis]))].sort((a, b) => a - b);
    axisButtons.forEach((button, i) => button.setAttribute("aria-pressed", AXES[i] === axis));
    clock.resize(stops.length - 1);
    clock.go(stepOf(stops));
  }
  function switchTo(axis) {
    memory.chosenAxis = axis;
    const share = stops.length > 1 ? clock.step / (stops.length - 1) : 1;
    useAxis(axis, ({ length }) => Math.round(share * (length - 1)));
  }
  const axisButtons = AXES.map((axis) => h("button", { type: "button", onclick: () => switchTo(axis) }, t(`charts.${axis}`)));

  const legend = key("dashed", `${reference.label} ${reference.value}`);
  const title = h("h3", {}, `${t("lab.player.convergence")} · ${data.title}`);
  const note = h("p", { class: "note", role: "status", hidden: !data.note }, data.note);
  const words = h("div", { class: "words" }, note, data.summary && h("p", { class: "summary" }, data.summary));
  root.append(
    h("div", { class: "row bar" }, clock.element, h("div", { class: "row axes", role: "group", "aria-label": t("lab.player.axis") }, axisButtons), logButton),
    words,
    h("div", { class: "upper" }, panels.map((each) => each.soil), panel(context, convergence, title, legend)),
    h("div", { class: "lower" }, panels.map((each) => each.gantt)),
  );
  const guide = data.guided && tour(context, root);
  if (guide) words.after(guide);

  // The charts give up the height that the words above them take.
  const upper = root.querySelector(".upper");
  const makeRoom = () => root.style.setProperty("--words", `${upper.offsetTop - words.offsetTop}px`);
  const above = new ResizeObserver(() => requestAnimationFrame(makeRoom));
  makeRoom();
  [words, guide].forEach((each) => each && above.observe(each));
  context.signal.addEventListener("abort", () => above.disconnect());
  // On a phone the inputs fill the screen. A message about them must stay in sight, though.
  if (data.guided && isNew && innerWidth <= PHONE_WIDTH && !document.querySelector(":--alert")) {
    requestAnimationFrame(() => root.scrollIntoView());
  }

  const [resume, position] = [scratch.playing, memory.position];
  useAxis(memory.axis, (all) => (position < 0 && !resume ? all.length - 1 : lastUpTo(all, position)));
  if (resume && stops.length > 1) clock.play();
  context.signal.addEventListener("abort", () => (scratch.playing = clock.playing));
});

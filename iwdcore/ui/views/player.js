// The Lab's player: one timeline drives the soil, the convergence curves and the Gantt charts.
// Beside what `_player.py` gives, the data may hold: a first `axis`; the `axes` to offer; the `charts` to show, of
// "soil", "convergence" and "gantt", and the `mostGantts`; a `summary`; `alongRoute` for the soil's first order;
// `still` to open at the end; and `isMain`, to fill the screen and to bring a new race into sight on a phone.

import { curves, lastUpTo, needsLog } from "./curves.js";
import { h, reducedMotion } from "./dom.js";
import { gantt } from "./gantt.js";
import { countedKey, key, panel, standing } from "./panel.js";
import { schedule } from "./schedule.js";
import { soilMap } from "./soil.js";
import { timeline } from "./timeline.js";
import { view } from "./view.js";

const AXES = ["generations", "evaluations"];
const STEPS_PER_SECOND = 30;
const PHONE_WIDTH = 640;
const CHARTS = ["soil", "convergence", "gantt"];

/** The soil panel of one run, with `show(frame)` and `point(job)`. */
function soilPanel(context, data, run, onPoint) {
  const { t, memory } = context;
  const map = soilMap(context, run.soil, data.instance.jobs.length, onPoint);
  const isTrail = run.soil.matrix === "trail";
  const canSort = run.soil.block === 1;
  let alongRoute = canSort && (memory.alongRoute ?? data.alongRoute ?? false);
  let shown;

  function show(frame) {
    shown = frame;
    sorter.setAttribute("aria-pressed", alongRoute);
    map.show(frame, run.orders[run.frames.orders[frame]], run.frames.generations[frame], alongRoute);
  }
  function sort() {
    memory.alongRoute = alongRoute = !alongRoute;
    show(shown);
  }
  const sorter = h("button", { type: "button", title: t("lab.player.along_help"), onclick: sort }, t("lab.player.along"));
  const element = panel(
    context,
    map,
    h("h3", {}, isTrail ? `${t("charts.trail.title")} · ${run.label}` : t("lab.player.soil", { algorithm: run.label })),
    key("dot", t("charts.soil.route")),
    isTrail && h("span", { class: "muted" }, t("charts.trail.reading")),
    canSort && sorter,
  );
  element.classList.toggle("trail", isTrail);
  return { element, run, show, point: map.point };
}

/** The Gantt panel of one run, likewise. */
function ganttPanel(context, { instance, reference }, run, span, onPoint) {
  const { t } = context;
  const chart = gantt(context, instance, onPoint);
  const score = h("strong", { class: "score" });
  const verdict = h("span", { class: "muted" });
  const name = h("h3", {}, h("i", { class: "chip", style: `color: ${run.colour}` }), run.label);
  const { orders, makespans, generations } = run.frames;
  let shown = -1;

  function show(frame) {
    if (orders[frame] !== orders[shown]) chart.show(run.orders[orders[frame]], { span });
    score.textContent = makespans[frame];
    const at = run.rule ? t(`charts.rule.${run.rule}`) : !context.present && t("lab.player.at", { generation: generations[frame] });
    verdict.textContent = [standing(context, makespans[frame], reference), at].filter(Boolean).join(" · ");
    shown = frame;
  }
  const legend = !(context.present && instance.objective === "makespan") && countedKey(context, instance);
  return { element: panel(context, chart, name, score, legend, verdict), run, show, point: chart.point };
}

export default view((root, data, context) => {
  const { t, memory, scratch } = context;
  const { runs, reference, yardstick, instance, charts = CHARTS, axes = AXES } = data;
  const isNew = memory.id !== data.id;
  if (isNew) Object.assign(memory, { id: data.id, log: null });
  // The place in the replay is not stored, so a race that comes back after a reload shows its end.
  if (scratch.id !== data.id) Object.assign(scratch, { id: data.id, position: -1, playing: isNew && !reducedMotion() && !data.still });
  // Hand rules alone have no generations to show, but they do differ in evaluations.
  const hasGenerations = runs.some((run) => run.frames.generations.at(-1) > 0);
  memory.axis = axes.find((axis) => axis === memory.chosenAxis) ?? data.axis ?? AXES[hasGenerations ? 0 : 1];

  const span = Math.max(...runs.map((run) => schedule(instance, run.orders[0]).makespan));
  const onPoint = (job) => panels.forEach((each) => each.point(job));
  const runsOf = (chart) => (charts.includes(chart) ? runs : []);
  const soils = runsOf("soil").filter((run) => run.soil).map((run) => soilPanel(context, data, run, onPoint));
  const gantts = runsOf("gantt").slice(0, data.mostGantts).map((run) => ganttPanel(context, data, run, span, onPoint));
  const panels = [...soils, ...gantts];
  const convergence = curves(context, data);
  let stops = [];

  // Until the visitor chooses, each axis takes the scale on which all runs can be seen.
  const isLog = () => memory.log ?? needsLog([...runs, ...data.pinned], memory.axis);
  function drawCurves() {
    logButton.setAttribute("aria-pressed", isLog());
    convergence.show(memory.axis, scratch.position, isLog());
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
      scratch.position = stops[step];
      drawCurves();
      for (const each of panels) {
        const frame = Math.max(lastUpTo(each.run.frames[memory.axis], stops[step]), 0);
        if (frame !== each.frame) each.show((each.frame = frame));
      }
    },
  });

  clock.element.querySelector("input").toggleAttribute("data-unstored");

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

  const legend = [
    reference && key("dashed", `${reference.label} ${reference.value}`),
    yardstick && key("solid", `${yardstick.label} ${yardstick.value}`, yardstick.colour),
  ];
  const title = h("h3", {}, `${t("lab.player.convergence", { objective: data.objectiveName })} · ${data.title}`);
  const note = h("p", { class: "note", role: "status", hidden: !data.note }, data.note);
  const words = h("div", { class: "words" }, note, data.summary && h("p", { class: "summary" }, data.summary));
  const axisChoice = h("div", { class: "row axes", role: "group", "aria-label": t("lab.player.axis") }, axisButtons);
  const elements = (some) => some.map(({ element }) => element);
  // One soil gets the whole height, beside the other charts. Several share the upper row.
  const [beside, within] = soils.length === 1 ? [soils, []] : [[], soils];
  const upper = h("div", { class: "upper" }, elements(within), charts.includes("convergence") && panel(context, convergence, title, legend));
  const lower = gantts.length > 0 && h("div", { class: "lower" }, elements(gantts));
  const all = h("div", { class: "charts" }, elements(beside), h("div", { class: "rows" }, upper, lower));
  root.append(h("div", { class: "row bar" }, clock.element, axes.length > 1 && axisChoice, !data.axes && logButton), words, all);

  // The charts give up the height that the words above them take; on the Lab's own step, that all above them takes.
  const page = data.isMain && document.querySelector(":--page");
  function makeRoom() {
    root.style.setProperty("--words", `${all.offsetTop - words.offsetTop}px`);
    if (page) root.style.setProperty("--above", `calc(${words.getBoundingClientRect().top - page.getBoundingClientRect().top}px + 0.8rem)`);
  }
  const above = new ResizeObserver(() => requestAnimationFrame(makeRoom));
  makeRoom();
  [words, page].forEach((each) => each && above.observe(each));
  context.signal.addEventListener("abort", () => above.disconnect());
  // On a phone the inputs fill the screen. A message about them must stay in sight, though.
  if (data.isMain && isNew && innerWidth <= PHONE_WIDTH && !document.querySelector(":--alert")) {
    requestAnimationFrame(() => root.scrollIntoView());
  }

  const [resume, position] = [scratch.playing, scratch.position];
  useAxis(memory.axis, (ends) => (position < 0 && !resume ? ends.length - 1 : lastUpTo(ends, position)));
  if (resume && stops.length > 1) clock.play();
  context.signal.addEventListener("abort", () => (scratch.playing = clock.playing));
});

// Stepping downhill by hand: for each job of the workshop, the makespan with that job in every place.

import { h, svg } from "../views/dom.js";
import { gantt } from "../views/gantt.js";
import { orderStrip, sharedOrder } from "../views/shop_order.js";
import { recall, remember } from "../views/store.js";
import { inSight, keyIsTaken } from "../views/timeline.js";
import { isOrder, moved, neighbours, randomOrder, shortest, timed } from "./search_moves.js";
import { button, chip, sentence } from "./search_parts.js";

const KEPT = "search.steps";
const MOST_STEPS = 50; // that can be taken back
const STEPS_SHOWN = 4;

/** One job's card. `onPick` and `onPeek` get the order that a place gives; `onPeek` gets null afterwards. */
function hill(context, { instance, best, worst }, job, onPick, onPeek) {
  const { t } = context;
  const n = instance.jobs.length;
  const across = (place) => (100 * (place + 0.5)) / n;
  const down = (makespan) => (100 * (worst - makespan)) / (worst - best);
  let options = [];
  const ground = svg("path", { class: "ground" });
  const level = h("i", { class: "level" });
  const here = h("b", { class: "here number" });
  const places = instance.jobs.map((_, place) => {
    const peek = () => onPeek(options[place].order);
    const leave = () => onPeek(null);
    const events = { onpointerenter: peek, onfocus: peek, onpointerleave: leave, onblur: leave };
    return button("", () => onPick(options[place].order), { style: `left: ${across(place)}%`, ...events });
  });

  function show({ order, makespan }, reach) {
    const origin = order.indexOf(job);
    options = places.map((_, place) => timed(instance, moved(order, origin, place)));
    const corners = options.map((option, place) => `L${across(place)} ${down(option.makespan)}`);
    const [left, right] = [options[0], options.at(-1)].map((option) => down(option.makespan));
    ground.setAttribute("d", `M0 120L0 ${left}${corners.join("")}L100 ${right}L100 120Z`);
    level.style.top = `${down(makespan)}%`;
    here.textContent = makespan;
    Object.assign(here.style, { left: `${across(origin)}%`, top: level.style.top });
    places.forEach((each, place) => {
      const value = options[place].makespan;
      each.textContent = value;
      each.style.top = `${down(value)}%`;
      each.className = value < makespan ? "shorter" : "other";
      each.hidden = place === origin || Math.abs(place - origin) > reach;
      each.ariaLabel = t("search.steps.option", { job: instance.jobs[job], place: place + 1, makespan: value });
    });
  }

  const element = h(
    "div",
    { class: "card hill" },
    h("div", {}, chip(context, job, instance.jobs[job]), " ", t("search.steps.to_place")),
    h(
      "div",
      { class: "slope" },
      svg("svg", { viewBox: "0 0 100 100", preserveAspectRatio: "none" }, ground),
      level,
      here,
      places,
    ),
    h(
      "div",
      { class: "places muted", "aria-hidden": "true" },
      places.map((_, place) => h("span", {}, place + 1)),
    ),
  );
  return { element, show };
}

function verdict(t, makespan, around, best, canReachFurther) {
  const [shorter, equal] = [-1, 0].map((side) => around.filter((each) => Math.sign(each.makespan - makespan) === side));
  const values = { makespan, best, all: around.length, shorter: shorter.length };
  if (shorter.length) return t("search.steps.downhill", values);
  if (makespan === best) return t("search.steps.best", values);
  const hint = canReachFurther ? t("search.steps.further") : equal.length ? t("search.steps.level") : "";
  return `${t("search.steps.stuck", values)} ${hint}`;
}

export function steps(root, data, context) {
  const { t, signal, present } = context;
  const { instance, start, best, worst } = data;
  const n = instance.jobs.length;
  const isKept = ({ trail, reach }) =>
    [1, n].includes(reach) && trail.length && trail.every((each) => isOrder(each, n));
  let { trail, reach } = recall(KEPT, isKept) ?? { trail: [start], reach: n };
  const shared = sharedOrder({ ...context, memory: context.scratch }, "steps", n); // the trail is stored instead
  shared.state.order = trail.at(-1);

  function follow(orders) {
    trail = orders.slice(-MOST_STEPS);
    shared.set(trail.at(-1));
  }
  const stepTo = (order) => String(order) === String(trail.at(-1)) || follow([...trail, order]);
  const chart = gantt(context, instance);
  const peek = (order) => chart.show(order ?? trail.at(-1), { span: worst });
  const hills = instance.jobs.map((_, job) => hill(context, data, job, stepTo, peek));
  const steepest = button(
    t("search.steps.steepest"),
    () => stepTo(shortest(neighbours(instance, trail.at(-1), reach)).order),
    {
      class: "primary",
    },
  );
  const back = button(t("search.steps.back"), () => follow(trail.slice(0, -1)));
  const choices = [n, 1].map((value) =>
    h("option", { value, selected: value === reach }, value === 1 ? t("search.steps.near") : t("search.steps.far")),
  );
  const onchange = ({ target }) => {
    reach = Number(target.value);
    follow(trail);
  };
  const walked = h("output", { class: "number", "data-readout": "trail" });
  const words = sentence("steps");

  function draw(order) {
    if (order !== trail.at(-1)) trail = [order]; // dragged: a new start
    const here = timed(instance, order);
    const around = neighbours(instance, order, reach);
    const isLowest = (others) => shortest(others).makespan >= here.makespan;
    for (const each of hills) each.show(here, reach);
    for (const [place, job] of order.entries()) hills[job].element.style.order = place; // each under its job
    steepest.disabled = isLowest(around);
    back.disabled = trail.length === 1;
    const earlier = trail.slice(-STEPS_SHOWN, -1).map((each) => `${timed(instance, each).makespan} → `);
    walked.replaceChildren(trail.length > STEPS_SHOWN ? "… " : "", ...earlier, h("b", {}, here.makespan));
    words.textContent = verdict(t, here.makespan, around, best, !isLowest(neighbours(instance, order)));
    words.dataset.mood = isLowest(around) ? (here.makespan === best ? "good" : "stuck") : "";
    peek(null);
    remember(KEPT, String(trail) === String(start) && reach === n ? null : { trail, reach });
  }

  const keys = { ArrowRight: steepest, ArrowLeft: back, ...(present && { PageDown: steepest, PageUp: back }) };
  const onKey = (event) => {
    if (!keys[event.key] || keys[event.key].disabled || !inSight(words) || keyIsTaken(event)) return;
    event.preventDefault();
    keys[event.key].click();
  };
  document.addEventListener("keydown", onKey, { signal });

  const strip = orderStrip(context, instance, shared);
  const random = button(t("search.steps.random"), () => follow([randomOrder(n)]));
  strip.querySelector(".tools").replaceChildren(
    steepest,
    back,
    random,
    button(t("search.steps.again"), () => follow([start])),
  );
  strip.querySelector(".how").textContent = t("search.steps.how");
  shared.watch(draw);
  root.append(
    h(
      "div",
      { class: "head" },
      strip,
      h("label", { class: "readout" }, h("span", { class: "muted" }, t("charts.makespan")), walked),
    ),
    h(
      "div",
      { class: "hills" },
      hills.map((each) => each.element),
    ),
    h(
      "div",
      { class: "foot" },
      words,
      h("label", { class: "row" }, t("search.steps.reach"), h("select", { onchange }, choices)),
    ),
    chart.element,
  );
}

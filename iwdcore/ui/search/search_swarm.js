// A swarm to step through, and what its inertia ω does to one swarm and to a hundred.

import { clamp, h } from "../views/dom.js";
import { plot } from "../views/plot.js";
import { recall, remember } from "../views/store.js";
import { timeline } from "../views/timeline.js";
import { fly, isDeepest } from "./search_flight.js";
import { animation, button, caption, dot, GOOD, GUIDE, isWhole, line, plus, sentence } from "./search_parts.js";
import { ARROWS, swarmMap } from "./search_swarm_map.js";

const KEPT = "search.swarm";
const MOST_W = 1.2;
const EARLY = 12; // the figure opens at one of the steps before this
const TINY = 0.0001; // the foot of the chart, as a share of the map's width

const length = (arrow) => Math.hypot(...arrow);

/** The early step and the particle whose three arrows are the easiest to see: long, and on the map. */
function clearest(frames, { xMax }) {
  const isOnMap = (point) => point.every((value) => value > 0 && value < xMax);
  const sights = frames.slice(0, EARLY).flatMap(({ particles }, step) =>
    particles.map(({ x, arrows, next }, particle) => {
      const fits = [x, next, ...arrows.map((arrow) => plus(x, arrow))].every(isOnMap);
      return { step, particle, shortest: fits ? Math.min(...arrows.map(length)) : 0 };
    }),
  );
  return sights.reduce((best, sight) => (sight.shortest > best.shortest ? sight : best));
}

/** The spread over the steps, on a log axis. `scene()` gives { frames, step, others }. */
function spreadChart(context, rules, colour, scene) {
  const { t, theme } = context;
  return plot(context, "spread", (pen, width, height, size) => {
    const { frames, step, others } = scene();
    const [left, top, bottom] = [size * 3.2, size * 0.6, height - size * 1.6];
    const x = (each) => left + ((width - left - 4) * each) / rules.steps;
    const y = (spread) => top + (bottom - top) * clamp(Math.log(spread / rules.xMax) / Math.log(TINY), 0, 1);
    pen.fillStyle = `${GOOD}22`;
    pen.fillRect(left, y(rules.settled), width - left, bottom - y(rules.settled));
    for (const share of [100, 10, 1, 0.1, 0.01]) {
      caption(pen, theme, `${share}%`, [left - 4, y((share / 100) * rules.xMax)], theme.text, "right");
    }
    const curve = (spreads) => spreads.map((spread, each) => [x(each), y(spread)]);
    for (const { spreads } of others) line(pen, curve(spreads), `${GUIDE}30`);
    line(pen, curve(frames.map((frame) => frame.spread)), colour, 2);
    dot(pen, [x(step), y(frames[step].spread)], 4, colour, theme.background);
    caption(pen, theme, t("search.swarm.settled"), [width - 6, y(rules.settled) + size * 0.8], theme.text, "right");
    caption(pen, theme, "0", [left, height - size * 0.6]);
    caption(pen, theme, t("search.swarm.steps", rules), [width, height - size * 0.6], theme.text, "right");
  });
}

export function swarm(root, { card, rules, swarms, colour }, context) {
  const { t } = context;
  const isKept = ({ w, seed, many }) =>
    Number.isFinite(w) && w >= 0 && w <= MOST_W && isWhole(seed, 1, swarms) && typeof many === "boolean";
  let state = recall(KEPT, isKept) ?? { w: rules.calm, seed: 1, many: false };
  let frames = fly(rules, state.w, state.seed);
  let others = [];
  let { step, particle: followed } = context.memory.sight ?? clearest(frames, rules);
  const share = (distance) => `${Number(((100 * distance) / rules.xMax).toPrecision(2))}%`;

  const follow = (particle) => {
    followed = particle;
    player.go(step);
  };
  const map = swarmMap(context, rules, colour, follow);
  const chart = spreadChart(context, rules, colour, () => ({ frames, step, others }));
  const [words, finding] = [sentence("particle"), sentence("swarm")];
  const glide = animation(context, (part) => {
    map.show({ frames, step, share: part, followed }, `${t("search.swarm.alt")} ${words.textContent}`);
  });

  const player = timeline(context, {
    last: rules.steps,
    perSecond: 3,
    label: (each) => t("search.swarm.step", { step: each, steps: rules.steps }),
    show(to) {
      const onward = to === step + 1;
      step = to;
      context.memory.sight = { step, particle: followed };
      const { x, arrows, next } = frames[step].particles[followed];
      const lengths = arrows.map(length);
      const strongest = Object.keys(ARROWS)[lengths.indexOf(Math.max(...lengths))];
      const atWall = next.some((value) => value === 0 || value === rules.xMax);
      const resting = length(next.map((value, axis) => value - x[axis])) < rules.settled / 2 && !atWall;
      const push = resting ? t("search.swarm.resting") : t(`search.swarm.strongest.${strongest}`);
      words.ariaLive = player.playing ? "off" : "polite";
      words.textContent = atWall ? `${push} ${t("search.swarm.wall")}` : push;
      if (card === "inertia") chart.draw(finding.textContent);
      glide(onward ? (player.playing ? 200 : 400) : 0);
    },
  });

  function refly() {
    frames = fly(rules, state.w, state.seed);
    others = Array.from({ length: state.many ? swarms : 0 }, (_, each) => {
      const flight = fly(rules, state.w, each + 1);
      return { spreads: flight.map((frame) => frame.spread), deepest: isDeepest(rules, flight.at(-1).best) };
    });
    const { spread, best } = frames.at(-1);
    const values = { w: state.w, steps: rules.steps, swarms, spread: share(spread) };
    if (state.many) {
      const settled = others.filter(({ spreads }) => spreads.at(-1) < rules.settled).length;
      finding.textContent = t("search.swarm.many_end", {
        ...values,
        settled,
        deepest: others.filter((each) => each.deepest).length,
      });
    } else if (spread >= rules.settled) finding.textContent = t("search.swarm.restless", values);
    else {
      values.since = frames.findLastIndex((frame) => frame.spread >= rules.settled) + 1;
      finding.textContent = isDeepest(rules, best) ? t("search.swarm.found", values) : t("search.swarm.stuck", values);
    }
    slider.value = state.w;
    weight.textContent = state.w.toFixed(2);
    hundred.ariaPressed = state.many;
    if (!player.playing) player.go(step);
  }

  function change(changes) {
    state = { ...state, ...changes };
    remember(KEPT, state);
    refly();
  }
  function replay(changes) {
    change(changes);
    player.go(0);
    player.play();
  }

  const weight = h("b", { class: "number", "data-readout": "w" });
  const slider = h("input", {
    type: "range",
    min: 0,
    max: MOST_W,
    step: 0.05,
    oninput: () => change({ w: slider.valueAsNumber }),
  });
  const hundred = button(t("search.swarm.many", { swarms }), () => change({ many: !state.many }));
  const terms = Object.entries(ARROWS).map(([name, term], i) =>
    h(
      "li",
      { style: `--colour: var(${term})` },
      h("b", {}, `${i ? "+" : "="} ${t(`search.swarm.arrow.${name}.name`)}`),
      h("span", { class: "muted" }, t(`search.swarm.arrow.${name}.rule`)),
    ),
  );
  refly();
  const other = button(t("search.swarm.follow"), () => follow((followed + 1) % rules.particles));
  const sum = h(
    "div",
    { class: "card stack" },
    h("h3", {}, t("search.swarm.sum")),
    h("ul", { class: "terms" }, terms),
    h("small", { class: "muted" }, t("search.swarm.factors", rules)),
    h("div", { class: "foot" }, words, other),
  );
  const inertia = h(
    "div",
    { class: "card stack history" },
    h("label", { class: "row weight" }, h("b", {}, t("search.swarm.w")), slider, weight),
    h(
      "div",
      { class: "row bar" },
      button(t("search.swarm.paper", rules), () => replay({ w: rules.paper })),
      button(t("search.swarm.another"), () => replay({ seed: (state.seed % swarms) + 1 })),
      hundred,
    ),
    h("small", { class: "muted" }, t("search.swarm.spread")),
    h("div", { class: "charts" }, chart.element),
    finding,
  );
  root.append(
    h(
      "div",
      { class: "pair" },
      h("div", { class: "stack" }, map.element),
      h("div", { class: "stack side" }, card === "arrows" ? sum : inertia),
    ),
    player.element,
  );
}

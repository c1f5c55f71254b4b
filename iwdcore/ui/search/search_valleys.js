// Rolling down Car6's landscape: from one order, from a hundred, and from all. And the lowest way out of its trap.

import { h } from "../views/dom.js";
import { recall, remember } from "../views/store.js";
import { arc, hop, landPicture } from "./search_land.js";
import { isOrder, neighbours, randomOrder, rollDown, spotOf } from "./search_moves.js";
import { animation, button, count, dot, GOOD, GUIDE, line, orderRow, percent, sentence } from "./search_parts.js";

const KEPT = "search.valleys";
const SHOWS = ["balls", "all", "route"];
const MANY = 100;
const HOP_MS = 550;

/** How many of the balls' `paths` end in a valley. */
const endsIn = (paths, valley) => paths.filter((path) => path.at(-1).valley === valley).length;

/** `around` are the neighbours of a single ball's start, if they are on show. */
function finding(t, { sizes, orders, best, trap }, show, paths, around) {
  const values = { best, trap, orders: count(orders), valleys: sizes.length };
  if (show === "all") {
    const [found, trapped] = sizes.map((size) => percent(size / orders));
    return t("search.valleys.all_end", { ...values, found, trapped });
  }
  if (!paths.length) return t("search.valleys.hint", values);
  if (paths.length > 1) {
    const [many, found, trapped] = [paths.length, endsIn(paths, 0), endsIn(paths, 1)];
    return t("search.valleys.many_end", { ...values, many, found, trapped, rest: many - found - trapped });
  }
  const [[start], end, heights] = [paths[0], paths[0].at(-1), paths[0].map((spot) => spot.makespan)];
  Object.assign(values, { path: heights.join(" → "), gap: end.makespan - best, level: Math.max(...heights) });
  if (show === "route") return t("search.valleys.route_end", values);
  const outcome = end.valley ? t("search.valleys.stuck", values) : t("search.valleys.found", values);
  if (!around.length) return outcome;
  const all = around.length;
  const shorter = around.filter((spot) => spot.makespan < start.makespan).length;
  const elsewhere = around.filter((spot) => spot.valley !== start.valley).length;
  const lowest = Math.min(...around.map((spot) => spot.makespan));
  if (!shorter) return `${outcome} ${t("search.valleys.walled", { all, lowest })}`;
  const peaks = elsewhere ? t("search.valleys.peaks") : "";
  return `${outcome} ${t("search.valleys.around", { all, shorter, elsewhere })} ${peaks}`;
}

export function valleys(root, data, context) {
  const { t, theme } = context;
  const n = data.instance.jobs.length;
  const floors = data.valleys.map(({ wall }) => spotOf(wall[0]));
  const sizes = data.valleys.map(({ size }) => size);
  const [best, trap] = floors.map((floor) => floor.makespan);
  const facts = { sizes, best, trap, orders: sizes.reduce((total, size) => total + size) };
  const areStarts = (starts) => starts.length <= MANY && starts.every((each) => isOrder(each, n));
  const isKept = ({ show, starts, near }) => SHOWS.includes(show) && areStarts(starts) && typeof near === "boolean";
  let state = recall(KEPT, isKept) ?? { show: "balls", starts: [], near: false };
  let [paths, around] = [[], []];
  let [time, hops] = [0, 0];

  const reached = (path, ahead = 0) => path[Math.min(Math.floor(time) + ahead, path.length - 1)];

  function overlay(pen, { at, size }) {
    if (paths.length === 1) {
      const [path] = paths;
      for (const spot of around) line(pen, [at(path[0]), at(spot)], `${theme.primary}30`);
      for (const spot of around) {
        dot(pen, at(spot), size * 0.3, spot.makespan < path[0].makespan ? GOOD : GUIDE, theme.background);
      }
      path.slice(1, Math.ceil(time) + 1).forEach((spot, step) => {
        line(pen, arc(at(path[step]), at(spot), Math.min(time - step, 1)), theme.primary, 2);
        dot(pen, at(path[step]), size * 0.3, theme.background, theme.primary);
      });
    }
    const piles = floors.map(() => 0);
    for (const path of paths) {
      const [x, y] = hop(at(reached(path)), at(reached(path, 1)), time % 1);
      const radius = size * (paths.length > 1 ? 0.3 : 0.55);
      const piled = time >= path.length - 1 ? piles[path[0].valley]++ : 0;
      dot(pen, [x, y - piled * radius * 1.1], radius, theme.primary, theme.background);
    }
  }

  function note(valley) {
    if (state.show === "all") return percent(sizes[valley] / facts.orders);
    return time === hops && paths.length > 1 && endsIn(paths, valley) ? `× ${endsIn(paths, valley)}` : "";
  }
  const picture = landPicture(context, data.valleys, overlay, note);
  const words = sentence("valleys");
  const shown = h("div", { class: "row" });

  const run = animation(context, (share) => {
    time = share * hops;
    const here = paths.length === 1 && reached(paths[0]);
    const found = time === hops ? finding(t, facts, state.show, paths, around) : t("search.valleys.rolling");
    const told = data.waits ? t("search.valleys.waits") : found;
    if (words.textContent !== told) words.textContent = told;
    words.dataset.mood = here && time === hops ? (here.valley ? "stuck" : "good") : "";
    shown.replaceChildren(here ? orderRow(context, here.makespan, here.order) : "");
    picture.draw(`${t("search.land.alt", { valleys: floors.length, best, trap })} ${told}`);
  });

  /** `side` is the wall that a single ball rolls down. */
  function prepare(side = 1) {
    const onWall = (order, ball) => rollDown(data, order).map((spot) => ({ ...spot, side: ball % 2 ? -side : side }));
    paths = state.show === "route" ? [data.route.map(spotOf)] : state.starts.map(onWall);
    const others = state.near && state.starts.length === 1 ? neighbours(data.instance, state.starts[0]) : [];
    around = others.map(({ order }) => rollDown(data, order)[0]);
    hops = Math.max(1, ...paths.map((path) => path.length)) - 1;
    near.checked = state.near;
  }
  function change(changes, side) {
    state = { ...state, ...changes };
    remember(KEPT, state);
    prepare(side);
    run(changes.show ? HOP_MS * hops : 0);
  }
  const balls = (length) => ({ show: "balls", starts: Array.from({ length }, () => randomOrder(n)) });
  const onchange = () => {
    const ball = near.checked && state.starts.length !== 1 ? balls(1) : {};
    change({ ...ball, near: near.checked }, paths[0]?.[0].side);
  };
  const near = h("input", { type: "checkbox", onchange });
  picture.canvas.onclick = ({ offsetX }) => {
    if (data.waits) return;
    const { order, side } = picture.nearest(offsetX);
    change({ show: "balls", starts: [order] }, side);
  };

  prepare();
  run(0);
  const bar = [
    button(t("search.valleys.one"), () => change(balls(1)), { class: "primary" }),
    button(t("search.valleys.many", { many: MANY }), () => change(balls(MANY)), { class: "primary" }),
    button(t("search.valleys.all", { orders: count(facts.orders) }), () => change({ show: "all", starts: [] })),
    button(t("search.valleys.trap"), () => change({ show: "balls", starts: [floors[1].order], near: true })),
    button(t("search.valleys.route"), () => change({ show: "route", starts: [] })),
    h("label", { class: "row key" }, near, t("search.valleys.near")),
  ];
  for (const control of [...bar.slice(0, -1), near]) control.disabled = data.waits;
  root.append(h("div", { class: "row bar" }, bar, shown), picture.element, words);
}

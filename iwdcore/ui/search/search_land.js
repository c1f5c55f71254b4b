// The picture of a landscape: a valley for each local optimum, whose walls are its orders sorted by makespan.

import { plot } from "../views/plot.js";
import { spotOf } from "./search_moves.js";
import { between, caption, count, dot, GOOD, GUIDE, line, rule } from "./search_parts.js";

const ROUND = [2000, 1000, 500, 250]; // heights for the axis, the roundest first
const EARTH = { light: ["#efe3c8", "#cfa86c", "#8a6430"], dark: ["#4a4232", "#33271a", "#c2a06a"] };

/** Wide and narrow valleys by turns, so that their labels have room. The sequence means nothing else. */
function sideBySide(valleys) {
  const bySize = valleys.map((_, valley) => valley).sort((a, b) => valleys[b].size - valleys[a].size);
  const half = Math.ceil(valleys.length / 2);
  const byOrder = (a, b) => valleys[a].wall[0][0] - valleys[b].wall[0][0];
  const [wide, narrow] = [bySize.slice(0, half).sort(byOrder), bySize.slice(half).sort(byOrder)];
  return wide.flatMap((valley, turn) => [valley, ...narrow.slice(turn, turn + 1)]);
}

/** Each valley's middle, and each wall point's distance from it, as shares of the picture's width. */
function layOut(valleys) {
  const whole = valleys.reduce((total, { size }) => total + Math.cbrt(size), 0);
  const shapes = [];
  let edge = 0;
  for (const valley of sideBySide(valleys)) {
    const { size, wall, ranks } = valleys[valley];
    const half = Math.cbrt(size) / whole / 2;
    const points = wall.map((spot, i) => ({ ...spotOf(spot), out: half * Math.cbrt(ranks[i] / (size - 1)) }));
    shapes[valley] = { middle: edge + half, points };
    edge += 2 * half;
  }
  return shapes;
}

/** Both walls show the same orders. This picks one for an order, always the same. */
const sideOf = (order) => ((order.join("") % 11) % 2 ? 1 : -1);

/** The point at `share` of a hop between two points. Hops are flat, lest their tops be read as makespans. */
export function hop(from, to, share) {
  const [x, y] = between(from, to, share);
  return [x, y - Math.min(Math.abs(to[0] - from[0]) * 0.6, 48) * share * (1 - share)];
}

export const arc = (from, to, share = 1) => Array.from({ length: 17 }, (_, i) => hop(from, to, (share * i) / 16));

/**
 * `overlay(pen, { at, y, width, height, size })` draws on the land, where `at(spot)` is a spot's point; a spot may name
 * its `side`. `note(valley)` may give a second line for its label. Returns a plot, with `nearest(x)`: the spot there.
 */
export function landPicture(context, valleys, overlay, note = () => "") {
  const { t, theme } = context;
  const shapes = layOut(valleys);
  const ground = sideBySide(valleys).flatMap((valley) => {
    const wall = (side) => shapes[valley].points.map((point) => ({ ...point, side }));
    return [...wall(-1).reverse(), ...wall(1)];
  });
  const [low, high] = [Math.min, Math.max].map((end) => end(...ground.map((point) => point.makespan)));
  const stretch = (makespan) => Math.sqrt(makespan - low + (high - low) / 25);
  let nearest;

  function axis(pen, y, left, width, size) {
    const taken = [];
    for (const step of ROUND) {
      for (let value = Math.ceil(low / step) * step; value <= high; value += step) {
        if (taken.some((other) => Math.abs(y(other) - y(value)) < size * 1.8)) continue;
        taken.push(value);
        rule(pen, left, width, y(value), `${GUIDE}40`, []);
        caption(pen, theme, value, [left - 5, y(value)], theme.text, "right");
      }
    }
    caption(pen, theme, t("search.land.axis"), [0, size * 0.7], theme.text, "left");
  }

  /** From the deepest, as long as there is room. */
  function labels(pen, at, size) {
    const taken = [];
    shapes.forEach(({ points: [floor] }, valley) => {
      const [middle, y] = at(floor);
      const name = [t("search.land.best"), t("search.land.trap")][valley];
      const lines = [String(floor.makespan), name, note(valley)].filter(Boolean);
      const half = Math.max(...lines.map((words) => pen.measureText(words).width)) / 2 + 1;
      const x = Math.min(middle, pen.canvas.clientWidth - half);
      const tall = lines.length * size * 1.15;
      const hits = (other) =>
        Math.abs(other.x - x) < other.half + half && y < other.y + other.tall && other.y < y + tall;
      dot(pen, [middle, y], name ? 4 : 2.5, valley ? theme.text : GOOD);
      if (taken.some(hits)) return;
      taken.push({ x, y, half, tall });
      Object.assign(pen, { fillStyle: theme.text, textAlign: "center" });
      lines.forEach((words, row) => {
        pen.font = `${name || row ? 700 : 400} ${size}px ${theme.font}`;
        pen.fillText(words, x, y + size * (1.15 * row + 1.1));
      });
    });
    pen.font = `${size}px ${theme.font}`;
  }

  const picture = plot(context, "landscape", (pen, width, height, size) => {
    const [left, top, bottom] = [size * 3.2, size * 2, height - size * 4.2];
    const y = (makespan) =>
      bottom - ((bottom - top) * (stretch(makespan) - stretch(low))) / (stretch(high) - stretch(low));
    const x = (valley, out) => left + (width - left) * (shapes[valley].middle + out);
    function at({ order, makespan, valley, out, side = sideOf(order) }) {
      if (out !== undefined) return [x(valley, side * out), y(makespan)];
      const { points } = shapes[valley];
      const above = points.findIndex((point) => point.makespan >= makespan);
      if (above === 0) return [x(valley, 0), y(makespan)];
      const [from, to] = [above - 1, above].map((i) => at({ ...points[i], side }));
      return between(from, to, (y(makespan) - from[1]) / (to[1] - from[1]));
    }
    const outline = ground.map(at);
    nearest = (pointer) => {
      const distances = outline.map(([across]) => Math.abs(across - pointer));
      return ground[distances.indexOf(Math.min(...distances))];
    };

    pen.fillStyle = theme.panel;
    pen.fillRect(left, top - size / 2, width, height);
    axis(pen, y, left, width, size);
    const [peak, base, edge] = EARTH[theme.dark ? "dark" : "light"];
    const earth = pen.createLinearGradient(0, top, 0, height * 1.4);
    earth.addColorStop(0, peak);
    earth.addColorStop(1, base);
    line(pen, [[left, height], ...outline, [width, height]], "transparent");
    pen.fillStyle = earth;
    pen.fill();
    line(pen, outline, edge, 1.2);
    labels(pen, at, size);
    overlay(pen, { at, y, width, height, size });

    return (pointer) => {
      const { order, makespan, valley } = nearest(pointer);
      const [jobs, floor] = [order.map((job) => job + 1).join(" "), shapes[valley].points[0].makespan];
      return pointer < left ? null : t("search.land.tip", { jobs, makespan, floor, size: count(valleys[valley].size) });
    };
  });
  picture.element.classList.add("land");
  return { ...picture, nearest: (pointer) => nearest(pointer) };
}

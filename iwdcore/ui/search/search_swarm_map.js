// The swarm's map: the ground seen from above, the particles, and one particle's three arrows.
// Thin lines repeat the arrows tip to tail, to show that they add up to the step.

import { colourTable, plot } from "../views/plot.js";
import { height } from "./search_flight.js";
import { between, caption, dot, GUIDE, line, plus } from "./search_parts.js";

export const ARROWS = { inertia: "--term-1", own: "--term-2", swarm: "--term-3" }; // with their colours in view.css
const GROUND = {
  light: ["#a9b2bc", "#d3d9df", "#eceff2", "#fafbfc"],
  dark: ["#05080b", "#171e26", "#262f38", "#333d48"],
};
const [PIXELS, BANDS] = [400, 12];

function groundImage(rules, theme) {
  const colours = colourTable(GROUND[theme.dark ? "dark" : "light"], BANDS);
  const image = new ImageData(PIXELS, PIXELS);
  const pixels = new Uint32Array(image.data.buffer);
  const lowest = height(rules, rules.hollows[0]);
  for (let i = 0; i < pixels.length; i++) {
    const point = [i % PIXELS, PIXELS - Math.floor(i / PIXELS)].map((value) => (value / PIXELS) * rules.xMax);
    pixels[i] = colours[Math.max(0, Math.floor(BANDS * (1 - height(rules, point) / lowest) ** 1.6))];
  }
  const canvas = new OffscreenCanvas(PIXELS, PIXELS);
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas;
}

function arrow(pen, from, to, colour) {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  if (length < 2) return;
  const head = Math.min(12, length);
  const neck = between(to, from, head / length);
  const wing = (side) => [neck[0] + side * 0.45 * (to[1] - neck[1]), neck[1] - side * 0.45 * (to[0] - neck[0])];
  line(pen, [from, neck], colour, 3.5);
  line(pen, [wing(-1), to, wing(1)], "transparent");
  pen.fillStyle = colour;
  pen.fill();
}

function star(pen, [x, y], radius, colour, rim) {
  const corner = (_, i) => [Math.sin, Math.cos].map((side) => side((i * Math.PI) / 5) * radius * (i % 2 ? 0.45 : 1));
  const corners = Array.from({ length: 11 }, corner).map(([across, up]) => [x + across, y - up]);
  line(pen, corners, rim, 3);
  pen.fillStyle = colour;
  pen.fill();
}

/** Returns { element, show(scene, alt) }. A scene is { frames, step, share, followed }; `share` is of the last step. */
export function swarmMap(context, rules, colour, onPick) {
  const { t, theme } = context;
  const ground = groundImage(rules, theme);
  let scene;
  let points = [];

  const map = plot(context, "swarm", (pen, width, tall, size) => {
    const { frames, step, share, followed } = scene;
    const colours = Object.values(ARROWS).map((name) => getComputedStyle(pen.canvas).getPropertyValue(name).trim());
    const side = Math.min(width, tall) - size * 2.4;
    const [left, top] = [(width - side) / 2, (tall - side) / 2];
    const at = ([x, y]) => [left + (x / rules.xMax) * side, top + (1 - y / rules.xMax) * side];
    pen.drawImage(ground, left, top, side, side);
    pen.strokeStyle = GUIDE;
    pen.strokeRect(left, top, side, side);
    caption(pen, theme, t("search.swarm.deepest"), [at(rules.hollows[0])[0], top - size * 0.6]);

    const { particles, best } = frames[step];
    points = particles.map((particle, i) => {
      const from = at(frames[Math.max(step - 1, 0)].particles[i].x);
      const point = between(from, at(particle.x), share);
      line(pen, [between(point, from, 0.25), point], `${theme.text}40`, 2);
      return point;
    });
    star(pen, at(best), size * 0.95, colours[2], theme.background);
    for (const point of points) dot(pen, point, size * 0.33, theme.text, theme.background);

    const { own, arrows, next } = particles[followed];
    pen.beginPath();
    pen.arc(...at(own), size * 0.6, 0, 2 * Math.PI);
    Object.assign(pen, { strokeStyle: colours[1], lineWidth: 3 });
    pen.stroke();
    if (share === 1) {
      const { x } = particles[followed];
      arrows.reduce((tail, each, i) => {
        line(pen, [tail, plus(tail, each)].map(at), `${colours[i]}90`);
        return plus(tail, each);
      }, x);
      line(pen, [at(x), at(next)], theme.text, 1.5, [4, 4]);
      dot(pen, at(next), size * 0.3, theme.background, theme.text);
      const longestFirst = [...arrows.entries()].sort(([, a], [, b]) => Math.hypot(...b) - Math.hypot(...a));
      for (const [i, each] of longestFirst) arrow(pen, at(x), at(plus(x, each)), colours[i]);
    }
    dot(pen, points[followed], size * 0.55, colour, theme.background);
  });

  map.canvas.onclick = ({ offsetX, offsetY }) => {
    const distances = points.map(([x, y]) => Math.hypot(x - offsetX, y - offsetY));
    onPick(distances.indexOf(Math.min(...distances)));
  };
  const show = (next, alt) => {
    scene = next;
    map.draw(alt);
  };
  return { element: map.element, show };
}

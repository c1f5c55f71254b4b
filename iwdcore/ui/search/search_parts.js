// Small pieces that the figures of the Search lesson share.

import { h, reducedMotion } from "../views/dom.js";
import { jobColour } from "../views/gantt.js";

export const GOOD = "#009e73";
export const GUIDE = "#8a96a3";

export const count = (number) => number.toLocaleString("en");

export const percent = (share) => `${(100 * share).toFixed(share > 0 && share < 0.01 ? 1 : 0)}%`;

export const isWhole = (value, low, high) => Number.isInteger(value) && value >= low && value <= high;

export const button = (label, onclick, attributes) => h("button", { type: "button", onclick, ...attributes }, label);

/** The figure's one plain sentence. */
export const sentence = (name) => h("p", { class: "sentence", "data-readout": name, "aria-live": "polite" });

export const chip = ({ palette }, job, label = job + 1, attributes = {}) =>
  h(
    "span",
    { class: "chip", style: `background: ${jobColour(palette, job)}; color: ${palette.ink}`, ...attributes },
    label,
  );

/** An order after its label. `dress(job, position)` may give a job's chip more attributes. */
export function orderRow(context, label, order, dress) {
  const chips = order.map((job, position) => chip(context, job, job + 1, dress?.(job, position)));
  return h("span", { class: "order" }, h("span", { class: "muted" }, label), h("span", { class: "chips" }, chips));
}

/** Returns `start(ms)`, which calls `paint(share)` on each frame as the share runs from 0 to 1. */
export function animation({ signal }, paint) {
  let request = 0;
  signal.addEventListener("abort", () => cancelAnimationFrame(request));
  return (duration) => {
    cancelAnimationFrame(request);
    const began = performance.now();
    const tick = () => {
      const share = duration && !reducedMotion() ? Math.min((performance.now() - began) / duration, 1) : 1;
      paint(share);
      if (share < 1) request = requestAnimationFrame(tick);
    };
    tick();
  };
}

export const between = (from, to, share) => from.map((value, axis) => value + (to[axis] - value) * share);

export const plus = (point, arrow) => point.map((value, axis) => value + arrow[axis]);

export function dot(pen, [x, y], radius, fill, rim) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  Object.assign(pen, { fillStyle: fill, strokeStyle: rim ?? "transparent", lineWidth: 1.5 });
  pen.fill();
  pen.stroke();
}

export function line(pen, points, colour, width = 1, dashes = []) {
  pen.beginPath();
  for (const point of points) pen.lineTo(...point);
  Object.assign(pen, { strokeStyle: colour, lineWidth: width, lineJoin: "round" });
  pen.setLineDash(dashes);
  pen.stroke();
  pen.setLineDash([]);
}

/** A level line, dashed unless `dashes` is empty. */
export function rule(pen, left, right, y, colour, dashes = [4, 3]) {
  const ends = [left, right].map((x) => [x, y]);
  line(pen, ends, colour, 1, dashes);
}

/** Words with a rim of the background, to be read over a picture. */
export function caption(pen, theme, words, [x, y], colour = theme.text, align = "center") {
  Object.assign(pen, { strokeStyle: theme.background, fillStyle: colour, lineWidth: 3, lineJoin: "round" });
  pen.textAlign = align;
  pen.strokeText(words, x, y);
  pen.fillText(words, x, y);
}

// A canvas that stays sharp, follows its box and has a tooltip. Canvas keeps 10,000 bars moving, where SVG cannot.

import { clamp, h } from "./dom.js";

const painters = new WeakMap();

/** Draws the chart of `canvas`, as it stands, with another pen and at another size. */
export const paintElsewhere = (canvas, ...how) => painters.get(canvas)(...how);

/**
 * `paint(pen, width, height, size)` draws in CSS pixels, where `size` is the font's; it may return a function
 * from (x, y) to tooltip text. Give `element` a height in CSS. Returns { element, canvas, draw(altText), repaint() }.
 */
export function plot({ theme, signal }, name, paint) {
  const canvas = h("canvas", { "data-chart": name });
  const tip = h("div", { class: "tip", hidden: true });
  const element = h("div", { class: "plot" }, canvas, tip);
  let box = null;
  let describe = null;
  let started = false;

  function repaint() {
    if (!started || !box?.width || !box.height) return;
    const [width, height] = [box.width, box.height].map((side) => Math.round(side * devicePixelRatio));
    Object.assign(canvas, { width, height }); // this also wipes it
    const pen = canvas.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);
    describe = paintWith(pen, box.width, box.height, box.size);
  }

  function paintWith(pen, width, height, size) {
    Object.assign(pen, { font: `${size}px ${theme.font}`, textBaseline: "middle", fillStyle: theme.text });
    return paint(pen, width, height, size);
  }
  painters.set(canvas, (...how) => {
    paintWith(...how);
    repaint(); // a chart may keep the measures of its last painting
  });

  const observer = new ResizeObserver(([{ contentRect }]) => {
    const size = 0.78 * parseFloat(getComputedStyle(document.documentElement).fontSize);
    box = { width: contentRect.width, height: contentRect.height, size };
    repaint();
  });
  observer.observe(element);
  signal.addEventListener("abort", () => observer.disconnect());
  document.fonts.ready.then(repaint);

  canvas.onpointerleave = () => (tip.hidden = true);
  canvas.onpointermove = ({ offsetX, offsetY }) => {
    tip.textContent = describe?.(offsetX, offsetY) ?? "";
    tip.hidden = !tip.textContent;
    tip.style.left = `${clamp(offsetX - tip.offsetWidth / 2, 0, Math.max(0, box.width - tip.offsetWidth))}px`;
    tip.style.top = `${offsetY - tip.offsetHeight - 8}px`;
  };

  const draw = (altText) => {
    Object.assign(canvas, { role: "img", ariaLabel: altText });
    started = tip.hidden = true; // the tip told of the last picture
    repaint();
  };
  return { element, canvas, draw, repaint };
}

/** Calls `onPoint` with what `find(x, y)` gives under the pointer, and with null when it leaves. A tap stays. */
export function followPointer(canvas, find, onPoint) {
  for (const kind of ["pointermove", "pointerdown"]) {
    canvas.addEventListener(kind, ({ offsetX, offsetY }) => onPoint(find(offsetX, offsetY) ?? null));
  }
  canvas.addEventListener("pointerleave", ({ pointerType }) => pointerType === "touch" || onPoint(null));
}

/** About `count` round values between `low` and `high`, at least `least` apart. */
export function roundValues(low, high, count, least = 0) {
  const rough = Math.max((high - low) / Math.max(count, 1), least) || 1;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * [1, 2, 5, 10].find((factor) => factor * unit >= rough * 0.999);
  const first = Math.ceil(low / step);
  const length = clamp(Math.floor(high / step + 1e-9) - first + 1, 0, 50);
  return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(14)));
}

/** At most about `count` powers of ten between `low` and `high`, for a log axis. */
export function powersOfTen(low, high, count) {
  return roundValues(Math.log10(low), Math.log10(high), count, 1).map((power) => 10 ** power);
}

/** A number for an axis: 6030 and 1.2M. */
export function short(value) {
  if (value < 1e6) return String(value);
  return value.toLocaleString("en", { notation: value < 1e15 ? "compact" : "scientific", maximumFractionDigits: 3 });
}

/** `text`, cut to fit `width`. */
export function fitted(pen, text, width) {
  let letters = [...text].slice(0, 60);
  if (pen.measureText(text).width <= width) return text;
  while (letters.length > 1 && pen.measureText(`${letters.join("")}…`).width > width) letters = letters.slice(0, -1);
  return `${letters.join("")}…`;
}

export function gradient(pen, stops, ...line) {
  const fill = pen.createLinearGradient(...line);
  stops.forEach((colour, i) => fill.addColorStop(i / (stops.length - 1), colour));
  return fill;
}

/** A pixel for each value of a byte: the first `levels` run through `stops`, and the rest are clear. */
export function colourTable(stops, levels) {
  const pen = new OffscreenCanvas(256, 1).getContext("2d");
  pen.fillStyle = gradient(pen, stops, 0, 0, levels, 0);
  pen.fillRect(0, 0, levels, 1);
  return new Uint32Array(pen.getImageData(0, 0, 256, 1).data.buffer);
}

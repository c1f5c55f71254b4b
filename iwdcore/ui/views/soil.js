// The soil, or the ants' trail, of one frame, with the best route marked. `_replay.py` describes the data.

import { colourTable, followPointer, gradient, plot, roundValues } from "./plot.js";

const NO_PATH = 255;

/** Two digits, written out; what is too small to show on a scale that is `span` long is 0. */
export function onScale(value, span) {
  if (Math.abs(value) <= span * 1e-4) return "0";
  return value.toLocaleString("en", { maximumSignificantDigits: 2, useGrouping: false }).replace("-", "−");
}

/** Of the `count` rows or columns of `length` pixels together, those whose labels fit `room` pixels apart. */
function spaced(count, length, room) {
  const every = Math.ceil((room * count) / Math.max(length, 1));
  return Array.from({ length: Math.ceil(count / every) }, (_, i) => i * every);
}

/**
 * Returns { element, canvas, show(frame, order, generation, alongRoute), point(job) }. `alongRoute` sorts the jobs as
 * in `order`, which lays the route on the diagonal; it needs a `block` of 1. `point` and `onPoint` are as in gantt.js.
 */
export function soilMap(context, soil, n, onPoint = null) {
  const { t, theme, palette } = context;
  const [tall, wide] = soil.shape;
  const cells = atob(soil.cells);
  const scale = soil.colours ?? palette.soil;
  const colours = colourTable(scale, NO_PATH);
  const image = new ImageData(wide, tall);
  const pixels = new Uint32Array(image.data.buffer);
  const buffer = new OffscreenCanvas(wide, tall);
  const byJunction = soil.rows === "junction";
  const [firstRow, rows] = byJunction ? [0, n + 1] : [1, n];
  const rounded = (value) => onScale(value, Math.max(soil.high[shown.frame] - soil.low[shown.frame], 1e-9));
  let shown;
  let jobAt;
  let pointed = null;

  const chart = plot(context, "soil", (pen, width, height, size) => {
    const { frame, order, alongRoute } = shown;
    const [low, high] = [soil.low[frame], soil.high[frame]];
    const digits = pen.measureText(String(n)).width;
    const left = size * 1.6 + digits + 4;
    const top = `${soil.capped[frame] ? "≥" : ""}${rounded(high)}`;
    const legend = Math.max(size * 2, ...[top, rounded(low)].map((label) => pen.measureText(label).width)) + 8;
    const [right, bottom] = [width - legend, height - size * 2.7];
    const [dx, dy] = [(right - left) / n, bottom / rows];
    // From a place in the picture to one in the matrix, and back for a job.
    const columnOf = (column) => (alongRoute ? order[column] : column);
    const rowOf = (row) => (alongRoute && byJunction && row ? order[row - 1] + 1 : row);
    const placeOf = (job) => (alongRoute ? order.indexOf(job) : job);
    const levelAt = (row, column) => cells.charCodeAt(frame * pixels.length + row * wide + column);

    for (let row = 0; row < tall; row++) {
      for (let column = 0; column < wide; column++) pixels[row * wide + column] = colours[levelAt(rowOf(row), columnOf(column))];
    }
    buffer.getContext("2d").putImageData(image, 0, 0);
    pen.imageSmoothingEnabled = false;
    pen.drawImage(buffer, 0, 0, n / soil.block, rows / soil.block, left, 0, right - left, bottom);

    const labelled = (first, count, length, room) =>
      alongRoute || length / count >= room ? spaced(count, length, room) : roundValues(first, n, length / (room * 1.4), 1).map((value) => value - first);
    pen.textAlign = "center";
    for (const column of labelled(1, n, right - left, digits + 3)) {
      pen.fillText(columnOf(column) + 1, left + (column + 0.5) * dx, bottom + size * 0.8);
    }
    pen.fillText(t(`charts.soil.${soil.rows}_columns`), (left + right) / 2, bottom + size * 2);
    pen.fillText(top, right + legend / 2 + 2, size * 0.6);
    pen.fillText(rounded(low), right + legend / 2 + 2, bottom - size * 0.5);
    pen.textAlign = "right";
    for (const row of labelled(firstRow, rows, bottom, size * 1.05)) {
      pen.fillText(rowOf(row) + firstRow, left - 4, Math.max((row + 0.5) * dy, size / 2));
    }
    pen.save();
    pen.rotate(-Math.PI / 2);
    pen.textAlign = "center";
    pen.fillText(t(`charts.soil.${soil.rows}`), -bottom / 2, size * 0.6, bottom);
    pen.restore();
    pen.fillStyle = gradient(pen, scale, 0, bottom - size * 1.3, 0, size * 1.4);
    pen.fillRect((right + width - size) / 2, size * 1.4, size, bottom - size * 2.7);

    // The dots are small, so that the soil under the best route still shows.
    const radius = Math.min(Math.max(Math.min(dx, dy) * 0.2, 1.5), 5);
    Object.assign(pen, { fillStyle: "#fff", strokeStyle: "#000", lineWidth: radius > 3 ? 1.2 : 0.9 });
    order.forEach((job, position) => {
      const row = byJunction && !alongRoute ? (order[position - 1] ?? -1) + 1 : position;
      pen.beginPath();
      pen.arc(left + ((alongRoute ? position : job) + 0.5) * dx, (row + 0.5) * dy, radius, 0, 7);
      pen.fill();
      pen.stroke();
    });
    if (pointed !== null) {
      Object.assign(pen, { strokeStyle: theme.text, lineWidth: 2 });
      pen.strokeRect(left + placeOf(pointed) * dx, 0, dx, bottom);
      if (byJunction) pen.strokeRect(left, (placeOf(pointed) + 1) * dy, right - left, dy);
    }

    function cellAt(x, y) {
      const [column, row] = [Math.floor((x - left) / dx), Math.floor(y / dy)];
      return column < 0 || column >= n || row < 0 || row >= rows ? null : [rowOf(row), columnOf(column)];
    }
    jobAt = (x, y) => cellAt(x, y)?.[1];

    return (x, y) => {
      if (!cellAt(x, y)) return null;
      const [row, column] = cellAt(x, y);
      const level = levelAt(Math.floor(row / soil.block), Math.floor(column / soil.block));
      if (level === NO_PATH) return t("lab.player.no_path");
      const value = level === NO_PATH - 1 ? top : `≈${rounded(low + (level / (NO_PATH - 1)) * (high - low))}`;
      const tip = t(`lab.player.${soil.rows}_tip`, { row: row + firstRow, column: column + 1, value });
      return soil.block > 1 ? `${tip}\n${t("lab.player.blocks", soil)}` : tip;
    };
  });

  function show(frame, order, generation, alongRoute = false) {
    shown = { frame, order, alongRoute };
    const [low, high] = [soil.low[frame], soil.high[frame]].map(rounded);
    const values = { generation, low, high };
    chart.draw(soil.matrix === "trail" ? t("charts.trail.alt", values) : t("lab.player.soil_alt", values));
  }
  function point(job) {
    if (job === pointed) return;
    pointed = job;
    chart.repaint();
  }
  if (onPoint) followPointer(chart.canvas, (x, y) => jobAt?.(x, y), onPoint);
  return { element: chart.element, canvas: chart.canvas, show, point, vector: true };
}

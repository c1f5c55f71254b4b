// The convergence chart: each run's best value up to the timeline's position.

import { fitted, plot, powersOfTen, roundValues, short } from "./plot.js";

const DASHES = [[], [7, 4], [2, 3], [9, 3, 2, 3]];
// Both as in charts/_convergence.py.
const LOG_RATIO = 20;
const LOG_ZERO = 0.5;

const aside = ({ differs }) => (differs ? ` (${differs})` : "");

/** The index of the last of the rising `values` that is at most `limit`; -1 if there is none. */
export const lastUpTo = (values, limit) => values.findLastIndex((value) => value <= limit);

/** Whether the longest search would squeeze the shortest into a corner. Rules count only among themselves. */
export function needsLog(runs, axis) {
  const searches = runs.filter(({ curve }) => curve.generations.at(-1) > 0);
  const lengths = (searches.length ? searches : runs).map(({ curve }) => curve[axis].at(-1));
  return Math.max(...lengths) >= LOG_RATIO * Math.max(Math.min(...lengths), 1);
}

/** An axis from `start` to `end`: a value's share of its length, the value at a share, and about `count` ticks. */
function scaleOf(log, start, end) {
  if (!log) return { share: (value) => value / end, value: (share) => share * end, ticks: (count) => roundValues(0, end, count, 1) };
  const first = start ? 10 ** Math.floor(Math.log10(start)) : LOG_ZERO;
  const length = Math.log(end / first) || 1;
  return {
    share: (value) => Math.log(Math.max(value, first) / first) / length,
    value: (share) => Math.floor(first * Math.exp(share * length) + 0.25),
    ticks: (count) => [...(start ? [] : [0]), ...powersOfTen(first, end, count * 1.4)],
  };
}

/** Returns { element, canvas, show(axis, position, log) }, where `axis` is "generations" or "evaluations". */
export function curves(context, { runs, pinned, reference, yardstick, objectiveName }) {
  const { t, theme } = context;
  const guides = [reference, yardstick].filter(Boolean).map(({ value }) => value);
  const all = [...runs, ...pinned];
  const high = Math.max(...guides, ...all.map(({ curve }) => curve.makespans[0]));
  const low = Math.min(...guides, ...all.map(({ curve }) => curve.makespans.at(-1)));
  const pad = (high - low) * 0.06 || 1;
  let shown;

  const valueAt = ({ curve }, position) => curve.makespans[lastUpTo(curve[shown.axis], position)];
  const listed = (series, position) => series.map((each) => `${each.label}${aside(each)}: ${valueAt(each, position) ?? "–"}`);

  const chart = plot(context, "convergence", (pen, width, height, size) => {
    const { axis, position, log } = shown;
    const end = Math.max(...all.map(({ curve }) => curve[axis].at(-1)), 1);
    const bottom = height - size * 2.7;
    const levels = roundValues(Math.max(low - pad, 0), high + pad, bottom / (size * 2.6));
    const left = Math.max(0, ...levels.map((level) => pen.measureText(short(level)).width)) + 10;
    const labelOf = (each, value) => `${fitted(pen, each.label, width * 0.4)} ${value}${fitted(pen, aside(each), width * 0.28)}`;
    const room = Math.max(...all.map((each) => pen.measureText(labelOf(each, high)).width)) + size * 1.6;
    const right = width - Math.min(room, width * 0.42);
    const scale = scaleOf(log, Math.min(...all.map(({ curve }) => curve[axis][0])), end);
    const x = (spent) => left + scale.share(spent) * (right - left);
    const y = (value) => bottom - ((value - low + pad) / (high - low + 2 * pad)) * (bottom - 4);
    const line = (points, colour, thickness, dash = []) => {
      Object.assign(pen, { strokeStyle: colour, lineWidth: thickness }).setLineDash(dash);
      pen.beginPath();
      points.forEach((point) => pen.lineTo(...point));
      pen.stroke();
    };
    const steps = (curve, limit) =>
      curve.makespans.slice(0, lastUpTo(curve[axis], limit) + 1).flatMap((value, i) => [
        [x(curve[axis][i]), y(value)],
        [x(Math.min(curve[axis][i + 1] ?? curve[axis][i], limit)), y(value)],
      ]);

    pen.textAlign = "right";
    for (const level of levels) {
      line([[left, y(level)], [right, y(level)]], theme.border, 0.5);
      pen.fillText(short(level), left - 6, Math.max(y(level), size / 2));
    }
    pen.textAlign = "center";
    for (const spent of scale.ticks((right - left) / (size * 5))) {
      pen.fillText(short(spent), x(spent), bottom + size * 0.8);
    }
    const name = t(`charts.${axis}`);
    pen.fillText(log ? t("charts.log.axis", { axis: name }) : name, (left + right) / 2, bottom + size * 2);
    if (reference) line([[left, y(reference.value)], [right, y(reference.value)]], theme.text, 1, [3, 3]);
    if (yardstick) line([[left, y(yardstick.value)], [right, y(yardstick.value)]], yardstick.colour, 1.5);
    line([[x(position), 0], [x(position), bottom]], theme.border, 1.5);

    const tags = [];
    all.forEach((each, index) => {
      const live = index < runs.length;
      const points = steps(each.curve, live ? position : end);
      if (!points.length) return;
      pen.globalAlpha = live ? 1 : 0.55;
      line(points, each.colour, live ? 2.5 : 1.3, live ? DASHES[index % DASHES.length] : []);
      // A run that ended early, as NEH does at once, keeps its level for the others to be read against.
      if (live) line([points.at(-1), [x(position), points.at(-1)[1]]], each.colour, 1.5, [1.5, 4]);
      pen.fillStyle = each.colour;
      pen.beginPath();
      pen.arc(...points.at(-1), live ? 4 : 2, 0, 7);
      pen.fill();
      tags.push({ ...each, live, value: valueAt(each, live ? position : end), at: points.at(-1)[1] });
    });

    // Labels stand at the right, level with their curves and pushed apart where they would overlap.
    const pitch = Math.min(size * 1.15, (height - size) / tags.length);
    tags.sort((a, b) => a.at - b.at);
    tags.forEach((tag, i) => (tag.at = Math.max(tag.at, i ? tags[i - 1].at + pitch : size / 2)));
    tags.reduceRight((limit, tag) => (tag.at = Math.min(tag.at, limit)) - pitch, Math.max(bottom, pitch * (tags.length - 1) + size / 2));
    pen.textAlign = "left";
    for (const tag of tags) {
      pen.globalAlpha = tag.live ? 1 : 0.7;
      pen.fillStyle = tag.colour;
      pen.fillRect(right + size * 0.6, tag.at - size * 0.3, size * 0.6, size * 0.6);
      pen.fillStyle = theme.text;
      pen.fillText(labelOf(tag, tag.value), right + size * 1.5, tag.at, width - right - size * 1.5);
    }

    return (pointer) => {
      const spent = Math.round(scale.value((pointer - left) / (right - left)));
      return pointer >= left && spent <= end ? [`${t(`charts.${axis}`)}: ${spent}`, ...listed(all, spent)].join("\n") : null;
    };
  });

  function show(axis, position, log) {
    shown = { axis, position, log };
    chart.draw(t("lab.player.convergence_alt", { objective: objectiveName, values: listed(runs, position).join("; ") }));
  }
  return { element: chart.element, canvas: chart.canvas, show, vector: true };
}

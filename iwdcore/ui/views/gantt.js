// The Gantt chart of an order. What the instance's objective counts is red.

import { clamp } from "./dom.js";
import { fitted, followPointer, plot, roundValues, short } from "./plot.js";
import { asTime, schedule } from "./schedule.js";

const JOBS_IN_SIGHT = 25; // with twice as many, a click zooms in on about this number
// The most of the height for the rows that show each job's part of a sum. Only a few jobs' rows can have labels.
const shareForSums = (jobs) => (jobs <= 10 ? 0.4 : 0.25);

export const jobColour = (palette, job) => palette.jobs[job % palette.jobs.length];

/**
 * Returns { element, canvas, show(order, options), point(job) }; `show` gives back the schedule. The options are
 * `span`, the least length of the time axis in ticks, `marked`, a [position, machine] to outline, and `objective`,
 * in place of the instance's. `point` marks a job, or none for null. `onPoint` hears which job the pointer is on.
 */
export function gantt(context, instance, onPoint = null) {
  const { t, theme, palette } = context;
  const { ticks, jobs, machines } = instance;
  const labels = jobs.every((name) => /^J\d+$/.test(name)) ? jobs.map((name) => name.slice(1)) : jobs;
  const zoomable = jobs.length >= 2 * JOBS_IN_SIGHT;
  let shown;
  let focus = null; // while zoomed in: the place that was clicked, as a share of the time axis
  let shareAt;
  let jobAt;
  let pointed = null;

  const chart = plot(context, "gantt", (pen, width, height, size) => {
    const { order, plan, span, marked, objective } = shown;
    const names = machines.map((name) => fitted(pen, name, width / 5));
    const bandName = plan.counted ? t(`charts.counted.${objective}.rows`) : "";
    const left = Math.max(...[...names, bandName].map((name) => pen.measureText(name).width)) + 8;
    const bottom = height - size * 1.5;
    const band = plan.counted ? Math.min(order.length * size * 1.5, bottom * shareForSums(order.length)) : 0;
    const [bandTop, pitch] = [bottom - band, band / order.length];
    const lane = bandTop / machines.length;
    const gap = Math.min(lane * 0.16, 6);
    const length = width - left - size;
    const zoom = focus === null ? 1 : jobs.length / JOBS_IN_SIGHT;
    const scale = (zoom * length) / Math.max(span, plan.makespan, 1);
    const origin = left - (focus ?? 0) * length * (zoom - 1);
    const timeAt = (x) => asTime(instance, (x - origin) / scale);
    shareAt = (x) => clamp((x - left) / length, 0, 1);
    const bar = (position, machine) => {
      const time = ticks[order[position]][machine];
      return [origin + (plan.finish[position][machine] - time) * scale, machine * lane, time * scale, lane - gap];
    };

    pen.textAlign = "center";
    for (const time of roundValues(timeAt(left), timeAt(width - size * 1.5), width / (size * 7))) {
      const x = origin + time * 10 ** instance.decimals * scale;
      pen.fillText(short(time), x, bottom + size * 0.85);
    }
    pen.textAlign = "right";
    const every = Math.ceil((size * 0.95) / lane);
    for (let machine = Math.floor(every / 2); machine < names.length; machine += every) {
      pen.fillText(names[machine], left - 6, machine * lane + (lane - gap) / 2);
    }
    if (bandName) pen.fillText(bandName, left - 6, bandTop + band / 2);
    pen.rect(left - 2, 0, width, height);
    pen.clip();
    pen.fillStyle = theme.panel; // what shows through is idle time
    machines.forEach((_, machine) => pen.fillRect(origin, machine * lane, plan.makespan * scale, lane - gap));

    order.forEach((job, position) => {
      Object.assign(pen, { fillStyle: jobColour(palette, job), globalAlpha: (pointed ?? job) === job ? 1 : 0.4 });
      for (let machine = 0; machine < machines.length; machine++) {
        const [x, y, w, tall] = bar(position, machine);
        pen.fillRect(x, y, w > 3 ? w - 0.8 : w, tall);
      }
    });
    pen.globalAlpha = 1;

    const letters = Math.min(size * 1.1, lane - gap + 1);
    if (letters >= 7.5 && order.length / zoom <= 200) {
      Object.assign(pen, { font: `${letters}px ${theme.font}`, fillStyle: palette.ink, textAlign: "center" });
      order.forEach((job, position) => {
        const room = pen.measureText(labels[job]).width + 2;
        for (let machine = 0; machine < machines.length; machine++) {
          const [x, y, w, tall] = bar(position, machine);
          if (x > width || x + w < left) continue;
          const label = w >= room ? labels[job] : w > letters * 1.8 && labels[job] === jobs[job] && fitted(pen, labels[job], w - 4);
          if (label) pen.fillText(label, x + w / 2, y + tall / 2 + 0.5);
        }
      });
    }

    const line = (points, strokeStyle, lineWidth) => {
      Object.assign(pen, { strokeStyle, lineWidth, lineJoin: "round" }).beginPath();
      for (const point of points) pen.lineTo(...point);
      pen.stroke();
    };
    const underside = (cell) => {
      const [x, y, w, tall] = bar(...cell);
      return [[x, y + tall], [x + w, y + tall]];
    };
    const cellsOf = (position) => machines.map((_, machine) => [position, machine]);

    /** A row under the machines: red from time 0, or from the due date, to the job's end. */
    function drawPart(job, position) {
      const [end, y] = [origin + plan.finish[position].at(-1) * scale, bandTop + (position + 0.5) * pitch];
      const [part, thick] = [plan.counted[position], pitch > 2.5 ? pitch * 0.8 : pitch];
      const roomy = pitch >= size * 0.85;
      pen.globalAlpha = (pointed ?? job) === job ? 1 : 0.4;
      if (roomy || job === pointed) line([[end, bandTop - gap], [end, y]], theme.border, 1);
      pen.fillStyle = palette.critical;
      pen.fillRect(end - part * scale, y - thick / 2, part * scale, thick);
      if (objective === "tardiness") {
        const due = Math.min(origin + instance.due[job] * scale, width + size);
        if (!part) line([[end, y], [due, y]], theme.border, Math.min(thick, 1.5));
        pen.fillStyle = theme.text;
        pen.fillRect(due - 1, y - pitch / 2, 2, pitch);
      }
      if (roomy) {
        const words = `${fitted(pen, labels[job], width / 5)}: ${asTime(instance, part)}`;
        const inside = pen.measureText(words).width + 10 < part * scale;
        const from = end - part * scale;
        const before = !inside && pen.measureText(words).width + 10 < from - left;
        const after = Math.max(end, objective === "tardiness" ? origin + instance.due[job] * scale : 0);
        Object.assign(pen, { fillStyle: inside ? "#fff" : theme.text, textAlign: inside || before ? "right" : "left" });
        pen.fillText(words, inside ? end - 4 : before ? from - 5 : Math.min(after, width / 2) + 5, y + 0.5);
      }
      pen.globalAlpha = 1;
    }

    if (plan.counted) {
      pen.font = `${Math.min(size, pitch * 0.8)}px ${theme.font}`;
      order.forEach(drawPart);
    } else if (objective === "no_wait") {
      // Each job is one unbroken staircase. The value is the time until the last one starts, and then that one's.
      const last = order.length - 1;
      if (order.length / zoom <= 100) order.forEach((_, position) => line(cellsOf(position).flatMap(underside), theme.text, 0.8));
      line([underside([0, 0])[0], ...cellsOf(last).flatMap(underside)], palette.critical, lane > 22 ? 3 : 2);
    } else {
      line(plan.critical.flatMap(underside), palette.critical, lane > 22 ? 3 : 2);
    }
    pen.fillStyle = theme.text;
    if (!plan.counted) pen.fillRect(origin + plan.makespan * scale, 0, 1, bottom);
    if (marked) {
      Object.assign(pen, { strokeStyle: theme.text, lineWidth: 3 });
      const [x, y, w, tall] = bar(...marked);
      pen.strokeRect(x, y + 1.5, w, tall - 3);
    }
    if (order.includes(pointed)) {
      Object.assign(pen, { strokeStyle: theme.text, lineWidth: 1.5 });
      for (const cell of cellsOf(order.indexOf(pointed))) pen.strokeRect(...bar(...cell));
    }

    /** The position of the job at a point, and the machine, which is null in the rows below the machines. */
    function cellAt(x, y) {
      if (y >= bandTop) return y < bottom ? [Math.floor((y - bandTop) / pitch), null] : null;
      const machine = Math.floor(y / lane);
      const position = plan.finish.findIndex((row) => row[machine] >= (x - origin) / scale);
      return position < 0 || x < bar(position, machine)[0] ? null : [position, machine];
    }
    jobAt = (x, y) => order[cellAt(x, y)?.[0]];

    return (x, y) => {
      if (!cellAt(x, y)) return null;
      const [position, machine] = cellAt(x, y);
      const job = order[position];
      const time = (value) => asTime(instance, value);
      const lines = [];
      if (machine !== null) {
        const end = plan.finish[position][machine];
        lines.push(t("charts.bar", { job: jobs[job], machine: machines[machine], start: time(end - ticks[job][machine]), finish: time(end) }));
      }
      if (plan.counted) {
        const values = { job: jobs[job], finish: time(plan.finish[position].at(-1)), due: time(instance.due?.[job]) };
        lines.push(t(`charts.counted.${objective}.tip`, { ...values, part: time(plan.counted[position]) }));
      }
      return [...lines, ...(zoomable ? [t("charts.zoom")] : [])].join("\n");
    };
  });

  function show(order, { span = 0, marked = null, objective = instance.objective ?? "makespan" } = {}) {
    const plan = schedule({ ...instance, objective }, order);
    shown = { order, plan, span, marked, objective };
    const names = order.map((job) => labels[job]).join(", ");
    const value = asTime(instance, plan.value);
    const alt = objective === "makespan" ? "charts.gantt_alt" : `charts.counted.${objective}.alt`;
    chart.draw(t(alt, { makespan: value, value, order: names }));
    return plan;
  }
  function point(job) {
    if (job === pointed) return;
    pointed = job;
    chart.repaint();
  }
  if (onPoint) followPointer(chart.canvas, (x, y) => jobAt?.(x, y), onPoint);
  if (zoomable) {
    chart.canvas.style.cursor = "zoom-in";
    chart.canvas.onclick = ({ offsetX }) => {
      focus = focus === null ? shareAt(offsetX) : null;
      chart.canvas.style.cursor = focus === null ? "zoom-in" : "zoom-out";
      show(shown.order, shown);
    };
  }
  return { element: chart.element, canvas: chart.canvas, show, point, vector: true };
}

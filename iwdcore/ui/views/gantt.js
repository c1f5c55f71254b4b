// The Gantt chart of an order, with its critical path.

import { clamp } from "./dom.js";
import { fitted, plot, roundValues, short } from "./plot.js";
import { asTime, schedule } from "./schedule.js";

const JOBS_IN_SIGHT = 25; // with twice as many, a click zooms in on about this number

export const jobColour = (palette, job) => palette.jobs[job % palette.jobs.length];

/**
 * Returns { element, canvas, show(order, options) }; `show` gives back the schedule. The options are `span`, the
 * least length of the time axis in ticks, and `marked`, a [position, machine] to outline.
 */
export function gantt(context, instance) {
  const { t, theme, palette } = context;
  const { ticks, jobs, machines } = instance;
  const labels = jobs.every((name) => /^J\d+$/.test(name)) ? jobs.map((name) => name.slice(1)) : jobs;
  const zoomable = jobs.length >= 2 * JOBS_IN_SIGHT;
  let shown;
  let focus = null; // while zoomed in: the place that was clicked, as a share of the time axis
  let shareAt;

  const chart = plot(context, "gantt", (pen, width, height, size) => {
    const { order, plan, span, marked } = shown;
    const names = machines.map((name) => fitted(pen, name, width / 5));
    const left = Math.max(...names.map((name) => pen.measureText(name).width)) + 8;
    const bottom = height - size * 1.5;
    const lane = bottom / machines.length;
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
    pen.rect(left - 2, 0, width, height);
    pen.clip();
    pen.fillStyle = theme.panel; // what shows through is idle time
    machines.forEach((_, machine) => pen.fillRect(origin, machine * lane, plan.makespan * scale, lane - gap));

    order.forEach((job, position) => {
      pen.fillStyle = jobColour(palette, job);
      for (let machine = 0; machine < machines.length; machine++) {
        const [x, y, w, tall] = bar(position, machine);
        pen.fillRect(x, y, w > 3 ? w - 0.8 : w, tall);
      }
    });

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

    Object.assign(pen, { strokeStyle: palette.critical, lineWidth: lane > 22 ? 3 : 2, lineJoin: "round" });
    pen.beginPath();
    for (const cell of plan.critical) {
      const [x, y, w, tall] = bar(...cell);
      pen.lineTo(x, y + tall);
      pen.lineTo(x + w, y + tall);
    }
    pen.stroke();
    pen.fillStyle = theme.text;
    pen.fillRect(origin + plan.makespan * scale, 0, 1, bottom);
    if (marked) {
      Object.assign(pen, { strokeStyle: theme.text, lineWidth: 3 });
      const [x, y, w, tall] = bar(...marked);
      pen.strokeRect(x, y + 1.5, w, tall - 3);
    }

    return (x, y) => {
      const machine = Math.floor(y / lane);
      const position = plan.finish.findIndex((row) => row[machine] >= (x - origin) / scale);
      if (position < 0 || x < bar(position, machine)[0]) return null;
      const [job, end] = [order[position], plan.finish[position][machine]];
      const [start, finish] = [end - ticks[job][machine], end].map((time) => asTime(instance, time));
      const tip = t("charts.bar", { job: jobs[job], machine: machines[machine], start, finish });
      return zoomable ? `${tip}\n${t("charts.zoom")}` : tip;
    };
  });

  function show(order, { span = 0, marked = null } = {}) {
    const plan = schedule(instance, order);
    shown = { order, plan, span, marked };
    const names = order.map((job) => labels[job]).join(", ");
    chart.draw(t("charts.gantt_alt", { makespan: asTime(instance, plan.makespan), order: names }));
    return plan;
  }
  if (zoomable) {
    chart.canvas.style.cursor = "zoom-in";
    chart.canvas.onclick = ({ offsetX }) => {
      focus = focus === null ? shareAt(offsetX) : null;
      chart.canvas.style.cursor = focus === null ? "zoom-in" : "zoom-out";
      show(shown.order, shown);
    };
  }
  return { element: chart.element, canvas: chart.canvas, show, vector: true };
}

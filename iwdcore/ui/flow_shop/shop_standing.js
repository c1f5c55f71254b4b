// Where an order stands among all orders, or among a sample of them.

import { clamp, h } from "../views/dom.js";
import { plot, roundValues, short } from "../views/plot.js";
import { asTime, schedule } from "../views/schedule.js";
import { orderStrip } from "../views/shop_order.js";
import { countText, sum, timeText } from "./shop_words.js";

const MOST_BINS = 50;

export function standing(context, { instance, spread }, shared) {
  const { t, theme } = context;
  const { ticks, counts, complete } = spread;
  const text = (value) => timeText(instance, value);
  const step = Math.ceil((ticks.at(-1) - ticks[0] + 1) / MOST_BINS);
  const binOf = (value) => Math.floor((value - ticks[0]) / step);
  const bins = Array(binOf(ticks.at(-1)) + 1).fill(0);
  ticks.forEach((value, index) => (bins[binOf(value)] += counts[index]));
  let mine; // the order's makespan

  const chart = plot(context, "all_orders", (pen, width, height, size) => {
    const [low, high] = [Math.min(ticks[0], mine) - step, Math.max(ticks.at(-1), mine) + step * 1.5];
    const [left, top, bottom] = [size * 3.2, size * 2.4, height - size * 2.8];
    const scale = (width - left - size) / (high - low || 1);
    const x = (value) => left + (value - low) * scale;
    const y = (count) => bottom - (count / Math.max(...bins)) * (bottom - top);
    pen.fillText(t("flow_shop.view.all.axis"), 0, size * 1.5);
    pen.textAlign = "right";
    for (const count of roundValues(0, Math.max(...bins), 4, 1)) pen.fillText(short(count), left - 6, y(count));
    pen.textAlign = "center";
    pen.fillText(t("charts.makespan"), (left + width) / 2, height - size * 0.7);
    for (const time of roundValues(asTime(instance, low), asTime(instance, high), width / (size * 6), asTime(instance, 1))) {
      pen.fillText(short(time), x(time * 10 ** instance.decimals), bottom + size * 0.9);
    }
    bins.forEach((count, bin) => {
      const tall = count && Math.max(bottom - y(count), 1.5);
      pen.fillStyle = bin < binOf(mine) ? theme.primary : "#9aa5b1";
      pen.fillRect(x(ticks[0] + bin * step - 0.5), bottom - tall, Math.max(step * scale - 1, 1), tall);
    });
    const label = t("flow_shop.view.all.you", { makespan: text(mine) });
    Object.assign(pen, { fillStyle: theme.text, font: `600 ${size * 1.1}px ${theme.font}` });
    const half = pen.measureText(label).width / 2;
    pen.fillRect(x(mine) - 1, size * 1.4, 2, bottom - size * 1.4);
    pen.fillText(label, clamp(x(mine), left + size + half, width - half), size * 0.7);

    return (pointer) => {
      const bin = binOf(low + (pointer - left) / scale + 0.5);
      const from = ticks[0] + bin * step;
      const range = step > 1 ? `${text(from)}–${text(from + step - 1)}` : text(from);
      return bins[bin] ? t("flow_shop.view.all.bin", { range, count: countText(bins[bin]) }) : null;
    };
  });

  const verdict = h("div", { class: "number", "data-readout": "standing" });
  function place() {
    const [better, equal, worse] = [-1, 0, 1].map((side) => {
      return countText(sum(counts.filter((_, index) => Math.sign(ticks[index] - mine) === side)));
    });
    return t("flow_shop.view.all.standing", { makespan: text(mine), better, equal, worse });
  }
  shared.watch((order) => {
    mine = schedule(instance, order).makespan;
    const words = place();
    const optimal = complete && mine === ticks[0] && Number.isSafeInteger(mine);
    verdict.replaceChildren(words, " ", h("b", {}, optimal && t("flow_shop.view.all.optimal")));
    chart.draw(`${t("flow_shop.view.all.alt", { low: text(ticks[0]), high: text(ticks.at(-1)) })} ${words}`);
  });

  const count = countText(sum(counts));
  const title = complete ? t("flow_shop.view.all.complete", { count }) : t("flow_shop.view.all.sample", { count });
  return h("div", { class: "card stack" }, h("h3", {}, title), orderStrip(context, instance, shared), chart.element, verdict);
}

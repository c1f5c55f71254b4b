// A chart in a card, under a heading and beside buttons that save it as an image.

import { saveChart } from "./save_chart.js";
import { h, svg } from "./dom.js";

const DOWNLOAD = "M11 4h2v8.2l3.1-3.1 1.4 1.4L12 16l-5.5-5.5 1.4-1.4 3.1 3.1zM5 18h14v2H5z";

/** A chart that draws only with what `svg_pen.js` knows says `vector: true`, and can be saved as SVG too. */
export function panel(context, chart, ...heading) {
  const words = h("div", { class: "row" }, heading);
  const saver = (format, label, ...face) => {
    const caption = () => [...words.querySelectorAll(":scope > :not(button)")].map((part) => part.textContent).filter(Boolean);
    const onclick = () => saveChart(context, chart.canvas, caption().join(" · "), format);
    return h("button", { type: "button", "aria-label": label, title: label, onclick }, face, format.toUpperCase());
  };
  const icon = svg("svg", { viewBox: "0 0 24 24", "aria-hidden": "true" }, svg("path", { d: DOWNLOAD }));
  const savers = [saver("png", context.t("lab.player.image"), icon), chart.vector && saver("svg", context.t("lab.player.image_svg"))];
  return h("section", { class: `card panel ${chart.canvas.dataset.chart}` }, h("header", {}, words, savers), chart.element);
}

/** A legend entry: `mark` is a class in panel.css. */
export const key = (mark, label, colour) =>
  h("span", { class: "key muted" }, h("i", { class: mark, style: colour && `color: ${colour}` }), label);

/** How a value stands against the best known one. Against 0 there is no percentage, and without one nothing to say. */
export function standing({ t }, value, reference) {
  if (!reference || (!reference.value && value)) return "";
  const error = (((value - reference.value) / reference.value) * 100).toFixed(2).replace(/^0\.00$/, "<0.01");
  const kind = value > reference.value ? "above" : value < reference.value ? "below" : "reached";
  return t(`lab.player.${kind}`, { error, reference: reference.label });
}

/** The legend of what a Gantt chart shows in red. */
export const countedKey = ({ t, palette }, { objective = "makespan" }) =>
  key("solid", t(`charts.counted.${objective}.key`), palette.critical);

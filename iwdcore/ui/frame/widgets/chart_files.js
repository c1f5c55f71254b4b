// The buttons under a Plotly chart that save it. Plotly's own toolbar offers only one format.

import { h } from "../../views/dom.js";
import { view } from "../../views/view.js";

const PNG_WIDTH = 2400; // 300 dots an inch across an A4 page
const FONT = "Arial, sans-serif"; // a file has not got the page's own, and labels measured in that would be cut off

export default view((root, { name }, { t }) => {
  function save(format) {
    const chart = root.getRootNode().host.closest(":--stack").querySelector(".js-plotly-plot");
    if (!chart) return; // Plotly is still loading
    const layout = JSON.parse(JSON.stringify(chart.layout, (key, value) => (key === "family" ? FONT : value)));
    const { width, height } = layout;
    const scale = format === "png" ? PNG_WIDTH / width : 1;
    window.Plotly.downloadImage({ data: chart.data, layout }, { format, width, height, scale, filename: name });
  }
  const button = (format) => h("button", { onclick: () => save(format) }, t(`experiments.chart.${format}`));
  root.append(h("div", { class: "row files" }, ["svg", "png"].map(button)));
});

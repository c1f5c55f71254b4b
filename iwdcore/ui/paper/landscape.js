// The drops of one run on a function of two variables, generation by generation.

import { h, reducedMotion } from "../views/dom.js";
import { colourTable, plot } from "../views/plot.js";
import { timeline } from "../views/timeline.js";
import { view } from "../views/view.js";

/** The ground as an image with a pixel per cell. `shades` run from 0 to 255, and their first row is the bottom. */
function ground(shades, colours) {
  const tones = colourTable(colours, 256);
  const image = new ImageData(shades.length, shades.length);
  new Uint32Array(image.data.buffer).set([...shades].reverse().flat().map((shade) => tones[shade]));
  const canvas = new OffscreenCanvas(image.width, image.height);
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas;
}

export default view((root, { name, reach, shades, points, leaders, best }, context) => {
  const { t, palette } = context;
  const image = ground(shades, palette.soil);
  const title = h("h3", { class: "number" });

  const chart = plot(context, "landscape", (pen, width, height, size) => {
    const side = Math.min(width - size * 4, height - size * 2);
    const [left, top] = [(width - side) / 2 + size * 1.5, size / 2];
    const at = ([x, y]) => [left + ((x + reach) / (2 * reach)) * side, top + ((reach - y) / (2 * reach)) * side];
    pen.drawImage(image, left, top, side, side);
    for (const [value, align] of [[-reach, "left"], [0, "center"], [reach, "right"]]) {
      const [x, y] = at([value, value]);
      pen.textAlign = align;
      pen.fillText(value, x, top + side + size * 0.9);
      pen.textAlign = "right";
      pen.fillText(value, left - 5, y);
    }

    const now = points[line.step];
    pen.strokeStyle = "rgb(255 255 255 / 60%)";
    pen.beginPath();
    points[Math.max(line.step - 1, 0)].forEach((before, drop) => {
      pen.moveTo(...at(before));
      pen.lineTo(...at(now[drop]));
    });
    pen.stroke();
    const circle = (point, radius) => {
      pen.beginPath();
      pen.arc(...at(point), radius, 0, 2 * Math.PI);
      pen.stroke();
    };
    Object.assign(pen, { fillStyle: "white", strokeStyle: palette.ink, lineWidth: 2 });
    for (const point of now) {
      circle(point, size * 0.28);
      pen.fill();
    }
    Object.assign(pen, { strokeStyle: "#fff", lineWidth: 2.5 });
    circle(now[leaders[line.step]], size * 0.7);
  });

  const line = timeline(context, {
    last: points.length - 1,
    perSecond: 5,
    label: (generation) => t("paper.landscape.generation", { generation }),
    show(generation) {
      const [x, y] = points[generation][leaders[generation]];
      title.textContent = t("paper.landscape.title", { name, best: best[generation] });
      chart.draw(t("paper.landscape.alt", { name, generation, x, y, best: best[generation] }));
    },
  });
  const key = h("p", { class: "muted" }, t("paper.landscape.key"));
  root.append(h("div", { class: "landscape" }, title, chart.element, line.element, key));
  // A generation that the visitor dragged to comes back for the same run. Otherwise the film plays from its start.
  const run = `${name} ${best[0]} ${best.at(-1)}`;
  const scrubber = line.element.querySelector("[type=range]");
  scrubber.addEventListener("change", () => Object.assign(context.memory, { run, generation: line.step }));
  const wasDragged = context.memory.run === run;
  line.go(wasDragged ? context.memory.generation : 0);
  if (!wasDragged && !reducedMotion() && !context.present) line.play();
});

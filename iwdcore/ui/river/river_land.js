// The landscape behind the river: hills that keep clear of the channels, woods, a beach and the sea. Painted once.

import { clamp, h } from "../views/dom.js";

const DAY = {
  land: [[150, 190, 116], [176, 201, 128], [205, 208, 146], [208, 190, 146], [176, 160, 142], [250, 250, 248]],
  sea: [[150, 216, 222], [84, 176, 210], [44, 130, 188], [26, 98, 160]],
  sand: [240, 226, 184],
  trees: ["#3f7a4c", "#4f8c50", "#6a9e52"],
  glint: "rgb(220 240 160 / 40%)",
};
const NIGHT = {
  land: [[34, 68, 58], [42, 76, 62], [58, 84, 70], [72, 84, 82], [88, 94, 108], [176, 190, 212]],
  sea: [[62, 142, 168], [32, 100, 148], [18, 62, 112], [11, 38, 80]],
  sand: [112, 110, 98],
  trees: ["#153a30", "#1b4736", "#26543c"],
  glint: "rgb(150 210 190 / 22%)",
};
const GRAIN = 1.5; // CSS pixels to a computed pixel
const CELL = 8; // CSS pixels between the points where the distance to water is measured

/** A fixed number in [0, 1) for each pair of whole numbers. */
export function scatter(x, y) {
  let bits = Math.imul(x, 374761393) + Math.imul(y, 668265263);
  bits = Math.imul(bits ^ (bits >>> 13), 1274126177);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

const mix = (from, to, share) => from + (to - from) * share;
const smooth = (share) => (share <= 0 ? 0 : share >= 1 ? 1 : share * share * (3 - 2 * share));

function noise(x, y) {
  const i = Math.floor(x);
  const j = Math.floor(y);
  const across = smooth(x - i);
  const top = mix(scatter(i, j), scatter(i + 1, j), across);
  return mix(top, mix(scatter(i, j + 1), scatter(i + 1, j + 1), across), smooth(y - j));
}

function ridges(x, y) {
  let sum = 0;
  for (let weight = 0.55; weight > 0.04; weight *= 0.47) {
    sum += weight * (1 - Math.abs(2 * noise(x, y) - 1));
    const turned = 1.6 * x + 1.2 * y + 7;
    y = 1.6 * y - 1.2 * x + 3;
    x = turned;
  }
  return sum;
}

/** Colour band `band` at `share` along a list of colours. */
export function ramp(colours, share, band) {
  const place = clamp(share, 0, 0.9999) * (colours.length - 1);
  return mix(colours[Math.floor(place)][band], colours[Math.floor(place) + 1][band], place % 1);
}

/** How far downstream the coast lies, in per cent. */
export const coast = (across) => 85.5 + 3.6 * Math.sin((across / 100) * Math.PI) + 2.2 * noise(across / 9, 4.5);

function distanceToWater(width, height, courses) {
  const columns = Math.ceil(width / CELL) + 3;
  const grid = new Float32Array(columns * (Math.ceil(height / CELL) + 3)).fill(1e9);
  for (const { x, y } of courses.flatMap(({ points }) => points.filter((_, k) => k % 2 === 0))) {
    for (let first = 0, dy = -y; first < grid.length; first += columns, dy += CELL) {
      for (let cell = first, dx = -x; cell < first + columns; cell++, dx += CELL) {
        if (dx * dx + dy * dy < grid[cell]) grid[cell] = dx * dx + dy * dy;
      }
    }
  }
  const far = grid.map(Math.sqrt);
  return (x, y) => {
    const cell = Math.floor(y / CELL) * columns + Math.floor(x / CELL);
    const across = (x / CELL) % 1;
    const below = mix(far[cell + columns], far[cell + columns + 1], across);
    return mix(mix(far[cell], far[cell + 1], across), below, (y / CELL) % 1);
  };
}

function plantWoods(pen, { width, height, unit, placeOf }, look, water, elevation) {
  const step = 7.5 * unit;
  const disc = (x, y, radius, colour) => {
    pen.fillStyle = colour;
    pen.beginPath();
    pen.arc(x, y, radius, 0, 7);
    pen.fill();
  };
  for (let row = 0; row * step < height - step; row++) {
    for (let column = 0; column * step < width - step; column++) {
      const [x, y] = [(column + scatter(column, row)) * step, (row + scatter(row, column + 99)) * step];
      const [down, across] = placeOf(x, y);
      const wooded = noise(x / unit / 55 + 20, y / unit / 55) - 0.3 * scatter(column + 7, row) > 0.47;
      if (!wooded || water(x, y) < 19 * unit || down > coast(across) - 3 || elevation(x, y) > 0.5) continue;
      const radius = (2.8 + 2 * scatter(column, row + 5)) * unit;
      disc(x + radius * 0.5, y + radius * 0.6, radius, "rgb(10 30 20 / 25%)");
      disc(x, y, radius, look.trees[Math.floor(scatter(row, column) * 3)]);
      disc(x - radius * 0.3, y - radius * 0.3, radius * 0.5, look.glint);
    }
  }
}

/** Two canvases: `land` goes under the channels, and `sea` over their mouths. */
export function paintLand(frame, courses, dark) {
  const { width, height, unit, ratio, placeOf } = frame;
  const look = dark ? NIGHT : DAY;
  const water = distanceToWater(width, height, courses);
  const elevation = (x, y) => {
    const inland = clamp(1 - placeOf(x, y)[0] / 90, 0, 1);
    const relief = (0.2 + 1.15 * inland ** 1.4) * ridges(x / unit / 95, y / unit / 95);
    return 0.1 * inland + relief * (0.05 + 0.95 * smooth((water(x, y) / unit - 6) / 75));
  };
  const [columns, rows] = [Math.ceil(width / GRAIN), Math.ceil(height / GRAIN)];
  const heights = new Float32Array((columns + 1) * (rows + 1)).map((_, cell) =>
    elevation((cell % (columns + 1)) * GRAIN, Math.floor(cell / (columns + 1)) * GRAIN),
  );
  const [ground, waves] = [new ImageData(columns, rows), new ImageData(columns, rows)];
  for (let pixel = 0; pixel < columns * rows; pixel++) {
    const row = Math.floor(pixel / columns);
    const cell = pixel + row;
    const [down, across] = placeOf((pixel % columns) * GRAIN, row * GRAIN);
    const offshore = down > 80 ? down - coast(across) : -9;
    const slope = (heights[cell + columns + 2] - heights[cell]) * unit * 11; // lit from the top left
    const light = 1 + 0.36 * Math.tanh(slope * 1.6) + 0.025 * (scatter(pixel, 1) - 0.5);
    for (let band = 0; band < 3; band++) {
      const colour = ramp(look.land, heights[cell], band) * (band === 2 ? mix(light, 1, 0.3) : light);
      ground.data[pixel * 4 + band] = mix(colour, look.sand[band], smooth((offshore + 2.6) / 1.6));
      waves.data[pixel * 4 + band] = ramp(look.sea, offshore / 11, band);
    }
    ground.data[pixel * 4 + 3] = 255;
    waves.data[pixel * 4 + 3] = 255 * (0.6 * smooth(offshore / 0.25) + 0.4 * smooth(offshore / 1.6));
  }
  const [land, sea] = [ground, waves].map((image) => {
    const coarse = h("canvas", { width: columns, height: rows });
    coarse.getContext("2d").putImageData(image, 0, 0);
    const canvas = h("canvas", { width: Math.round(width * ratio), height: Math.round(height * ratio) });
    const pen = canvas.getContext("2d");
    pen.scale(ratio, ratio);
    pen.drawImage(coarse, 0, 0, columns * GRAIN, rows * GRAIN);
    return canvas;
  });
  plantWoods(land.getContext("2d"), frame, look, water, elevation);
  return { land, sea };
}

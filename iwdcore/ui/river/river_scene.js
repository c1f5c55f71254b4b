// The moving picture of a Flow. It rests while it is out of sight, and while no drop is on its way.

import { h, reducedMotion } from "../views/dom.js";
import { courseOf, frameOf } from "./river_course.js";
import { paintLand } from "./river_land.js";
import { paintChannels, paintDrop, paintRipples } from "./river_water.js";

const GROUND_PERIOD = 45; // milliseconds; the ground changes slowly and costs most to paint

/**
 * `onLayout(frame, courses)` follows each change of size, and `onFrame(spots)` each picture, with the drops' places.
 * Returns { element, canvas, paused, wake }. Set `paused` to hold the picture, and call `wake()` after any change to the
 * flow or to `paused`. With reduced motion, drops arrive at once.
 */
export function scene({ theme, signal }, flow, { onLayout, onFrame }) {
  const layer = "position: absolute; inset: 0; width: 100%; height: 100%";
  const [ground, canvas] = [h("canvas", { style: layer }), h("canvas", { style: layer, role: "img", "data-chart": "river" })];
  const element = h("div", { class: "scene", style: "position: relative; overflow: hidden; border-radius: 0.6rem" }, ground, canvas);
  const controls = { element, canvas, paused: false, wake };
  const shown = flow.bed.map((soil) => [...soil]);
  let frame, courses, backdrop, stale, inSight;
  let [request, before, painted, time] = [0, 0, 0, 0];

  function wake() {
    if (inSight && !request && !signal.aborted) request = requestAnimationFrame(tick);
  }

  function rest() {
    cancelAnimationFrame(request);
    request = 0;
  }

  function layOut() {
    const { clientWidth: width, clientHeight: height } = element;
    if (!width || !height || (frame?.width === width && frame.height === height)) return;
    frame = frameOf(width, height);
    courses = flow.map.channels.map((channel) => courseOf(channel, flow.map.junctions, frame));
    backdrop = paintLand(frame, courses, theme.dark);
    for (const each of [ground, canvas]) {
      Object.assign(each, { width: backdrop.land.width, height: backdrop.land.height });
      each.getContext("2d", { alpha: each === canvas }).scale(frame.ratio, frame.ratio);
    }
    [stale, painted] = [true, -Infinity];
    onLayout?.(frame, courses);
  }

  /** Brings the soil shown a `share` nearer to the true soil. Returns whether there was any way to go. */
  function ease(share) {
    let moved = false;
    shown.forEach((soils, channel) =>
      soils.forEach((soil, k) => {
        const gap = flow.bed[channel][k] - soil;
        if (Math.abs(gap) < 0.004) return;
        soils[k] += gap * share;
        moved = true;
      }),
    );
    return moved;
  }

  function paintGround() {
    const pen = ground.getContext("2d");
    pen.drawImage(backdrop.land, 0, 0, frame.width, frame.height);
    paintChannels(pen, frame, courses, shown, theme.dark);
    pen.drawImage(backdrop.sea, 0, 0, frame.width, frame.height);
  }

  function tick(now) {
    request = 0;
    layOut();
    if (!frame) return;
    const seconds = Math.min(now - before, 100) / 1000;
    const [still, resting] = [reducedMotion(), reducedMotion() || controls.paused];
    before = now;
    if (still || !controls.paused) flow.advance(still ? Infinity : seconds, courses.map(({ length }) => length));
    if (!resting) time += seconds;
    const moved = ease(still ? 1 : 1 - Math.exp(-7 * seconds));
    stale ||= moved;
    const due = stale && now - painted > GROUND_PERIOD;
    if (due) {
      paintGround();
      [stale, painted] = [false, now];
    }
    let spots = null;
    if (due || !resting) {
      const pen = canvas.getContext("2d");
      pen.clearRect(0, 0, frame.width, frame.height);
      paintRipples(pen, frame, courses, shown, time);
      const scale = flow.drops.length + flow.waiting === 1 ? 1.7 : Math.max(1, 0.8 / frame.unit);
      spots = flow.drops.map((drop) => paintDrop(pen, frame, courses, drop, scale));
    }
    onFrame(spots);
    if (stale || moved || (flow.isMoving && !controls.paused)) wake();
  }

  const watcher = new IntersectionObserver((entries) => {
    inSight = entries.at(-1).isIntersecting;
    rest();
    wake();
  });
  const sizer = new ResizeObserver(wake);
  for (const observer of [watcher, sizer]) observer.observe(element);
  signal.addEventListener("abort", () => {
    for (const observer of [watcher, sizer]) observer.disconnect();
    rest();
  });
  return controls;
}

// A river that plays by itself, once. At a click it silts up, and the next drops carve it anew.

import { h, reducedMotion } from "../views/dom.js";
import { Flow } from "./river_flow.js";
import { scene } from "./river_scene.js";
import { view } from "../views/view.js";

export default view((root, { map, supplies }, context) => {
  const flow = new Flow(map, supplies[0], 0.25);
  let round = 0;
  flow.waiting = flow.inStock;

  function again() {
    const supply = supplies[++round % supplies.length];
    flow.restart(supply.soil);
    flow.take(supply);
    flow.waiting = flow.inStock;
    wake();
  }

  const style = "position: absolute; right: 0.4rem; bottom: 0.4rem";
  const play = h("button", { type: "button", style, hidden: true, onclick: again }, context.t("app.timeline.play"));
  const onFrame = () => (play.hidden = flow.isMoving || reducedMotion());
  const { element, canvas, wake } = scene(context, flow, { onFrame });
  element.style.height = "clamp(13rem, 27vw, 24rem)";
  element.append(play);
  canvas.setAttribute("aria-label", context.t("river.picture"));
  root.append(element);
});

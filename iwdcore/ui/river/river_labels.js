// What is written on the river: a button with a number on each channel, the names of its ends, and a lone drop's tag.

import { clamp, h } from "../views/dom.js";
import { decimal } from "../views/formula.js";
import { spotOn } from "./river_course.js";

export function write(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** `choose(channel)`, if given, answers a click. Returns { elements, layOut(frame, courses), update(shows, chosen, spots) }. */
export function labels(t, flow, choose) {
  const { channels, junctions } = flow.map;
  const buttons = channels.map((_, channel) => h("button", { type: "button", class: "channel", disabled: !choose, onclick: () => choose(channel) }));
  const [source, sea] = ["source", "sea"].map((name) => h("span", { class: "place" }, t(`river.view.${name}`)));
  const tag = h("span", { class: "tag number", hidden: true });
  const put = (element, { x, y }) => Object.assign(element.style, { left: `${x}px`, top: `${y}px` });
  const rank = channels.map(({ start }, channel) => channels.slice(0, channel).filter((other) => other.start === start).length);
  const values = {
    soil: (channel) => decimal(flow.soil(channel), 2),
    chance: (channel) => `${Math.round(100 * flow.chances[channels[channel].start][rank[channel]])}%`,
    drops: (channel) => String(flow.counts[channel]),
    none: () => "",
  };
  let width = 0;

  function layOut(frame, courses) {
    width = frame.width;
    buttons.forEach((button, channel) => put(button, spotOn(courses[channel], 0.5)));
    const spring = frame.at(junctions[0]);
    put(source, frame.height > width ? { x: spring.x + 52, y: spring.y - 14 } : { x: spring.x - 8, y: spring.y + 40 * frame.unit });
    put(sea, frame.at([96, 50]));
  }

  function update(shows, chosen, spots) {
    buttons.forEach((button, channel) => {
      const text = values[shows](channel);
      if (button.textContent !== text || !button.ariaLabel) {
        button.textContent = text;
        button.ariaLabel = `${t("river.view.channel", { number: channel + 1 })} ${text}`;
      }
      if (button.ariaPressed !== String(channel === chosen)) button.ariaPressed = String(channel === chosen);
    });
    if (!spots) return;
    tag.hidden = spots.length !== 1 || flow.waiting > 0;
    if (tag.hidden) return;
    const { velocity, load } = flow.drops[0];
    write(tag, t("river.view.tag", { velocity: decimal(velocity, 2), load: decimal(load, 3) }));
    const half = tag.offsetWidth / 2;
    put(tag, { x: clamp(spots[0].x, half, width - half), y: spots[0].y + (spots[0].y < 60 ? 34 : -34) });
  }

  return { elements: [...buttons, source, sea, tag], kinds: Object.keys(values), layOut, update };
}

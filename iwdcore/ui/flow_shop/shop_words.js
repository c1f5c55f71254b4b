// Numbers as the flow-shop figures show them.

import { h } from "../views/dom.js";

/** Ticks as a time, digit for digit; marked as rounded where a browser cannot hold every digit. */
export function timeText({ decimals }, ticks) {
  if (!Number.isSafeInteger(ticks)) return `≈${(ticks / 10 ** decimals).toPrecision(6)}`;
  const digits = String(ticks).padStart(decimals + 1, "0");
  return decimals ? `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`.replace(/\.?0+$/, "") : digits;
}

export const countText = (count) => count.toLocaleString("en");

export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** A large number under its label. Returns { element, output }. */
export function readout(name, label, live = false) {
  const output = h("output", { class: "number", "data-readout": name, "aria-live": live ? "polite" : "off" });
  return { element: h("label", { class: "readout" }, h("span", { class: "muted" }, label), output), output };
}

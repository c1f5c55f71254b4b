// In presenter mode, a clicker's key that no figure has used turns to the next step, or to the one before.

import { keyIsTaken } from "../../views/timeline.js";

const WAYS = { PageDown: ".st-key-next_page", PageUp: ".st-key-way_back" };

export function followClicker() {
  addEventListener("keydown", (event) => {
    const way = WAYS[event.key];
    if (!way || new URLSearchParams(location.search).get("present") !== "1" || keyIsTaken(event)) return;
    event.preventDefault();
    document.querySelector(`${way} :is(a, button)`)?.click();
  });
  // A step begins at its top.
  addEventListener("click", ({ target }) => {
    if (target.closest?.(".st-key-foot button")) document.querySelector(":--main").scrollTo(0, 0);
  });
}

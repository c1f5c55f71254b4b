// A lecturer may click on before the page has drawn its figure. Such keys wait, and are pressed again once it listens.

import { keyIsTaken } from "../../views/timeline.js";

const ARROWS = ["ArrowLeft", "ArrowRight"];
const PRESENTER_KEYS = [...ARROWS, "PageUp", "PageDown", "Home", "End", " "];

let waiting = [];

/** Whether the script still runs, or a view that it sent is not built yet. Long work, with its Stop, does not count. */
function isDrawing() {
  if (document.querySelector('[class*="st-key-"][class*="-stop"]')) return false;
  const hosts = document.querySelectorAll(":--view-host:not([class*=st-key-unseen] *)");
  return Boolean(
    document.querySelector(":--running, :--skeleton") ||
      !document.querySelector(".st-key-top_bar") ||
      Array.from(hosts).some((host) => !host.shadowRoot?.querySelector(".view")),
  );
}

function pressWhenDrawn() {
  if (waiting.length > 0 && isDrawing()) return requestAnimationFrame(pressWhenDrawn);
  for (const key of waiting.splice(0)) {
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true }));
  }
}

export function holdEarlyKeys() {
  // The views listen on the document, so a key that reaches the window unused has found none.
  addEventListener("keydown", (event) => {
    const keys = new URLSearchParams(location.search).get("present") === "1" ? PRESENTER_KEYS : ARROWS;
    if (!event.isTrusted || !keys.includes(event.key) || keyIsTaken(event) || !isDrawing()) return;
    event.preventDefault();
    if (waiting.push(event.key) === 1) pressWhenDrawn();
  });
  addEventListener("pointerdown", () => {
    waiting = [];
  });
}

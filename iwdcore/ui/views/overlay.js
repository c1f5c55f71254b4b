// A card that lies over the page until Escape, or a click or the focus elsewhere, closes it.

/** Shows `card`, which `opener` belongs to. Returns the function that closes it. */
export function openOverlay(card, opener, onClose) {
  const life = new AbortController();
  const options = { capture: true, signal: life.signal };
  const host = card.getRootNode().host; // page.css lifts a view with an open card above the rest

  function close() {
    if (life.signal.aborted) return;
    life.abort();
    if (card.contains(card.getRootNode().activeElement)) opener.focus({ preventScroll: true });
    card.hidden = true;
    host?.removeAttribute("data-overlay");
    onClose?.();
  }

  const closeIfOutside = (event) => event.composedPath().some((each) => each === card || each === opener) || close();
  addEventListener("pointerdown", closeIfOutside, options);
  addEventListener("focusin", closeIfOutside, options);
  addEventListener("keydown", ({ key }) => key === "Escape" && close(), options);
  card.hidden = false;
  host?.setAttribute("data-overlay", "");
  return close;
}

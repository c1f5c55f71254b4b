// Lets the keyboard into what Streamlit leaves to the mouse: popovers, and code that scrolls sideways.

const POPOVER = ":--popover";
const OPENER = ":--popover-button[aria-expanded=true]";
const CONTROLS = "a[href], button, input, select, textarea, summary, [tabindex]";

// While the focus is elsewhere, Streamlit sets each control's own value aside.
const tabIndexOf = (control) => Number(control.dataset.tabindex ?? control.tabIndex);

const isVisible = (control) =>
  control.getClientRects().length > 0 &&
  getComputedStyle(control).visibility === "visible" &&
  !control.closest("details:not([open]) > :not(summary)");

const tabStops = (element) =>
  [...element.querySelectorAll(CONTROLS)].filter((each) => tabIndexOf(each) >= 0 && !each.disabled && isVisible(each));

/** A popover stands at the end of the document, far from its button. Tab goes round between the two. */
function tabThroughPopover(event) {
  const [popover, opener] = [POPOVER, OPENER].map((selector) => document.querySelector(selector));
  if (event.key !== "Tab" || !popover || !opener) return;
  const stops = tabStops(popover);
  const [first, last] = event.shiftKey ? [stops.at(-1), stops[0]] : [stops[0], stops.at(-1)];
  const from = document.activeElement;
  if (from !== opener && from !== popover && from !== last) return;
  event.preventDefault();
  (from === last ? opener : first)?.focus();
}

function returnToOpener({ key, target }) {
  const opener = document.querySelector(OPENER);
  if (key !== "Escape" || !opener || !target.closest?.(POPOVER)) return;
  requestAnimationFrame(() => opener.ariaExpanded === "false" && opener.focus());
}

function letCodeTakeFocus({ key }) {
  if (key !== "Tab") return;
  for (const code of document.querySelectorAll(":--code pre:not([tabindex])")) code.tabIndex = 0;
}

export function openToKeyboard() {
  addEventListener("keydown", letCodeTakeFocus, { capture: true });
  addEventListener("keydown", tabThroughPopover, { capture: true });
  addEventListener("keydown", returnToOpener, { capture: true });
}

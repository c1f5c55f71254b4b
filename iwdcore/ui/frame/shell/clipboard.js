// On plain http, which is how a class reaches its lecturer, a browser has no clipboard interface. Copy buttons need
// `writeText`. The grid pastes the old way once it finds an interface that cannot read.

import { h } from "../../views/dom.js";

async function writeText(text) {
  const focused = document.activeElement;
  const box = h("textarea", { readonly: true, style: "position: fixed; top: 0; opacity: 0" });
  box.value = text;
  (focused?.closest(":--popover") ?? document.body).append(box); // a popover closes when the focus leaves it
  box.select();
  const copied = document.execCommand("copy");
  focused?.focus({ preventScroll: true });
  box.remove();
  if (!copied) throw new Error("The browser did not allow copying");
}

export function supplyClipboard() {
  if (!navigator.clipboard) Object.defineProperty(navigator, "clipboard", { value: { writeText } });
}

// What every page asks of the browser itself: its history, keys and stored work.

import { followClicker } from "./clicker.js";
import { guardClicks } from "./clicks.js";
import { supplyClipboard } from "./clipboard.js";
import { holdEarlyKeys } from "./early_keys.js";
import { openToKeyboard } from "./keyboard.js";
import { listen } from "../state/session.js";
import { defineTermsInPlace } from "../teaching/terms.js";

/** Streamlit adds an entry whenever the address changes. Keep one a page, so that Back leaves the page. */
function keepOneEntryPerPage() {
  const push = history.pushState.bind(history);
  let left = null; // the address when a link was last clicked
  addEventListener("click", ({ target }) => target.closest?.("a") && (left = location.href), { capture: true });
  history.pushState = (state, title, address) => {
    const next = new URL(address, location.href);
    if (next.pathname === location.pathname) return history.replaceState(state, title, next);
    // The next page's queries can arrive before its path. The page that is left then gets its own back.
    if (left) history.replaceState(state, title, left);
    left = null;
    push(state, title, next);
    document.querySelector(":--main")?.scrollTo(0, 0); // a slow browser never sees the page empty
  };
}

let setState = null;

export default function ({ setTriggerValue, setStateValue }) {
  listen(setTriggerValue);
  setState = setStateValue;
  if (Object.hasOwn(history, "pushState")) return; // the rest is done once
  keepOneEntryPerPage();
  holdEarlyKeys();
  followClicker();
  openToKeyboard();
  defineTermsInPlace();
  guardClicks((ticket) => setState("ticket", ticket));
  supplyClipboard();
}

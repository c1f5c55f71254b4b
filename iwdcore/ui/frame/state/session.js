// The browser's side of `_store.py`: hands the stored work to each new session, and stores what the session saves.

import * as store from "../../views/store.js";

let connect = null;
const connected = new Promise((resolve) => {
  connect = resolve;
});
let say = null;
let answered = null;
let session = null;
let has = 0; // the number of the last save that arrived

/** The anchor of the address that opened the tab. It may name a step. */
const firstAnchor = () => new URL(performance.getEntriesByType("navigation")[0].name).hash.slice(1);

const hello = (more) => say("hello", { session, has, faults: [...store.faults], ...more });

async function offerWork() {
  await Promise.all([connected, store.open()]);
  hello({ work: store.serverWork(), anchor: firstAnchor() });
}

/** Streamlit reconnects without a rerun, though the server may have lost the session behind the page. */
function watchConnection() {
  const app = document.querySelector(":--app");
  let wasConnected = app.matches(":--connected");
  new MutationObserver(() => {
    if (!wasConnected && app.matches(":--connected")) offerWork();
    wasConnected = app.matches(":--connected");
  }).observe(app, { attributes: true });
}

/** The address may hold an own instance, so it goes too. */
function startAfresh(lang) {
  try {
    for (const name of Object.keys(localStorage)) if (name.startsWith("stActiveTheme")) localStorage.removeItem(name);
  } catch {
    // where storage is blocked, Streamlit has kept no theme
  }
  const home = new URL(".", performance.getEntriesByType("navigation")[0].name);
  location.replace(lang ? `${home}?lang=${lang}` : home);
}

/** Takes the function that sends a value to the server, which then reruns the page. */
export function listen(send) {
  say = send;
  connect();
}

connected.then(async () => {
  watchConnection();
  store.events.addEventListener("forgotten", () => startAfresh());
  await store.open();
  store.events.addEventListener("fault", () => hello());
});

export function answer({ asked, forget }) {
  if (forget) store.forget().then(() => startAfresh(forget.lang));
  else if (asked !== answered) offerWork();
  answered = asked;
}

export function save({ session: sender, after, upTo, changes }) {
  if (sender !== session) [session, has] = [sender, 0];
  if (upTo <= has) return;
  for (const [name, text] of changes) store.write(name, text);
  if (after > has)
    hello(); // a rerun overtook a save
  else has = upTo;
}

// A click on one of Streamlit's buttons does what the person saw, once.

const BUTTON = ":is(:--button, :--submit) button";
const DOWNLOAD = ":--download button";
const TO_SEE_MS = 500; // a person needs this long to see that the page has changed
const LONGEST_MS = 3000; // long work must not keep its Stop button deaf

let guarded = null; // where the last click was, and until when another there does not count
let download = null; // the click that waits for the page to catch up
let letThrough = false;

const isWithin = (box, x, y) => x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;

function swallow(event) {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** The second half of a double click would repeat the action, or hit a button that has moved under the pointer. */
function ignoreSecondClick(event, button) {
  const box = button.getBoundingClientRect();
  const byKey = event.detail === 0;
  const [x, y] = byKey ? [box.left + box.width / 2, box.top + box.height / 2] : [event.clientX, event.clientY];
  if (guarded && performance.now() < guarded.until && isWithin(guarded.box, x, y)) swallow(event);
  else guarded = { box, until: performance.now() + LONGEST_MS, answered: false };
}

/** What was typed just now has not reached the server yet, so the button still holds the old file. */
function holdDownload(event, button, askServer) {
  swallow(event);
  document.activeElement?.closest("input, textarea")?.blur(); // on a phone, a tap on a button leaves the focus
  const place = [...document.querySelectorAll(DOWNLOAD)].indexOf(button);
  download = { button, place, label: button.textContent, ticket: Math.random(), path: location.pathname };
  setTimeout(askServer, 0, download.ticket);
}

/** The server has drawn the page anew, after it heard of `ticket`. */
export function pageIsDrawn(ticket) {
  if (download?.ticket !== ticket) return;
  const { button, place, label, path } = download;
  download = null;
  const all = [...document.querySelectorAll(DOWNLOAD)];
  const same = [button, all[place], ...all].find((each) => each?.isConnected && each.textContent === label);
  letThrough = true;
  if (path === location.pathname) same?.click();
  letThrough = false;
}

/** `askServer(ticket)` must lead to a rerun that ends with `pageIsDrawn(ticket)`. */
export function guardClicks(askServer) {
  const listen = (kind, listener) => addEventListener(kind, listener, { capture: true });
  listen("click", (event) => {
    const button = event.target.closest?.(`${BUTTON}, ${DOWNLOAD}`);
    if (!button || letThrough) return;
    if (button.matches(DOWNLOAD)) holdDownload(event, button, askServer);
    else ignoreSecondClick(event, button);
  });
  listen("pointermove", ({ clientX, clientY }) => {
    if (guarded && !isWithin(guarded.box, clientX, clientY)) guarded = null;
  });
  listen("keydown", ({ key }) => {
    if (key !== "Enter" && key !== " ") guarded = null;
  });
  const app = document.querySelector(":--app");
  let wasRunning = false;
  new MutationObserver(() => {
    const isRunning = app.matches(":--running");
    if (wasRunning && !isRunning && guarded?.answered === false) {
      Object.assign(guarded, { answered: true, until: performance.now() + TO_SEE_MS });
    }
    wasRunning = isRunning;
  }).observe(app, { attributes: true });
}

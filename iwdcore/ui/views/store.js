// The visitor's work, in this browser's IndexedDB. docs/formats.md has the format, which must stay readable.
//
// Each tab has its own copy of every entry, so tabs never overwrite each other. A reload goes on with the tab's copy,
// and a new tab starts from the newest of each. The server's entries are written by `frame/state/_store.py`. A view keeps its
// own with `remember` and `recall`; those never leave the browser.

const DATABASE = "iwd-lab";
const VERSION = 1;
const ENTRIES = "entries";
const TAB = "iwd-lab.tab"; // in sessionStorage, which a reload keeps and a duplicated tab copies
const VIEW = "view.";
const SEATS = "view.classroom.seats"; // marks hang on these, so only the classroom removes one
const MOST_TABS = 8;
const MOST_ENTRIES = 2000;
const PATIENCE_MS = 10_000;

const work = new Map(); // name -> { time, text }; a text of null marks a removed entry
const tabs = new BroadcastChannel(DATABASE);
let tab = Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => part.toString(36)).join("");
let database = null;
let opening = null;
let reconnecting = null;
let writes = 0;
let isStopped = false;

/** Tells of each "fault" once, and of being "forgotten" by another tab. */
export const events = new EventTarget();
/** Which of "blocked", "full" and "damaged" have happened. */
export const faults = new Set();

function report(fault) {
  if (faults.has(fault)) return;
  faults.add(fault);
  events.dispatchEvent(new Event("fault"));
}

const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

async function connect() {
  const request = indexedDB.open(DATABASE, VERSION);
  request.onupgradeneeded = () => request.result.createObjectStore(ENTRIES, { keyPath: ["tab", "name"] });
  const opened = await resultOf(request);
  opened.onversionchange = () => opened.close();
  return opened;
}

function transact(edit) {
  const transaction = database.transaction(ENTRIES, "readwrite");
  edit(transaction.objectStore(ENTRIES));
  transaction.commit();
  return new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
}

/** Safari drops the connection of a tab in the background, and its data may have gone too. So all is written again. */
function reconnect() {
  reconnecting ??= connect()
    .then((opened) => {
      if (!database) return opened.close();
      database = opened;
      return transact((entries) => {
        for (const [name, entry] of work) entries.put({ tab, name, ...entry });
      });
    })
    .finally(() => {
      reconnecting = null;
    });
  return reconnecting;
}

/** Runs `edit` in a transaction. The page's root element has `data-saving` until all are on disk. */
async function change(edit) {
  if (!database) return;
  writes += 1;
  document.documentElement.toggleAttribute("data-saving", true);
  try {
    try {
      await transact(edit);
    } catch (error) {
      if (error?.name === "QuotaExceededError") throw error;
      await reconnect();
      if (database) await transact(edit);
    }
  } catch (error) {
    report(error?.name === "QuotaExceededError" ? "full" : "blocked");
  }
  writes -= 1;
  document.documentElement.toggleAttribute("data-saving", writes > 0);
}

/** Returns the tab whose work this one goes on with. It takes over that name too, unless a twin still uses it. */
function claimTab() {
  const [before, state] = (sessionStorage.getItem(TAB) ?? "").split(" ");
  if (state === "left") tab = before;
  const mark = (now) => sessionStorage.setItem(TAB, `${tab} ${now}`);
  mark("open");
  addEventListener("pagehide", () => mark("left"));
  addEventListener("pageshow", () => mark("open"));
  return before;
}

const isSound = (record) =>
  typeof record.name === "string" &&
  Number.isFinite(record.time) &&
  (typeof record.text === "string" || record.text === null);

function adopt(records, before) {
  if (!records.every(isSound)) report("damaged");
  const sound = records.filter(isSound).sort((a, b) => b.time - a.time);
  const chosen = new Map();
  for (const record of sound) {
    if (record.tab === before || !chosen.has(record.name)) chosen.set(record.name, record);
  }
  chosen.delete(""); // the entry without a name says when a tab was last opened
  const taken = [...chosen.values()].slice(0, MOST_ENTRIES);
  for (const { name, time, text } of taken) work.set(name, { time, text });

  const recent = [...new Set([tab, ...sound.map((record) => record.tab)])].slice(0, MOST_TABS);
  const isWanted = (record) =>
    isSound(record) && (record.tab === tab ? work.has(record.name) : recent.includes(record.tab));
  change((entries) => {
    for (const record of taken) if (record.tab !== tab) entries.put({ ...record, tab });
    for (const record of records) if (!isWanted(record)) entries.delete([record.tab, record.name]);
    entries.put({ tab, name: "", time: Date.now(), text: null });
  });
}

async function load() {
  const before = claimTab();
  const opened = await connect();
  try {
    return { opened, before, records: await resultOf(opened.transaction(ENTRIES).objectStore(ENTRIES).getAll()) };
  } catch {
    report("damaged");
    opened.close();
    await resultOf(indexedDB.deleteDatabase(DATABASE));
    return load();
  }
}

/** Reads the store, once. Where that fails, work is held for as long as the tab is open. */
export function open() {
  const tooLate = () => new Promise((_, reject) => setTimeout(reject, PATIENCE_MS));
  opening ??= Promise.race([load(), tooLate()]).then(
    ({ opened, before, records }) => {
      database = opened;
      adopt(records, before);
    },
    () => report("blocked"),
  );
  return opening;
}

/** Each entry is written by itself, so that one too large for the space left costs no other. */
export function write(name, text) {
  if (isStopped || (work.get(name)?.text ?? null) === text) return;
  const entry = { time: Date.now(), text };
  work.set(name, entry);
  change((entries) => entries.put({ tab, name, ...entry }));
}

/** The server's entries, as name -> JSON text. */
export function serverWork() {
  const entries = [...work].filter(([name, { text }]) => text !== null && !name.startsWith(VIEW));
  return Object.fromEntries(entries.map(([name, { text }]) => [name, text]));
}

/** Keeps a view's JSON value; null removes it. */
export const remember = (name, value) => write(VIEW + name, value === null ? null : JSON.stringify(value));

/** What `remember` kept, if it passes `isRight`; otherwise null. */
export function recall(name, isRight) {
  const text = work.get(VIEW + name)?.text;
  if (!text) return null;
  try {
    const value = JSON.parse(text);
    if (isRight(value)) return value;
  } catch {
    // reported below
  }
  remember(name, null);
  report("damaged");
  return null;
}

/** What `remember` kept in each tab, as it is on disk now. Newest first, as { tab, here, time, value }. */
export async function recallEverywhere(name, isRight) {
  const read = () => resultOf(database.transaction(ENTRIES).objectStore(ENTRIES).getAll());
  const records = await Promise.resolve()
    .then(read)
    .catch(() => database && reconnect().then(read))
    .catch(() => null);
  const copies = (records ?? []).filter((record) => isSound(record) && record.name === VIEW + name && record.text);
  const parsed = copies.flatMap((record) => {
    try {
      const value = JSON.parse(record.text);
      return isRight(value) ? [{ tab: record.tab, here: record.tab === tab, time: record.time, value }] : [];
    } catch {
      return [];
    }
  });
  return parsed.sort((a, b) => b.time - a.time);
}

/** As `recall`, but the newest that any tab has kept, also since this one opened. */
export async function recallNewest(name, isRight) {
  return (await recallEverywhere(name, isRight))[0]?.value ?? recall(name, isRight);
}

async function stop() {
  const seats = work.get(SEATS);
  isStopped = true;
  work.clear();
  await change((entries) => {
    entries.clear();
    if (seats) entries.put({ tab, name: SEATS, ...seats });
  });
  database?.close();
  database = null;
}

/** Removes the work of every tab, but for the seats. Nothing more is stored until the page is loaded again. */
export async function forget() {
  tabs.postMessage("forget");
  await stop();
}

tabs.onmessage = async () => {
  await stop(); // this tab may have written since
  events.dispatchEvent(new Event("forgotten"));
};

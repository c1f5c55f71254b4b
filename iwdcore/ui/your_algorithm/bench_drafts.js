// The visitor's code in the browser's store. Whatever replaces it, the code that they wrote stays among the drafts.
//
// Each tab has its own copy of the store. A tab in which nothing was written shows the newest code of any tab.
// Once it has code of its own, it keeps that, and takes the newer code of other tabs as drafts.

import { recall, recallEverywhere, remember } from "../views/store.js";

const CODE = "your_algorithm.code";
const DRAFTS = "your_algorithm.drafts";
const SINCE = "iwd-lab.code-since"; // in sessionStorage, which a reload keeps
const MOST_DRAFTS = 20;

const isText = (value) => typeof value === "string";
const areDrafts = (all) => all.every((draft) => isText(draft?.code) && Number.isFinite(draft.time));

let followed = null; // the newest code of any tab, until this one writes
let begun = 1; // when that was written
let since = null; // from this tab's first code on: what other tabs wrote after this time is still to be taken in
try {
  since = Number(sessionStorage.getItem(SINCE)) || null;
} catch {
  // where storage is blocked, tabs share nothing
}

function setSince(time) {
  since = time;
  try {
    sessionStorage.setItem(SINCE, time);
  } catch {
    // as above
  }
}

export const storedCode = () => followed ?? recall(CODE, isText);

/** Returns whether it is the first code that this tab writes. */
export function storeCode(code) {
  const isFirst = !since;
  followed = null;
  remember(CODE, code);
  if (isFirst) setSince(begun);
  return isFirst;
}

/** Newest first, each as { time, code }, and with its `tab` if it was the code of another. */
export const drafts = () => recall(DRAFTS, areDrafts) ?? [];

/** Keeps each code once, and only the newest of each other tab. */
function storeDrafts(all) {
  const isSame = (a, b) => a.code === b.code || (a.tab && a.tab === b.tab);
  const sorted = all.filter(({ code }) => code.trim()).sort((a, b) => b.time - a.time);
  const kept = sorted.filter((draft, place) => sorted.findIndex((other) => isSame(draft, other)) === place);
  if (kept.length || drafts().length) remember(DRAFTS, kept.slice(0, MOST_DRAFTS));
}

/** Stores `code` in place of the present one, which becomes a draft unless it is one of `templates`. */
export function replaceCode(code, templates) {
  const before = storedCode();
  const setAside = before === null || templates.includes(before) ? [] : [{ time: Date.now(), code: before }];
  storeDrafts([...setAside, ...drafts()].filter((draft) => draft.code !== code));
  storeCode(code);
}

/** Takes in what other tabs have written. Returns whether newer code of theirs has become a draft. */
export async function catchUp(templates) {
  const [codes, lists] = await Promise.all([recallEverywhere(CODE, isText), recallEverywhere(DRAFTS, areDrafts)]);
  if (!since && codes.length) [followed, begun] = [codes[0].value, codes[0].time];
  const before = drafts();
  const newer = codes
    .filter(({ here, time, value }) => since && !here && time > since && !templates.includes(value))
    .map(({ tab, time, value }) => ({ time, code: value, tab }));
  if (since) setSince(Math.max(since, codes[0]?.time ?? 0));
  const all = [...newer, ...before, ...lists.flatMap(({ value }) => value)];
  storeDrafts(all.filter(({ code }) => code !== storedCode()));
  const isNews = ({ code }) => code !== storedCode() && !before.some((draft) => draft.code === code);
  return newer.some(isNews);
}

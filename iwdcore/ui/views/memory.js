// Each view's `memory`: an object that is stored whenever the visitor has done something, with no call from the view.

import { recall, remember } from "./store.js";

const memories = new Map();

const isObject = (value) => value?.constructor === Object;

function isJson(value) {
  if (Array.isArray(value) || isObject(value)) return Object.values(value).every(isJson);
  return (
    value === null || value === undefined || ["string", "boolean"].includes(typeof value) || Number.isFinite(value)
  );
}

function storeAll() {
  for (const [name, memory] of memories) {
    const entries = Object.entries(memory).filter(([, value]) => value !== undefined && isJson(value));
    remember(`memory.${name}`, entries.length ? Object.fromEntries(entries) : null);
  }
}

// After the view's own listeners have run.
for (const kind of ["click", "input", "change", "keydown", "pointerup"]) {
  addEventListener(kind, () => setTimeout(storeAll), { capture: true });
}
addEventListener("pagehide", storeAll);

export function memoryOf(name) {
  if (!memories.has(name)) memories.set(name, recall(`memory.${name}`, isObject) ?? {});
  return memories.get(name);
}

/** Empties a memory that its view could not use. Returns whether it held anything. */
export function clearMemory(name) {
  const memory = memoryOf(name);
  const keys = Object.keys(memory);
  for (const key of keys) delete memory[key];
  return keys.length > 0;
}

// The life of a view that `_views.mount` shows.

import { clearMemory, memoryOf } from "./memory.js";

const mounted = new WeakMap();
const scratches = new Map();

function readTheme(element) {
  const style = getComputedStyle(element);
  const read = (name) => style.getPropertyValue(`--st-${name}`).trim();
  return {
    text: read("text-color"),
    background: read("background-color"),
    panel: read("secondary-background-color"),
    primary: read("primary-color"),
    border: read("border-color"),
    font: read("font"),
    dark: parseInt(read("background-color").slice(1, 3), 16) < 128,
  };
}

/**
 * Makes a module's default export from `build(root, data, context)`.
 *
 * `build` runs again, on an empty root, when the language, theme or presenter mode changes. It does so for new
 * data too, unless it returns a function to take that. The context has `t`, `lang`, `present`, `theme`, `palette`,
 * Streamlit's `setStateValue` and `setTriggerValue`, and a `signal` that aborts when this build is discarded.
 *
 * What the visitor sets belongs in the context's `memory`, as plain JSON: that is stored, and comes back after a
 * reload and on the next visit. `scratch` is for the rest; it outlives only rebuilds and page switches.
 */
export function view(build) {
  return function show(component) {
    const { parentElement, name, data } = component;
    const [frame, body] = data;
    const theme = readTheme(parentElement.host ?? parentElement);
    const look = JSON.stringify([frame.lang, frame.present, theme]);
    const content = JSON.stringify(body);
    let state = mounted.get(parentElement);
    const before = state?.component;

    if (state?.look === look && (state.update || state.content === content)) {
      state.component = component;
      if (state.content !== content) state.update(body);
    } else {
      state?.life.abort();
      state?.root.remove();
      const root = Object.assign(document.createElement("div"), { className: `view${frame.present ? " present" : ""}` });
      parentElement.append(root);
      state = { root, look, component, life: new AbortController() };
      mounted.set(parentElement, state);
      if (!scratches.has(name)) scratches.set(name, {});
      const context = {
        ...frame,
        theme,
        t: (key, values = {}) => frame.words[key].replace(/\{(\w+)\}/g, (whole, field) => values[field] ?? whole),
        signal: state.life.signal,
        memory: memoryOf(name),
        scratch: scratches.get(name),
        setStateValue: (...values) => state.component.setStateValue(...values),
        setTriggerValue: (...values) => state.component.setTriggerValue(...values),
      };
      try {
        state.update = build(root, body, context);
      } catch (error) {
        if (!clearMemory(name)) throw error;
        state.look = null; // what was stored may be damaged, so begin again without it
        return show(component);
      }
    }
    state.content = content;
    return () => {
      const now = mounted.get(parentElement);
      if (!parentElement.isConnected) {
        now?.life.abort();
        mounted.delete(parentElement);
      } else if (before && now.component === component) {
        // Calls that waited for this script come in any order, and Streamlit at once ends those that are out of date.
        show(before);
      }
    };
  };
}

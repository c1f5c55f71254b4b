// The browser's side of `stage.py`: mounts a page's components as Streamlit would, and asks for its reruns.

const main = document.querySelector("main");
const mounted = new Map(); // by component id
const states = {};
let triggers = {};
let first = true;
let wanted = false;
let running = false;

async function mount({ id, key, css, js }) {
  const box = Object.assign(document.createElement("div"), { className: `st-key-${key.replace(/[^\w-]/g, "-")}` });
  const host = box.appendChild(document.createElement("div"));
  if (css) host.dataset.testid = "stBidiComponentIsolated"; // the frame's own components draw nothing
  const root = host.attachShadow({ mode: "open" });
  root.append(Object.assign(document.createElement("style"), { textContent: css }));
  const module = await import(URL.createObjectURL(new Blob([js], { type: "text/javascript" })));
  const actions = {
    parentElement: root,
    setStateValue(name, value) {
      states[id] = { ...states[id], [name]: value };
      rerun();
    },
    setTriggerValue(event, value) {
      triggers[id] = [...(triggers[id] ?? []), { event, value }];
      rerun();
    },
  };
  return { box, call: (name, data) => module.default({ name, data: data && JSON.parse(data), ...actions }) };
}

async function draw(components) {
  for (const [id, { box, end }] of mounted) {
    if (components.some((each) => each.id === id)) continue;
    box.remove();
    end?.then((finish) => finish?.());
    mounted.delete(id);
    delete states[id];
  }
  await Promise.all(components.map(async (each) => mounted.has(each.id) || mounted.set(each.id, await mount(each))));
  for (const [place, { id, name, data }] of components.entries()) {
    const part = mounted.get(id);
    if (main.children[place] !== part.box) main.insertBefore(part.box, main.children[place] ?? null);
    if (part.data !== data) Object.assign(part, { data, end: part.call(name, data) });
  }
  await Promise.all([...mounted.values()].map(({ end }) => end));
}

async function rerun() {
  wanted = true;
  if (running) return;
  running = true;
  while (wanted) {
    const asked = JSON.stringify({ first, address: location.href, states, triggers });
    [first, wanted, triggers] = [false, false, {}];
    const { query, components } = JSON.parse(await runScript(asked));
    history.replaceState(null, "", query ? `?${query}` : location.pathname);
    await draw(components);
  }
  running = false;
}

Object.assign(window, { rerun, unanswered: () => running });
rerun();

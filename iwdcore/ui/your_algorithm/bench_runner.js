// Carries a press of Run from the request to the answer. It outlives a rebuilt view, so a change of language stops nothing.
//
// The view asks the server for a job, the sandboxes work through its runs, and the answer goes back to be checked.

import { Sandbox } from "./python_sandbox.js";

export const MOST_OUTPUT = 5000;
const MOST_SANDBOXES = Math.max(1, Math.min((navigator.hardwareConcurrency ?? 1) - 1, 4));
const LINGER_MS = 2000;

/** What the view shows. `phase` is idle, asking, starting, running, done, stopped or failed. */
export const state = { phase: "idle", output: "", warnings: [] };
export const isBusy = () => ["asking", "starting", "running"].includes(state.phase);

let sandboxes = [];
let view = null;
let leaving;
let asked = null; // the visitor's own request; no other job is ever run
let unsent = null;

function sandbox(index) {
  if (!sandboxes[index]?.alive) sandboxes[index] = new Sandbox(view?.python ?? asked.python);
  return sandboxes[index];
}

function endSandboxes(from = 0) {
  for (const each of sandboxes.slice(from)) each?.end();
  sandboxes = sandboxes.slice(0, from);
}

function change(values) {
  Object.assign(state, values);
  view?.draw();
}

function send(message) {
  unsent = view ? null : message;
  view?.send({ ...message, serial: Math.random() });
}

/** Ends whatever runs, and starts a Python that no earlier code has touched. */
export function restart(values = { phase: "idle", output: "", fault: null, warnings: [], stuck: false }) {
  asked = null;
  endSandboxes();
  if (view) sandbox(0);
  change(values);
}

export const stop = () => isBusy() && restart({ phase: "stopped" });

/** `listener` has the interpreter's address as `python`, and `draw()` and `send(message)`. */
export function attach(listener, signal) {
  clearTimeout(leaving);
  view = listener;
  sandbox(0);
  if (unsent) send(unsent);
  signal.addEventListener("abort", () => {
    if (view !== listener) return;
    view = null;
    leaving = setTimeout(restart, LINGER_MS);
  });
}

/** `linked` says that the code is a link's, and not the visitor's. */
export function ask(kind, code, linked) {
  if (state.phase !== "asking") stop();
  asked = { id: String(Math.random()), code, python: view.python };
  change({ phase: "asking", kind, code, output: "", fault: null, warnings: [], stuck: false, cut: false });
  send({ ask: { id: asked.id, kind, code, linked } });
}

/** Takes the server's job, if it is the one that was asked for. */
export async function take(job) {
  if (state.phase !== "asking" || job?.id !== asked.id) return;
  if (!job.trial) return change({ phase: "idle" }); // the page says what is wrong with the set-up
  const request = asked;
  change({ warnings: job.checks[0].warnings, command: job.command });
  const unreadable = job.checks.findIndex(({ fault }) => fault);
  if (unreadable >= 0) {
    const [line, ...details] = job.checks[unreadable].fault;
    asked = null;
    return change({ phase: "failed", fault: { kind: "syntax", line, details, pinned: unreadable > 0 } });
  }
  const codes = [request.code, ...job.trial.codes.slice(1)];
  const [answers, spent] = [[], job.runs.map(() => 0)];
  let next = 0;
  change({ phase: "starting", done: 0, total: job.runs.length, share: 0, heard: performance.now() });

  function hear(index, { type, text, evaluations }) {
    if (asked !== request) return;
    if (type === "print" && index === 0 && typeof text === "string") {
      const output = state.output + text.slice(0, MOST_OUTPUT + 1);
      change({ output: output.slice(0, MOST_OUTPUT), cut: output.length > MOST_OUTPUT });
    } else if (type === "progress" && Number.isFinite(evaluations)) {
      spent[index] = evaluations / job.common.budget;
      change({ phase: "running", share: spent.reduce((a, b) => a + b) / spent.length, heard: performance.now() });
    } else if (type === "stuck") change({ stuck: true });
  }

  async function work(place) {
    while (asked === request && next < job.runs.length) {
      const index = next++;
      const { code, instance, seed } = job.runs[index];
      const room = index ? 0 : MOST_OUTPUT + 1;
      const order = { ...job.common, ...job.instances[instance], code: codes[code], seed, room };
      const { run, fault } = await sandbox(place).run(order, (message) => hear(index, message));
      if (asked !== request) return;
      if (!run) {
        asked = null;
        endSandboxes(place ? 0 : 1); // the others are still at work
        const where = { pinned: code > 0, name: job.instances[instance].name, seed };
        return change({ phase: "failed", fault: { ...fault, ...where } });
      }
      [answers[index], spent[index]] = [run, 1];
      change({ done: state.done + 1 });
    }
  }

  const count = job.trial.kind === "test" ? MOST_SANDBOXES : 1;
  await Promise.all(Array.from({ length: count }, (_, place) => work(place)));
  if (asked !== request) return;
  endSandboxes(1);
  send({ answer: { trial: job.trial, runs: answers } });
  change({ phase: "done", evaluations: Number(answers[0].evaluations), budget: job.common.budget });
}

// What the runner has to say: its progress, the fault, the warnings, and what the code printed.

import { h } from "../views/dom.js";
import { explain } from "./bench_faults.js";
import { download } from "./bench_files.js";
import { isBusy, MOST_OUTPUT, state } from "./bench_runner.js";

const SILENCE_MS = 4000;

/** Returns { element, draw() }. `point(line)` marks a line of the code, and `goTo(line)` puts the cursor there. */
export function runConsole(context, { point, goTo }) {
  const { t, signal } = context;
  const bar = h("progress", { "aria-label": t("your_algorithm.status.progress") });
  const status = h("span", { class: "status", role: "status" });
  const fault = h("div", { class: "fault", role: "alert" });
  const warnings = h("div", { class: "warnings", role: "status", hidden: true });
  const output = h("pre", {
    class: "output",
    tabindex: 0,
    role: "region",
    "aria-label": t("your_algorithm.bench.output"),
  });
  let shown = null;
  let warned = null;
  const lineButton = (line) =>
    h("button", { type: "button", onclick: () => goTo(line) }, t("your_algorithm.fault.line", { line }));

  function statusWords() {
    const { phase, kind, done, total, heard, stuck, evaluations, budget } = state;
    if (phase === "running" && performance.now() > heard + SILENCE_MS) return t("your_algorithm.status.silent");
    if (phase === "running" && kind === "test") return t("your_algorithm.status.testing", { done, total });
    if (phase === "done" && stuck) return t("your_algorithm.status.stuck");
    if (phase === "done" && evaluations < budget) return t("your_algorithm.status.early", { evaluations, budget });
    return phase === "failed" ? "" : t(`your_algorithm.status.${phase === "asking" ? "starting" : phase}`);
  }

  function showFault() {
    shown = state.fault;
    fault.hidden = !shown;
    if (!shown) return point(0);
    const { line, what, hint } = explain(context, shown);
    const { pinned, name, seed } = shown;
    const where = pinned ? h("strong", {}, t("your_algorithm.fault.in_pinned")) : lineButton(line);
    const run = state.kind === "test" && line && seed ? t("your_algorithm.fault.in_run", { name, seed }) : "";
    fault.replaceChildren(h("p", {}, (pinned || line > 0) && where, " ", what), h("p", {}, hint, " ", run));
    if (shown.kind === "import" && !pinned) fault.append(...wayOut());
    point(pinned ? 0 : line);
  }

  /** For code that only CPython can run. */
  function wayOut() {
    const save = h("button", { type: "button", onclick: () => download(state.code) }, t("your_algorithm.bench.save"));
    const { line, needsFile } = state.command;
    const more = needsFile ? [h("p", {}, t("your_algorithm.bench.save_data"))] : [];
    return [h("p", {}, h("code", {}, line)), h("p", {}, save), ...more];
  }

  function showWarnings() {
    warned = state.warnings;
    warnings.hidden = !warned.length;
    const paragraph = ([line, kind]) =>
      h("p", {}, line > 0 && lineButton(line), " ", t(`your_algorithm.warning.${kind}`));
    warnings.replaceChildren(...warned.map(paragraph));
  }

  function draw() {
    bar.hidden = !isBusy();
    if (state.phase === "running") bar.value = state.share;
    else bar.removeAttribute("value");
    if (status.textContent !== statusWords()) status.textContent = statusWords();
    const printed = state.output + (state.cut ? `\n${t("your_algorithm.bench.cut", { most: MOST_OUTPUT })}` : "");
    output.hidden = !state.output;
    if (output.textContent !== printed) {
      output.textContent = printed;
      output.scrollTop = output.scrollHeight;
    }
    if ((state.fault ?? null) !== (shown ?? null)) showFault();
    if (state.warnings !== warned) showWarnings();
  }

  fault.hidden = true;
  const ticking = setInterval(() => isBusy() && draw(), 500);
  signal.addEventListener("abort", () => clearInterval(ticking));
  const element = h("div", { class: "console" }, h("div", { class: "row" }, bar, status), fault, warnings, output);
  return { element, draw };
}

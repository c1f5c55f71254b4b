// The workbench: the editor, its buttons, and the console under it.

import { h } from "../views/dom.js";
import { remember } from "../views/store.js";
import { view } from "../views/view.js";
import { runConsole } from "./bench_console.js";
import { catchUp, drafts, replaceCode, storeCode, storedCode } from "./bench_drafts.js";
import { makeEditor } from "./bench_editor.js";
import { download, linkTo, readCode, withPlainLines } from "./bench_files.js";
import * as runner from "./bench_runner.js";

/** The address that the tab was opened at knows a proxy's sub-path. */
const addressOf = (path) => new URL(path, performance.getEntriesByType("navigation")[0].name).href;

export default view((root, first, context) => {
  const { t, scratch, signal, setStateValue } = context;
  const { templates, paths, mostCode } = first;
  const templateCodes = templates.map(({ code }) => code);
  const ownCode = () => storedCode() ?? templateCodes[0];
  let data = first;
  let editor = null;
  let linked = null; // a link's code, on show but not stored until the visitor edits or keeps it
  const code = () => linked ?? ownCode();

  const button = (name, onclick, more) =>
    h("button", { type: "button", onclick, ...more }, t(`your_algorithm.bench.${name}`));
  const notice = h("div", { class: "notice row", role: "status", hidden: true });
  function tell(words, ...more) {
    notice.hidden = !words;
    notice.replaceChildren(h("span", {}, words), ...more);
  }

  function leaveLink() {
    if (linked === null) return;
    [scratch.left, linked] = [data.linked.id, null];
    runner.stop();
    setStateValue("left", scratch.left);
    tell("");
  }

  function store(text) {
    const before = drafts()[0]?.time;
    replaceCode(text, templateCodes);
    leaveLink();
    listSources();
    tell(drafts()[0]?.time > (before ?? 0) ? t("your_algorithm.bench.set_aside") : "");
    lookAtOtherTabs();
  }

  /** Code from elsewhere gets a Python of its own, and leaves none behind. */
  function showCode() {
    hideLink();
    editor?.show(code());
    runner.restart();
  }
  function replace(text) {
    store(text);
    showCode();
  }

  /** Another tab may have newer code than this one. */
  async function lookAtOtherTabs() {
    const before = code();
    if (await catchUp(templateCodes)) scratch.newDraft = true;
    if (signal.aborted) return;
    listSources();
    if (editor ? editor.text() !== code() : before !== code()) showCode();
    if (!scratch.newDraft || linked !== null) return;
    scratch.newDraft = false;
    tell(t("your_algorithm.bench.other_tab"));
  }

  function backToOwn() {
    leaveLink();
    showCode();
    lookAtOtherTabs();
  }
  function offerLink() {
    const offered = data.linked && data.linked.id !== scratch.left ? withPlainLines(data.linked.code) : null;
    if (offered === null || offered === linked) return;
    linked = offered;
    if (linked === ownCode()) return leaveLink();
    const keep = button("keep_linked", () => store(linked));
    tell(t("your_algorithm.bench.linked"), keep, button("back", backToOwn));
    if (scratch.offered !== data.linked.id) showCode();
    scratch.offered = data.linked.id;
  }

  let choices = [];
  const sources = h("select", { "data-unstored": true, "aria-label": t("your_algorithm.bench.start_from") });
  sources.addEventListener("change", () => replace(choices[sources.value]));
  function listSources() {
    const when = (time) => new Date(time).toLocaleString(context.lang, { dateStyle: "short", timeStyle: "short" });
    const groups = {
      templates,
      earlier: [
        ...(data.pinned ? [{ label: t("your_algorithm.pinned"), code: data.pinned }] : []),
        ...drafts().map(({ time, code }) => ({
          label: `${when(time)} ${code.trim().split("\n")[0].slice(0, 30)}`,
          code,
        })),
      ],
    };
    choices = [];
    const option = ({ label, code }) => h("option", { value: choices.push(code) - 1 }, label);
    const lists = Object.entries(groups).filter(([, each]) => each.length);
    sources.replaceChildren(
      h("option", { selected: true, disabled: true }, t("your_algorithm.bench.start_from")),
      ...lists.map(([name, each]) => h("optgroup", { label: t(`your_algorithm.bench.${name}`) }, each.map(option))),
    );
  }

  const picker = h("input", { type: "file", accept: ".py,.txt", hidden: true });
  picker.addEventListener("change", async () => {
    const [file] = picker.files;
    const text = file && (await readCode(file, mostCode));
    picker.value = "";
    if (typeof text === "string") replace(text);
    else if (file) tell(t("your_algorithm.bench.bad_file", { name: file.name, most: mostCode }));
  });

  const shared = h("input", {
    type: "text",
    readonly: true,
    hidden: true,
    "aria-label": t("your_algorithm.bench.link"),
  });
  const help = h("span", { class: "muted" }, t("your_algorithm.bench.keys"));
  async function share() {
    const link = data.linkable && code().length <= mostCode && (await linkTo(code()));
    if (!link) return tell(t("your_algorithm.bench.long_link"));
    Object.assign(shared, { value: link, hidden: false }).select();
    shared.focus();
    help.textContent = t(`your_algorithm.bench.${document.execCommand("copy") ? "copied" : "copy"}`);
  }
  function hideLink() {
    shared.hidden = true;
    help.textContent = t("your_algorithm.bench.keys");
  }

  function start(kind) {
    if (code().length > mostCode) tell(t("your_algorithm.long_code", { most: mostCode }));
    else runner.ask(kind, code(), linked !== null);
  }
  function edited(text) {
    hideLink();
    if (linked !== null) store(text);
    else if (storeCode(text)) lookAtOtherTabs();
  }
  const run = button("run", () => start("race"), { class: "primary" });
  const test = button("test", () => start("test"), { title: t("your_algorithm.bench.test_help") });
  const stop = button("stop", () => {
    runner.stop();
    run.focus();
  });
  const box = h("div", { class: "editor" });
  const messages = runConsole(context, {
    point: (line) => editor?.mark(code() === runner.state.code ? line : 0),
    goTo: (line) => editor?.goTo(line),
  });
  const files = [
    button("open", () => picker.click()),
    button("download", () => download(code())),
    button("link", share),
  ];
  root.append(
    h("div", { class: "row actions" }, run, test, stop, sources),
    notice,
    box,
    messages.element,
    h("div", { class: "row files" }, files, picker, shared, help),
  );

  let frame = 0;
  function draw() {
    stop.disabled = !runner.isBusy();
    root.dataset.phase = runner.state.phase;
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(messages.draw);
  }
  function update(fresh) {
    const pinChanged = fresh.pinned !== data.pinned;
    data = fresh;
    if (pinChanged) listSources();
    if (data.found) remember("your_algorithm.order", data.found); // for a room's challenge
    offerLink();
    runner.take(data.job);
  }

  listSources();
  update(first);
  runner.attach(
    { python: addressOf(paths.python), draw, send: (message) => setStateValue("message", message) },
    signal,
  );
  draw();
  lookAtOtherTabs();
  addEventListener("focus", lookAtOtherTabs, { signal });
  document.addEventListener("visibilitychange", () => document.hidden || lookAtOtherTabs(), { signal });
  const actions = { code, edited, run: () => start("race"), leave: () => run.focus() };
  makeEditor(box, addressOf(paths.editor), context, actions).then(
    (made) => {
      editor = made;
    },
    () => signal.aborted || tell(t("your_algorithm.bench.no_editor")),
  );
  return update;
});

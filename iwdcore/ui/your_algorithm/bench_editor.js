// The code editor: Ace, from the package that `_packages.py` serves.

import { h } from "../views/dom.js";

// Each would fetch a part of Ace that is not served.
const UNSERVED = ["showSettingsMenu", "openCommandPallete", "openCommandPalette", "gotoline", "modeSelect"];
let loading = null;

function loadAce(address) {
  loading ??= new Promise((resolve, reject) => {
    const onerror = () => {
      loading = null;
      reject(new Error(address));
    };
    document.head.append(h("script", { src: address, onload: resolve, onerror }));
  });
  return loading;
}

/** Turns `element` into the editor. Tab indents, so Escape calls `leave`. */
export async function makeEditor(element, address, { t, theme, signal }, { code, edited, run, leave }) {
  await loadAce(address);
  signal.throwIfAborted();
  const editor = globalThis.ace.edit(element, {
    value: code(),
    mode: "ace/mode/python",
    newLineMode: "unix",
    showPrintMargin: false,
    showFoldWidgets: false,
    wrap: true,
  });
  const { session, renderer, commands } = editor;
  renderer.attachToShadowRoot();
  renderer.setScrollMargin(6, 6);
  editor.setTheme({ cssClass: "ace-lab", cssText: "", isDark: theme.dark });
  editor.textInput.getElement().setAttribute("aria-label", t("your_algorithm.bench.editor"));
  for (const name of UNSERVED) commands.removeCommand(name);
  commands.addCommand({ name: "run", bindKey: { win: "Ctrl-Enter", mac: "Command-Enter|Ctrl-Enter" }, exec: run });
  commands.addCommand({ name: "leave", bindKey: "Esc", exec: leave });
  // From outside the shadow root this is no text field, so Streamlit would take letters for its shortcuts.
  for (const type of ["keydown", "keypress", "keyup"]) element.addEventListener(type, (key) => key.stopPropagation());

  let marked = null;
  function mark(line) {
    if (marked) {
      session.removeMarker(marked.id);
      session.removeGutterDecoration(marked.row, "faulty");
    }
    marked = line ? { row: line - 1, id: session.highlightLines(line - 1, line - 1, "faulty-line").id } : null;
    if (!marked) return;
    session.addGutterDecoration(marked.row, "faulty");
    editor.resize(true);
    renderer.scrollCursorIntoView({ row: marked.row, column: 0 }, 0.5);
  }

  let replacing = false;
  session.on("change", () => {
    if (replacing) return;
    mark(null);
    edited(session.getValue());
  });
  const sizes = new ResizeObserver(() => editor.resize());
  sizes.observe(element);
  signal.addEventListener("abort", () => {
    sizes.disconnect();
    editor.destroy();
  });
  return {
    mark,
    text: () => session.getValue(),
    show(text) {
      replacing = true;
      session.setValue(text);
      replacing = false;
    },
    goTo(line) {
      editor.gotoLine(line, Infinity);
      editor.focus();
    },
  };
}

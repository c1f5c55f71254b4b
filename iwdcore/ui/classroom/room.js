// The room's own page: it gives the student's view what Streamlit's frame would, a language and a theme.

import { h } from "../views/dom.js";
import * as store from "../views/store.js";
import showStudent from "./student.js";

const LANGUAGES = { en: "EN", zh: "中文" };
const { words, palette, style } = JSON.parse(document.getElementById("given").textContent);
const query = new URLSearchParams(location.search);
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
const [header, main, footer] = [h("header", { class: "row" }), h("main"), h("footer")];

/** An entry that the app's other pages keep. */
function setting(name) {
  try {
    return JSON.parse(store.serverWork()[name]);
  } catch {
    return null;
  }
}

function lecturersAddress(lang) {
  return `classroom?${new URLSearchParams({ lecturer: 1, lang, ...(query.get("present") === "1" && { present: 1 }) })}`;
}

function show(lang) {
  const theme = setting("theme");
  const root = document.documentElement;
  root.classList.toggle("dark", theme === "Dark" || (theme !== "Light" && systemIsDark.matches));
  root.lang = lang === "zh" ? "zh-CN" : "en";
  const name = words[lang]["app.classroom.name"];
  document.title = `${name} · IWD Lab`;
  history.replaceState(null, "", `?lang=${lang}`); // the room's code is used once, so that a reload stays where one is

  const choose = (chosen) => () => {
    store.write("lang", JSON.stringify(chosen));
    show(chosen);
  };
  const switches = Object.entries(LANGUAGES).map(([each, label]) =>
    h("button", { type: "button", "aria-pressed": String(each === lang), onclick: choose(each) }, label),
  );
  header.replaceChildren(h("h1", {}, h("a", { href: `./?lang=${lang}` }, "IWD Lab"), ` · ${name}`), ...switches);
  footer.replaceChildren(h("a", { href: lecturersAddress(lang) }, words[lang]["classroom.view.lecturer"]));
  const frame = { lang, present: false, words: words[lang], palette };
  const data = { code: (query.get("room") ?? "").slice(0, 20), style };
  showStudent({ parentElement: main, name: "iwd_student", data: [frame, data] });
  systemIsDark.onchange = () => show(lang);
}

store.open().then(() => {
  const wanted = String(query.get("lang") || setting("lang") || navigator.language).toLowerCase();
  const lang = wanted.startsWith("zh") ? "zh" : "en";
  if (setting("classroom.key") && !query.has("room")) return location.replace(lecturersAddress(lang));
  store.events.addEventListener("forgotten", () => location.reload());
  document.body.append(header, main, footer);
  show(lang);
});

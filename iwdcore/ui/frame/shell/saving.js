// The last thing that a run sends: what it has changed in the visitor's work, or that it lacks that work.
// The visitor's language and theme come along, since the document as a whole needs them.

import { answer, save } from "../state/session.js";
import { pageIsDrawn } from "./clicks.js";
import { useTheme } from "./theme.js";

export default function ({ data: [data] }) {
  if (data.asked) return answer(data);
  save(data);
  if (!data.isLast) return;
  // The language picks the screen reader's voice and the right Chinese glyphs.
  document.documentElement.lang = data.lang === "zh" ? "zh-CN" : "en";
  useTheme(data.theme);
  pageIsDrawn(data.ticket);
  document.documentElement.toggleAttribute("data-ready", true);
}

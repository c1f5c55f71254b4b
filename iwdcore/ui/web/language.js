// Tells the browser the page's language, which picks the screen reader's voice and the right Chinese glyphs.

export default function ({ data }) {
  document.documentElement.lang = data.frame.lang === "zh" ? "zh-CN" : "en";
}

// The words and controls that a page shows, apart from its top bar. A closed fold counts as its label.
() => {
  const CONTROLS =
    "a[href]:not([href^='glossary?'], [href^='#']), button, select, textarea, summary, input, [role=slider]";
  const counts = { words: 0, controls: 0, figures: 0, predictions: 0 };
  const visit = (node) => {
    if (node.nodeType === Node.TEXT_NODE) {
      counts.words += node.data.match(/\p{Script=Latin}{2,}|\p{Script=Han}{1,2}/gu)?.length ?? 0;
      return;
    }
    if (node.nodeType !== Node.ELEMENT_NODE) return;
    const isIcon = /Material Symbols/.test(getComputedStyle(node).fontFamily);
    if (isIcon || node.matches("style, .st-key-top_bar, .katex-mathml, .modebar")) return;
    if (getComputedStyle(node).display !== "contents" && !node.checkVisibility()) return;
    counts.controls += node.matches(CONTROLS);
    counts.figures += node.matches(".view:not(:has(.files, .field)), .js-plotly-plot, .result-table");
    counts.predictions += node.matches("[class*=st-key-predict-], .st-key-experiments-guess");
    if (!node.matches("select")) for (const child of (node.shadowRoot ?? node).childNodes) visit(child);
  };
  visit(document.querySelector("[data-testid=stMain]"));
  return counts;
};

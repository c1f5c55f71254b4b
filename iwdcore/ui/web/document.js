// What every page asks of the browser itself: its language, its history and the corner menu.

/** Streamlit adds an entry whenever the address changes. Keep one a page, so that Back leaves the page. */
function keepOneEntryPerPage() {
  const push = history.pushState.bind(history);
  let replaced = null;
  addEventListener("popstate", () => (replaced = null));
  history.pushState = (state, title, address) => {
    const next = new URL(address, location.href);
    if (next.pathname === location.pathname) {
      replaced = location.href;
      return history.replaceState(state, title, next);
    }
    // The next page's query can arrive before its path. The page that is left then gets its own back.
    if (replaced && next.search === location.search) history.replaceState(state, title, replaced);
    replaced = null;
    push(state, title, next);
  };
}

/** Streamlit pins its menu to the corner, where it would cover whatever scrolls past. */
function scrollMenuAway({ target }) {
  if (target.dataset?.testid !== "stMain") return;
  document.querySelector("[data-testid=stHeader]").style.translate = `0 ${-target.scrollTop}px`;
}

export default function ({ data }) {
  // The language picks the screen reader's voice and the right Chinese glyphs.
  document.documentElement.lang = data.frame.lang === "zh" ? "zh-CN" : "en";
  if (Object.hasOwn(history, "pushState")) return; // the rest is done once
  keepOneEntryPerPage();
  addEventListener("scroll", scrollMenuAway, { capture: true });
}

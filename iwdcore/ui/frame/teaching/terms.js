// A term's definition, shown beside its link. `_glossary.py` puts the name, the meaning and a label in the link's title.

import { clamp, h } from "../../views/dom.js";
import { openOverlay } from "../../views/overlay.js";

const TERM = 'a[href^="glossary?"][title]';
const MARGIN = 8;
const STYLE = `
  body div ${TERM} { color: inherit; text-decoration: underline dotted; text-underline-offset: 0.22em; cursor: help; }
  #term { position: fixed; z-index: 1000100; box-sizing: border-box; width: min(23rem, 100vw - ${2 * MARGIN}px); padding: 0.7rem 0.9rem;
    border: 1px solid rgb(128 140 152 / 55%); border-radius: 0.6rem; box-shadow: 0 4px 18px #0004; line-height: 1.45; outline: 0; }
  #term p { margin: 0.2rem 0 0.4rem; }
  #term a { color: inherit; display: inline-block; padding-block: 0.2rem; font-size: 0.875rem; }`;

function define(link) {
  document.getElementById("term")?.remove();
  const [name, meaning, all] = link.title.split("\n");
  const card = h(
    "div",
    { id: "term", role: "dialog", "aria-label": name, "aria-describedby": "meaning", tabindex: -1 },
    h("b", {}, name),
    h("p", { id: "meaning" }, meaning),
    h("a", { href: link.href, target: "_blank" }, all),
  );
  const { color, backgroundColor, fontFamily } = getComputedStyle(document.querySelector(":--app"));
  Object.assign(card.style, { color, backgroundColor, fontFamily });
  document.body.append(card);
  const life = new AbortController();
  const close = openOverlay(card, link, () => {
    life.abort();
    card.remove();
  });

  const { left, top, bottom } = link.getBoundingClientRect();
  const fitsBelow = bottom + card.offsetHeight + 2 * MARGIN <= innerHeight;
  card.style.left = `${clamp(left, MARGIN, innerWidth - card.offsetWidth - MARGIN)}px`;
  card.style.top = `${fitsBelow ? bottom + MARGIN : Math.max(top - card.offsetHeight - MARGIN, MARGIN)}px`;
  card.focus({ preventScroll: true });

  const whenMoved = () => Math.abs(link.getBoundingClientRect().top - top) > MARGIN && close();
  addEventListener("scroll", whenMoved, { capture: true, signal: life.signal });
  addEventListener("popstate", close, { signal: life.signal });
  card.addEventListener("keydown", ({ key, shiftKey, target }) => {
    if (key === "Tab" && (shiftKey || target !== card)) close(); // and Tab goes on from the term
  });
}

export function defineTermsInPlace() {
  document.head.append(h("style", {}, STYLE));
  const onClick = (event) => {
    const link = event.target.closest?.(TERM);
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    define(link);
  };
  addEventListener("click", onClick, { capture: true });
}

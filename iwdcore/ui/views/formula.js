// Formulas as MathML, which browsers typeset themselves.

import { h } from "./dom.js";

const TOKEN = /(\d+(?:\.\d+)?|[A-Za-zΔρωπ]+′?|\S)(?:_(\w+))?(?:\^(\w+))?/g;
const UPRIGHT = ["min", "max"];

function node(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/1998/Math/MathML", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

function atom(text) {
  if (/^\d/.test(text)) return node("mn", {}, text);
  if (UPRIGHT.includes(text)) return node("mi", { class: "upright" }, text);
  if (/^[A-Za-zΔρωπ]/.test(text)) return node("mi", {}, text);
  const tight = "()Σ".includes(text) ? { lspace: "0", rspace: text === "Σ" ? "0.15em" : "0" } : {};
  return node("mo", { stretchy: "false", ...tight }, text);
}

function symbols(text) {
  return [...text.matchAll(TOKEN)].map(([, base, below, above]) => {
    const lowered = below ? node("msub", {}, atom(base), atom(below)) : atom(base);
    return above ? node("msup", {}, lowered, atom(above)) : lowered;
  });
}

/** Parts are nodes, or text such as "b_v + c_v · soil^2(i, j)". */
export const row = (...parts) => node("mrow", {}, ...parts.flat().flatMap((part) => (typeof part === "string" ? symbols(part) : part)));
export const fraction = (above, below) => node("mfrac", {}, row(above), row(below));
export const squared = (base) => node("msup", {}, row(base), atom("2"));
/** Parts in the colour of a formula's term 1, 2 or 3, which the picture beside it uses too. */
export const term = (number, ...parts) => node("mrow", { class: `term-${number}` }, row(...parts));
/** Words of any language, which are not split into symbols. */
export const plain = (text) => node("mtext", {}, text);
export const formula = (...parts) => node("math", { displaystyle: "true" }, row(...parts));

export const decimal = (number, digits = 4) => number.toFixed(digits).replace(/^-(?=[0.]*$)/, "").replace("-", "−");

/** A number as a person types it, with a decimal comma or full-width digits too; NaN for anything else. */
export function typedNumber(text) {
  const cleaned = text.normalize("NFKC").trim().replace(/[,。]/, ".").replace("−", "-");
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(cleaned) ? Number(cleaned) : NaN;
}

/** A number of this run, set off from the constants, in brackets if it is negative. */
export function value(number, digits) {
  const text = decimal(number, digits);
  const shown = node("mn", { class: "value" }, text);
  return text.startsWith("−") ? row("(", shown, ")") : shown;
}

/**
 * One line: its label, the equation in symbols, then with its numbers, then the result as text.
 * A line that is `ahead` keeps its numbers back, and ends in `blank` if given; one that is `now` is marked.
 */
export function equation(label, general, numbers, result, when = "done", blank = null) {
  const answer = node("mn", { class: "result" }, when === "ahead" ? "?" : result);
  const working = when !== "ahead" && numbers && formula("=", ...numbers);
  return h(
    "div",
    { class: `equation ${when}`, "aria-current": when === "now" && "step" },
    h("span", { class: "label" }, label),
    h("div", { class: "terms" }, formula(...general), working, blank ? [formula("="), blank] : formula("=", answer)),
  );
}

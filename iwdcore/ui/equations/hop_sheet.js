// All of IWD on one sheet. `hop_print.css` takes the rest of the page off the paper.

import { h } from "../views/dom.js";
import { formula, fraction } from "../views/formula.js";
import { inSymbols, symbol } from "./equations_formulas.js";
import { withColours } from "./hop_parts.js";

export function sheet({ t }, { hop, epsilon }) {
  const word = (name, values) => t(`equations.sheet.${name}`, values);
  const line = (name, number, ...formulas) =>
    h(
      "div",
      { class: "line" },
      h("p", {}, withColours(word(name))),
      formulas.length > 0 && [
        h(
          "div",
          { class: "row formulas" },
          formulas.map((parts) => formula(...parts)),
        ),
        h("span", { class: "muted" }, number),
      ],
    );
  const loop = (name, ...lines) => h("section", { class: "loop" }, h("h3", {}, word(name)), lines);
  const weight = [symbol("weight"), "=", fraction("1", [`${epsilon} +`, symbol("soil"), "− low"])];
  const { k, rho, ...others } = hop.constants;
  const equal = (...names) => formula(names.map((name) => `${name} = ${others[name]}`).join(", "));
  const constants = [
    formula(`K = ${k}`),
    formula(`ρ = ${rho}`),
    equal("a_v", "b_v", "c_v"),
    equal("a_s", "b_s", "c_s"),
  ];

  const hops = loop(
    "hops",
    line("choose", "(8)", weight, inSymbols("chance")),
    line("speed", "(9)", inSymbols("speed")),
    line("take", "(10)", inSymbols("take")),
    line("erode", "(11)", inSymbols("erode")),
  );
  const walk = loop("walk", line("start", "(6)", inSymbols("start")), hops);
  const print = h("button", { type: "button", class: "primary", onclick: () => window.print() }, word("print"));
  return [
    h(
      "article",
      { class: "sheet" },
      h("h2", {}, word("title")),
      line("begin"),
      loop("generations", walk, line("evolve"), line("mutate")),
      line("end"),
    ),
    h(
      "aside",
      {},
      print,
      h("h3", {}, word("constants")),
      h("div", { class: "row formulas" }, constants),
      ["low", "symbols", "reading"].map((name) => h("p", {}, word(name))),
    ),
  ];
}

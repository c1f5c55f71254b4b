// Eqs. 6 and 8-11, each written once. Given symbols, one is the general formula; given numbers, it is the working.

import { fraction, squared, term, value } from "../views/formula.js";

// The colour of each quantity, in words, formulas and pictures.
export const TERMS = { velocity: 1, weight: 1, makespan: 2, soil: 2, chance: 3, taken: 3, new: 1, own: 2 };
const SYMBOLS = { velocity: "vel", weight: "weight", makespan: "C_max", soil: "soil", chance: "p", taken: "Δsoil" };
const DIGITS = { makespan: 0, weight: 2, total: 2 };

export const symbol = (name) => (name in TERMS ? term(TERMS[name], SYMBOLS[name]) : name);

// Each has what it gives, a sign, and its right side from a function that writes a quantity or a constant.
const FORMULAS = {
  start: ["velocity", "=", (x) => [fraction(x("K"), x("makespan"))]],
  weight: ["weight", "=", (x) => [fraction("1", [x("epsilon"), "+", x("soil")])]],
  chance: ["chance", "=", (x) => [fraction(x("weight"), x("total"))]],
  speed: [
    "velocity",
    "←",
    (x) => [x("velocity"), "+", fraction(x("a_v"), [x("b_v"), "+", x("c_v"), "·", squared(x("soil"))])],
  ],
  take: [
    "taken",
    "=",
    (x) => [fraction(x("a_s"), [x("b_s"), "+", x("c_s"), "·", squared(["(1 /", x("velocity"), ")"])])],
  ],
  erode: ["soil", "←", (x) => ["(1 −", x("ρ"), ") ·", x("soil"), "−", x("ρ"), "·", x("taken")]],
};

/** `written` has other ways to write some of the symbols. */
export function inSymbols(name, written = {}) {
  const [result, sign, side] = FORMULAS[name];
  return [symbol(result), sign, ...side((each) => written[each] ?? (each === "total" ? "Σ weight" : symbol(each)))];
}

/** The right side, from the run's constants and the quantities in `numbers`. */
export function inNumbers(name, constants, numbers) {
  const fixed = { ...constants, K: constants.k, ρ: constants.rho };
  return FORMULAS[name][2]((each) => {
    if (!(each in numbers)) return String(fixed[each]);
    const shown = value(numbers[each], DIGITS[each]);
    return each in TERMS ? term(TERMS[each], shown) : shown;
  });
}

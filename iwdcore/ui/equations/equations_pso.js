// One update of each particle of a PSO run that Python has traced, key by key.

import { h } from "../views/dom.js";
import { chip, table } from "./equations_parts.js";
import { decimal, equation, formula, term, value } from "../views/formula.js";

const SYMBOLS = { x: "x", v: "v", own: "pbest", swarm: "gbest", r1: "r_1", r2: "r_2", new_v: "v′", new_x: "x′" };

export function update({ t, palette, memory }, { particles, w, c1, c2, top, fastest }) {
  const word = (name, values) => t(`equations.pso.${name}`, values);
  const chosen = (memory.chosen ??= { particle: 0, place: 0 });
  const picker = (field, count, name) =>
    Array.from({ length: count }, (_, k) => h("button", { type: "button", onclick: () => show({ [field]: k }) }, word(name, { number: k + 1 })));
  const pickers = { particle: picker("particle", particles.length, "particle"), place: picker("place", particles[0].x.length, "key") };
  const [numbers, working] = [h("div", { class: "swarm" }), h("div", { class: "card work" })];

  function show(choice) {
    Object.assign(chosen, choice);
    for (const [field, buttons] of Object.entries(pickers)) buttons.forEach((button, k) => (button.ariaPressed = String(k === chosen[field])));
    const particle = particles[chosen.particle];
    const rows = Object.entries(SYMBOLS).map(([name, symbol]) => [formula(symbol), ...particle[name].map((each) => decimal(each, 3))]);
    const order = (name) => [word(name), ...particle[name].map((job) => chip(palette, job))];
    const head = ["", ...particle.x.map((_, place) => word("key", { number: place + 1 }))];
    numbers.replaceChildren(table(head, [order("order"), ...rows, order("new_order")], (_, place) => ({ class: place === chosen.place && "now" })));

    const at = (name) => particle[name][chosen.place];
    const n = (name) => value(at(name), 3);
    const pulls = [w * at("v"), c1 * at("r1") * (at("own") - at("x")), c2 * at("r2") * (at("swarm") - at("x"))];
    const limited = (free, result, low, high) =>
      Math.abs(free - result) > 1e-9 && h("p", { class: "limit" }, word("limited", { free: decimal(free, 3), low: decimal(low, 0), high }));
    const card = [
      equation(word("inertia"), [term(1, "ω · v")], [`${w} ·`, n("v")], decimal(pulls[0], 3)),
      equation(word("own"), [term(2, "c_1 · r_1 · (pbest − x)")], [`${c1} ·`, n("r1"), "· (", n("own"), "−", n("x"), ")"], decimal(pulls[1], 3)),
      equation(word("swarm"), [term(3, "c_2 · r_2 · (gbest − x)")], [`${c2} ·`, n("r2"), "· (", n("swarm"), "−", n("x"), ")"], decimal(pulls[2], 3)),
    ];
    const [velocity, position] = [pulls[0] + pulls[1] + pulls[2], at("x") + at("new_v")];
    const terms = pulls.flatMap((pull, index) => ["+", term(index + 1, value(pull, 3))]).slice(1);
    card.push(
      equation(word("velocity"), ["v′"], terms, decimal(velocity, 3), "now"),
      limited(velocity, at("new_v"), -fastest, fastest),
      equation(word("position"), ["x′ = x + v′"], [n("x"), "+", n("new_v")], decimal(position, 3), "now"),
      limited(position, at("new_x"), 0, top),
      h("p", {}, word("outcome", { before: particle.fit, after: particle.new_fit })),
      h("p", { class: "legend muted" }, t("equations.symbols.pso")),
    );
    working.replaceChildren(h("div", {}, card));
  }

  show({});
  return [h("div", { class: "row pickers" }, Object.values(pickers).map((buttons) => h("div", { class: "row" }, buttons))), numbers, working];
}

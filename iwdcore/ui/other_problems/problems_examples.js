// A delivery tour and a knapsack: the options of each choice, and a picture of one answer. Nothing here searches.
// An option's `example` is the answer that shows its point. Without one, the picture keeps its first answer.

import { h, svg } from "../views/dom.js";
import { jobColour } from "../views/gantt.js";

const [fits, works, fails] = ["fits", "works", "fails"].map((grade) => (example) => ({ grade, example }));
const total = (values) => values.reduce((sum, value) => sum + value, 0);

// In km. A tour is a string of stops, which begins and ends at the depot, A.
const STOPS = { A: [1, 4], B: [5, 1], C: [10, 1], D: [15, 4], E: [16, 8], F: [12, 9], G: [7, 9], H: [4, 5] };
const FIRST_TOUR = "ABFEDCGH";
const CLOSED = "BH";
const roadsOf = (tour) => [...tour].map((stop, place) => stop + tour[(place + 1) % tour.length]);
const has = (roads, [from, to]) => roads.includes(from + to) || roads.includes(to + from);
const lengthOf = ([from, to]) => Math.hypot(STOPS[from][0] - STOPS[to][0], STOPS[from][1] - STOPS[to][1]);

export const delivery = {
  questions: {
    answer: { roads: works(["ABGH", "CDEF"]), order: fits(), set: fails() },
    move: { shuffle: fails(["ACFHEBGD"]), swap: works(["ACFEDBGH"]), reverse: fits(["ABCDEFGH"]) },
    cost: { length: fits(), longest: fails(), stops: fails() },
    forbidden: { ignore: fails(["AHBCDEFG"]), reject: fits(), penalty: works(["AHBCDEFG"]) },
    soil: { position: works(), stop: fails(), path: fits() },
  },
  picture({ t, palette }, loops = [FIRST_TOUR]) {
    const [roads, before] = [loops.flatMap(roadsOf), roadsOf(FIRST_TOUR)];
    const road = ([from, to], kind) =>
      svg("path", { class: kind, d: `M${STOPS[from].map((km) => km * 20)}L${STOPS[to].map((km) => km * 20)}` });
    const stops = Object.entries(STOPS).map(([name, [x, y]], place) => [
      svg("circle", { cx: x * 20, cy: y * 20, r: 12, fill: jobColour(palette, place ? 4 : 2) }),
      svg("text", { x: x * 20, y: y * 20, fill: palette.ink }, name),
    ]);
    const fresh = roads.filter((each) => !has(before, each));
    const facts = [
      t("other_problems.delivery.view.length", { length: total(roads.map(lengthOf)).toFixed(1) }),
      fresh.length > 0 && t("other_problems.delivery.view.changed", { count: fresh.length }),
      has(roads, CLOSED) && t("other_problems.delivery.view.closed"),
    ];
    const lines = [
      roads.map((each) => road(each, fresh.includes(each) ? "road fresh" : "road")),
      road(CLOSED, "road closed"),
    ];
    const label = loops.map((loop) => [...loop, loop[0]].join(" → ")).join("; ");
    const map = svg("svg", { class: "map", viewBox: "0 0 340 200", role: "img", "aria-label": label }, lines, stops);
    return [map, h("p", { class: "number" }, facts.filter(Boolean).join(" "))];
  },
};

// As [kg, worth]. A bag is a string of the items in it.
const ITEMS = { A: [3, 9], B: [4, 10], C: [2, 5], D: [5, 4], E: [3, 8], F: [5, 3] };
const FIRST_BAG = "ABC";
const LIMIT = 10;

export const knapsack = {
  questions: {
    answer: { bits: fits(), order: works(), weight: fails() },
    move: { add: fails("ABCE"), exchange: fits("ABE"), reverse: fails("DEF") },
    cost: { packed: fails(""), room: fails("DF"), left: fits("ABE") },
    forbidden: { repair: fits("ABE"), ignore: fails("ABCDEF"), penalty: works("ABCE") },
    soil: { path: fails("CBA"), item: fits(), position: fails("BCA") },
  },
  picture({ t, palette }, bag = FIRST_BAG) {
    const names = Object.keys(ITEMS);
    const sum = (items, part) => total(items.map((name) => ITEMS[name][part]));
    const share = (kg) => `${(100 * kg) / sum(names, 0)}%`;
    const item = (name) => {
      const [kg, worth] = ITEMS[name];
      const look = `width: ${share(kg)}; background: ${jobColour(palette, names.indexOf(name))}; color: ${palette.ink}`;
      return h("span", { style: look }, h("b", {}, name), `${kg} kg`, h("b", {}, `★${worth}`));
    };
    const [weight, worth] = [0, 1].map((part) => sum([...bag], part));
    const facts = t("other_problems.knapsack.view.facts", { weight, limit: LIMIT, worth });
    return [
      h("h3", {}, t("other_problems.knapsack.view.bag")),
      h(
        "div",
        { class: "items" },
        h("i", { class: weight > LIMIT && "over", style: `width: ${share(LIMIT)}` }),
        [...bag].map(item),
      ),
      h("h3", {}, t("other_problems.knapsack.view.outside")),
      h("div", { class: "items" }, names.filter((name) => !bag.includes(name)).map(item)),
      h("p", { class: "number" }, weight > LIMIT ? `${facts} ${t("other_problems.knapsack.view.over")}` : facts),
    ];
  },
};

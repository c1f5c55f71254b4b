// The figures of the lesson Other problems, one to a step.

import { view } from "../views/view.js";
import { design } from "./problems_design.js";
import { delivery, knapsack } from "./problems_examples.js";
import { fair } from "./problems_fair.js";
import { goals } from "./problems_goals.js";
import { memories } from "./problems_memory.js";
import { race } from "./problems_race.js";
import { tour } from "./problems_tour.js";

const PARTS = {
  goals,
  tour,
  memory: memories,
  race,
  fair,
  delivery: (context) => design(context, "delivery", delivery),
  knapsack: (context) => design(context, "knapsack", knapsack),
};

export default view((root, data, context) => {
  root.dataset.part = data.part;
  root.style.setProperty("--critical", context.palette.critical);
  root.append(...PARTS[data.part](context, data));
});

// The figures of the flow-shop lesson.

import { bench } from "./shop_bench.js";
import { challenge } from "./shop_challenge.js";
import { orderChart } from "./shop_chart.js";
import { growth } from "./shop_growth.js";
import { sharedOrder } from "../views/shop_order.js";
import { standing } from "./shop_standing.js";
import { view } from "../views/view.js";

const MOST_INSTANCES = 30;
const PARTS = { order: orderChart, critical: orderChart, bench, growth, challenge, standing };

/** Moves `id` to the end of the memory, which keeps the orders of the last instances only. */
function keepRecent(memory, id) {
  const state = memory[id];
  delete memory[id];
  for (const old of Object.keys(memory).slice(0, 1 - MOST_INSTANCES)) delete memory[old];
  memory[id] = state;
}

export default view((root, data, context) => {
  context.memory.instances ??= {};
  const memory = data.part === "challenge" ? context.scratch : context.memory.instances; // the challenge stores itself
  keepRecent(memory, data.id);
  root.dataset.part = data.part;
  root.append(PARTS[data.part](context, data, sharedOrder({ ...context, memory }, data.id, data.instance.jobs.length)));
});

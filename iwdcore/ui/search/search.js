// The five figures of the Search lesson.

import { view } from "../views/view.js";
import { ideas } from "./search_ideas.js";
import { steps } from "./search_steps.js";
import { swarm } from "./search_swarm.js";
import { valleys } from "./search_valleys.js";
import { ways } from "./search_ways.js";

const PARTS = { steps, valleys, ways, swarm, ideas };

export default view((root, data, context) => {
  root.dataset.part = data.part;
  context.memory[data.part] ??= {};
  return PARTS[data.part](root, data, { ...context, memory: context.memory[data.part] });
});

// The figures on the path of the Equations lesson. They follow one hop of one run, which Python has traced.

import { view } from "../views/view.js";
import { choice, working } from "./hop_choice.js";
import { ideas } from "./hop_ideas.js";
import { start, tries } from "./hop_orders.js";
import { sheet } from "./hop_sheet.js";

const FIGURES = { start, hop: choice, speed: working, take: working, erode: working, keep: tries, ideas, sheet };

export default view((root, data, context) => {
  const word = (name, values) => context.t(`equations.hop.${name}`, values);
  root.dataset.step = data.step;
  root.append(...FIGURES[data.step]({ ...context, word, root }, data));
});

// The two figures off the path of the Equations lesson. They are one view, since they share a style sheet.

import { stepper } from "./equations_debugger.js";
import { update } from "./equations_pso.js";
import { view } from "../views/view.js";

const FIGURES = { debugger: stepper, pso: update };

export default view((root, data, context) => {
  root.classList.add(data.figure);
  root.append(...FIGURES[data.figure](context, data));
});

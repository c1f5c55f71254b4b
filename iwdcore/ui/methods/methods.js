// The stepper of the Methods page.

import { view } from "../views/view.js";
import { stepper } from "./methods_stepper.js";

export default view((root, data, context) => {
  root.append(stepper(context, data));
  // A choice that was clicked would keep the arrow keys to itself. One made by keyboard keeps its focus.
  if (document.activeElement?.matches("[role=radio]:not(:focus-visible)")) document.activeElement.blur();
});

// What the Lab shows before its first run: the schedule that there is to improve.

import { h } from "../views/dom.js";
import { gantt } from "../views/gantt.js";
import { countedKey, panel, standing } from "../views/panel.js";
import { view } from "../views/view.js";

export default view((root, { instance, objectiveName, value, reference }, context) => {
  const { t } = context;
  const chart = gantt(context, instance);
  root.append(
    panel(
      context,
      chart,
      h("h3", {}, t("lab.player.preview")),
      h("span", {}, objectiveName),
      h("strong", { class: "score" }, value),
      h("span", { class: "muted" }, standing(context, value, reference)),
      countedKey(context, instance),
      h("span", { class: "invite" }, t("lab.player.invite")),
    ),
  );
  chart.show(instance.jobs.map((_, job) => job));
});

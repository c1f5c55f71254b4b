// What the drops have carved, in a sentence.

import { decimal } from "../views/formula.js";

const RECENT = 30; // drops that show where the river runs now
const PATIENCE = 300; // drops after which more of them are no longer advised
const DEEP = 0.15; // a channel with less soil is painted dark blue

/** The finding and the advice where drops go one at a time. */
export function dropFinding(t, flow) {
  const route = flow.routes.at(-1);
  if (!route) return ["", t("river.view.finding.first")];
  const most = decimal(Math.max(...route.split(",").map((channel) => flow.soil(channel))), 2);
  return [t("river.view.finding.passed", { arrived: flow.arrived, most }), t("river.view.finding.follows")];
}

/**
 * Returns the finding and the advice that follows from it. `routes` has every route, shortest first, and `defaults` the
 * `rule` and `rho` under which the reward carves one river.
 */
export function finding(t, flow, { routes, defaults }, { reward, rule, rho }) {
  const say = (name, values) => t(`river.view.finding.${name}`, values);
  const { arrived, counts } = flow;
  if (arrived < RECENT && flow.released + flow.waiting >= RECENT) return ["", say("flowing")];
  if (!arrived) return ["", say(reward && !flow.released ? "anew" : "none")];
  if (arrived < RECENT) return [say("early", { arrived }), say("more")];

  const recent = flow.routes.filter(Boolean).slice(-RECENT);
  const uses = routes.map((route) => recent.filter((each) => each === String(route)).length);
  const most = Math.max(...uses);
  const deep = counts.filter((_, channel) => flow.soil(channel) < DEEP).length;
  const rank = uses.indexOf(most) + 1;
  const values = { arrived, deep, most, rank, recent: RECENT, channels: counts.length, routes: routes.length };
  const isSpread = most <= RECENT / 2;
  const found = say(isSpread ? "spread" : rank === 1 ? "shortest" : "river", values);
  const obstacle = rule !== defaults.rule ? "other_rule" : rho < defaults.rho && "low_rho";
  if (!reward) return [found, `${say(isSpread ? "alike" : "luck")} ${say(obstacle ? "restore_and_switch" : "switch")}`];
  if (!isSpread) return [found, say("rewarded")];
  return [found, obstacle ? `${say(obstacle)} ${say("restore")}` : say(arrived < PATIENCE ? "wait" : "new_soil")];
}

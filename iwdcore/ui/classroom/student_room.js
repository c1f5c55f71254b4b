// What a student sees in their seat.

import { h } from "../views/dom.js";
import { challengeCard } from "./student_challenge.js";
import { setCards } from "./student_sets.js";
import { voteCard } from "./student_vote.js";

/** These buttons appear where "Join" was, and must not take the second half of a double click on that. */
const once = (action) => (event) => event.detail < 2 && action();

/** Returns { elements, update(overview) }. `giveUp` rejects with a sentence. */
export function room(context, { ask, token, isNew, toDoor, giveUp }) {
  const { t } = context;
  const who = h("div", { class: "who" });
  const twin = h("p", { class: "notice" }, t("classroom.view.twin"));
  const waiting = h("p", { class: "card waiting" }, t("classroom.view.waiting"));
  const recovery = h("b", { class: "recovery" });
  const problem = h("p", { class: "problem", role: "alert" });
  const drafts = token.slice(0, 8); // names the drafts of this seat
  const [vote, sets, challenge] = [voteCard, setCards, challengeCard].map((card) => card(context, ask, drafts));

  function onGiveUp() {
    if (!confirm(t("classroom.view.give_up_what", { code: recovery.textContent }))) return;
    giveUp().catch((sentence) => {
      problem.textContent = sentence;
    });
  }

  const seat = h(
    "details",
    { class: "card seat", open: isNew },
    h("summary", {}, t("classroom.view.seat")),
    h(
      "div",
      { class: "stack" },
      h("p", {}, t("classroom.field.recovery"), " ", recovery),
      h("p", { class: "muted" }, t("classroom.view.keep_code")),
      h(
        "div",
        { class: "row" },
        h("button", { type: "button", onclick: once(toDoor) }, t("classroom.view.leave")),
        h("button", { type: "button", onclick: once(onGiveUp) }, t("classroom.view.give_up")),
      ),
      problem,
    ),
  );

  function update(overview) {
    const { name, number, nickname } = overview.me;
    const line = `${name} · ${number} · ${nickname}`;
    if (who.textContent !== overview.room + line) who.replaceChildren(h("h2", {}, overview.room), line);
    if (recovery.textContent !== overview.me.recovery) recovery.textContent = overview.me.recovery;
    twin.hidden = !overview.me.twin;
    waiting.hidden = Boolean(overview.vote || overview.challenge || overview.sets.length);
    vote.update(overview.vote);
    sets.update(overview.sets);
    challenge.update(overview.challenge);
  }

  return { elements: [who, twin, vote.element, seat, waiting, sets.element, challenge.element], update };
}

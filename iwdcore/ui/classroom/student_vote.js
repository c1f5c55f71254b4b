// The question that the lecturer has put to the room.

import { h } from "../views/dom.js";

const letter = (choice) => String.fromCharCode(65 + choice);

/** Returns { element, update(vote) }. */
export function voteCard({ t }, ask) {
  const body = h("div", { class: "stack" });
  const status = h("p", { role: "status" });
  const element = h("section", { class: "card stack vote", hidden: true }, body, status);
  let drawn = null;
  let buttons = [];

  function option(vote, words, choice) {
    const onclick = () =>
      ask("vote", { vote: vote.id, choice }).catch((sentence) => {
        status.textContent = sentence;
      });
    const tally = vote.tallies?.at(-1);
    const share =
      tally &&
      Math.round(
        (100 * tally[choice]) /
          Math.max(
            1,
            tally.reduce((a, b) => a + b),
          ),
      );
    const counted = tally && h("span", { class: "share number" }, `${tally[choice]} · ${share}%`);
    const look = { type: "button", class: "option", disabled: Boolean(tally), style: tally && `--share: ${share}%` };
    return h("button", { ...look, onclick }, h("b", {}, letter(choice)), h("span", {}, words), counted);
  }

  function update(vote) {
    element.hidden = !vote;
    if (!vote || JSON.stringify(vote) === JSON.stringify(drawn)) return;
    if (vote.id !== drawn?.id || vote.question !== drawn.question || vote.tallies || drawn.tallies) {
      buttons = vote.options.map((words, choice) => option(vote, words, choice));
      const title = t(vote.again ? "classroom.view.vote_again" : "classroom.view.vote");
      body.replaceChildren(h("h3", {}, title), h("p", { class: "question" }, vote.question), ...buttons);
      if (vote.id !== drawn?.id) element.scrollIntoView({ block: "nearest" });
    }
    drawn = vote;
    for (const [choice, button] of buttons.entries()) button.ariaPressed = choice === vote.choice;
    const counted = vote.choice === null ? "" : t("classroom.view.counted", { letter: letter(vote.choice) });
    status.textContent = vote.tallies ? t("classroom.view.vote_over") : counted;
  }

  return { element, update };
}

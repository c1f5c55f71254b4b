// A student in a room: joining, then whatever the lecturer has opened. It asks the server what is new every two seconds.

import { h } from "../views/dom.js";
import { recall, remember } from "../views/store.js";
import { view } from "../views/view.js";
import { challengeCard } from "./student_challenge.js";
import { setCards } from "./student_sets.js";
import { voteCard } from "./student_vote.js";

const POLL_MS = 2000;
const SEATS = "classroom.seats"; // { current, rooms: { code: token } }, so that an old room's code leads back to its seat
const FIELDS = { code: "off", name: "name", number: "off", nickname: "off" };

const plainCode = (code) =>
  code
    .normalize("NFKC")
    .toUpperCase()
    .replace(/[\s_-]/g, "");
const areSeats = ({ rooms }) => Object.values(rooms).every((token) => /^[\w-]+$/.test(token));

export default view((root, data, context) => {
  const { t, lang, signal, memory } = context;
  const seats = recall(SEATS, areSeats) ?? { current: null, rooms: {} };
  const stage = h("div", { class: "stack" });
  const offline = h("p", { class: "notice", role: "status", hidden: true });
  let update = null; // of the room on screen
  let asked = 0;
  let shown = 0;

  function sit(code) {
    // A tab that only shows the door stores nothing, or it would hide a seat taken in another tab.
    if (code !== null || seats.current !== null) remember(SEATS, Object.assign(seats, { current: code }));
    update = null;
  }

  /** Resolves to the action's result, or rejects with a sentence for the student. */
  async function ask(action, values) {
    const [turn, code] = [++asked, seats.current];
    const address = new URL(`_class/${action}`, performance.getEntriesByType("navigation")[0].name);
    const request = {
      method: "POST",
      headers: { "X-Seat": seats.rooms[code] ?? "" },
      body: JSON.stringify({ ...values, lang }),
    };
    let response;
    let reply;
    try {
      response = await fetch(address, { ...request, signal: AbortSignal.timeout(30_000) });
      reply = await response.json();
    } catch {
      Object.assign(offline, { hidden: false, textContent: t("classroom.view.offline") });
      throw t("classroom.view.not_sent");
    }
    offline.hidden = true;
    if (response.status === 401 && code === seats.current) {
      delete seats.rooms[code];
      sit(null);
      showJoin(reply.error);
    }
    if (response.status === 400 && action === "look")
      Object.assign(offline, { hidden: false, textContent: reply.error });
    if (!response.ok) throw reply.error;
    if (turn > shown && code !== null && code === seats.current) {
      shown = turn;
      update ??= showRoom();
      update(reply.overview);
    }
    return reply.result;
  }

  function showJoin(message = "") {
    const draft = memory.draft ?? { code: data.code };
    memory.draft = draft;
    const problem = h("p", { class: "problem", role: "alert" }, message);
    const field = ([name, autocomplete]) => {
      const oninput = ({ target }) => Object.assign(draft, { [name]: target.value });
      return h(
        "label",
        {},
        t(`classroom.field.${name}`),
        h("input", { type: "text", name, autocomplete, value: draft[name], oninput }),
      );
    };
    const button = h("button", { class: "primary" }, t("classroom.view.join"));

    async function onsubmit(event) {
      event.preventDefault();
      const code = plainCode(draft.code ?? "");
      button.disabled = true;
      try {
        if (draft.number || !Object.hasOwn(seats.rooms, code)) seats.rooms[code] = await ask("join", draft);
        memory.draft = null;
        sit(code);
        await ask("look");
      } catch (sentence) {
        problem.textContent = sentence;
      }
      button.disabled = false;
    }

    const back = (code) => () => {
      sit(code);
      look();
    };
    const earlier = Object.keys(seats.rooms).map((code) =>
      h("button", { type: "button", onclick: back(code) }, t("classroom.view.back", { code })),
    );
    stage.replaceChildren(
      h(
        "form",
        { class: "card stack join", onsubmit },
        h("h2", {}, t("classroom.view.join_title")),
        Object.entries(FIELDS).map(field),
        h("p", { class: "muted" }, t("classroom.view.privacy")),
        problem,
        h("div", { class: "row" }, button, earlier),
      ),
    );
  }

  function showRoom() {
    const who = h("div", { class: "who" });
    const twin = h("p", { class: "notice" }, t("classroom.view.twin"));
    const waiting = h("p", { class: "card waiting" }, t("classroom.view.waiting"));
    const leave = () => {
      sit(null);
      showJoin();
    };
    const seat = seats.rooms[seats.current].slice(0, 8); // names the drafts of this seat
    const [vote, sets, challenge] = [
      voteCard(context, ask),
      setCards(context, ask, seat),
      challengeCard(context, ask, seat, data.found),
    ];
    const head = h(
      "div",
      { class: "row" },
      who,
      h("button", { type: "button", onclick: leave }, t("classroom.view.leave")),
    );
    stage.replaceChildren(head, twin, waiting, vote.element, sets.element, challenge.element);
    return (overview) => {
      const { name, number, nickname } = overview.me;
      const line = `${overview.room}${name} · ${number} · ${nickname}`;
      if (who.textContent !== line)
        who.replaceChildren(h("h2", {}, overview.room), `${name} · ${number} · ${nickname}`);
      twin.hidden = !overview.me.twin;
      waiting.hidden = Boolean(overview.vote || overview.challenge || overview.sets.length);
      vote.update(overview.vote);
      sets.update(overview.sets);
      challenge.update(overview.challenge);
    };
  }

  const look = () => seats.current !== null && ask("look").catch(() => {});

  async function poll() {
    if (signal.aborted) return;
    if (!document.hidden) await look();
    setTimeout(poll, POLL_MS);
  }

  // A link to a room leads there, once: to the student's seat if they have one, or else to its door.
  const linked = plainCode(data.code);
  if (linked && memory.linked !== linked) sit(Object.hasOwn(seats.rooms, linked) ? linked : null);
  memory.linked = linked;
  root.append(h("style", {}, data.style), offline, stage);
  if (seats.current === null) showJoin();
  poll();
});

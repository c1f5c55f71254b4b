// A student and the server: finding their seat, then asking every two seconds what is new.

import { h } from "../views/dom.js";
import { view } from "../views/view.js";
import { door } from "./student_door.js";
import { room } from "./student_room.js";
import { forgetSeat, noteSeat, plainCode, seatToOpen, storedTokens, tokenToOffer } from "./student_seats.js";

const POLL_MS = 2000;
// It outlives a change of language. It is not stored, since the next person at this computer must not see the draft.
const visit = { linked: null, seat: undefined, draft: {} }; // the seat is null at the door

export default view((root, data, context) => {
  const { t, lang, signal } = context;
  const stage = h("div", { class: "stack" });
  const trouble = h("p", { class: "notice", role: "status" });
  let shown = null; // the room on screen, with the overview that it shows and the `seen` that names it
  let held = null;
  let isNew = false;
  let isAtDoor = false;
  let asked = 0;

  /** Resolves to the reply and its status, or rejects with a sentence for the student. */
  async function post(action, values, token = "") {
    const address = new URL(`_class/${action}`, performance.getEntriesByType("navigation")[0].name);
    const request = { method: "POST", headers: { "X-Seat": token }, body: JSON.stringify({ ...values, lang }) };
    try {
      const response = await fetch(address, { ...request, signal: AbortSignal.timeout(30_000) });
      const reply = { ...(await response.json()), status: response.status };
      const isPoll = action === "look" || action === "seats";
      if (isPoll || response.ok) trouble.textContent = reply.status === 400 ? reply.error : "";
      return reply;
    } catch {
      trouble.textContent = t("classroom.view.offline");
      throw t("classroom.view.not_sent");
    }
  }

  function resultOf(reply) {
    if (reply.status !== 200) throw reply.error;
    return reply.result;
  }

  /** An action in the student's seat. Its reply brings the room up to date. */
  async function ask(action, values) {
    const [turn, seat, { seen, overview }] = [++asked, visit.seat, shown ?? {}];
    const reply = await post(action, { ...values, seen }, seat?.token);
    if (seat && seat === visit.seat && !signal.aborted && turn > (shown?.turn ?? 0)) {
      if (reply.status === 401 && !isAtDoor) showDoor(reply.error);
      if (reply.overview) showRoom(seat, { ...overview, ...reply.overview }, reply.seen, turn);
      if (reply.overview || action === "look") shown?.update(shown.overview); // a card that failed to load tries again
    }
    return resultOf(reply);
  }

  async function findSeats() {
    held = resultOf(await post("seats", { held: await storedTokens() }));
  }

  function showRoom(seat, overview, seen, turn) {
    if (!shown) {
      shown = room(context, { ask, token: seat.token, isNew, toDoor, giveUp });
      stage.replaceChildren(...shown.elements);
      isAtDoor = false;
    }
    Object.assign(shown, { overview, seen, turn });
  }

  function showDoor(message = "") {
    [shown, isAtDoor] = [null, true];
    const others = held.filter(({ token }) => token !== visit.seat?.token);
    stage.replaceChildren(door(context, { draft: visit.draft, held: others, message, enter, sit }));
  }

  async function toDoor() {
    await findSeats().catch(() => {});
    visit.seat = null;
    showDoor();
  }

  async function giveUp() {
    const { seat } = visit;
    const reply = await post("leave", { held: await storedTokens() }, seat.token);
    if (reply.status !== 401) resultOf(reply); // 401: it was given up already, and the reply was lost
    forgetSeat(seat);
    held = held.filter(({ token }) => token !== seat.token);
    await toDoor();
  }

  function sit(seat) {
    [visit.seat, visit.draft, shown, isAtDoor] = [seat, { code: visit.draft.code }, null, false];
    noteSeat(seat);
    return ask("look").catch(() => {});
  }

  async function enter(action, values) {
    await findSeats(); // another tab may have joined
    const isCodeAlone = action === "join" && !values.number && values.code;
    const known = isCodeAlone && held.findLast(({ code }) => code === plainCode(values.code));
    if (known) return sit(known);
    const token = resultOf(await post(action, { ...values, token: tokenToOffer(), held: await storedTokens() }));
    held = resultOf(await post("seats", { held: [token, ...(await storedTokens())] }));
    const seat = held.find((each) => each.token === token);
    isNew = action === "join";
    if (seat) await sit(seat);
  }

  async function begin() {
    await findSeats();
    if (signal.aborted) return;
    const seat = visit.seat === undefined ? seatToOpen(held, visit.draft.code) : visit.seat;
    if (seat) return sit(seat);
    showDoor();
  }

  async function poll() {
    if (signal.aborted) return;
    if (!held) await begin().catch(() => {});
    else if (visit.seat && !document.hidden) await ask("look").catch(() => {});
    setTimeout(poll, POLL_MS);
  }

  // A link to a room leads there, once: to the student's seat if they have one, or else to its door.
  const linked = plainCode(data.code);
  if (linked && visit.linked !== linked) Object.assign(visit, { linked, seat: undefined, draft: { code: linked } });
  root.classList.toggle("dark", context.theme.dark);
  root.append(h("style", {}, data.style), trouble, stage);
  poll();
});

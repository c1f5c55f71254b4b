// The seats that this browser holds. Each is a token, kept both in the store and in a cookie that the server sets.
// Only the student gives one up: a seat that the server does not know just now may come back.

import { recall, recallEverywhere, remember } from "../views/store.js";

const SEATS = "classroom.seats"; // { current: code, rooms: { code: token }, offered: token }
const MOST_TOKENS = 60; // in one request
const isToken = (token) => /^[\w-]+$/.test(token);
const areSeats = ({ rooms, offered }) => Object.values(rooms).every(isToken) && (!offered || isToken(offered));
const stored = () => recall(SEATS, areSeats) ?? { current: null, rooms: {} };

export const plainCode = (code) =>
  code
    .normalize("NFKC")
    .toUpperCase()
    .replace(/[\s_-]/g, "");

/** Those of every tab, since each has a copy of the store. */
export async function storedTokens() {
  const copies = [stored(), ...(await recallEverywhere(SEATS, areSeats)).map(({ value }) => value)];
  const tokens = copies.flatMap(({ rooms, offered }) => [offered, ...Object.values(rooms).reverse()]);
  return [...new Set(tokens.filter(Boolean))].slice(0, MOST_TOKENS);
}

/** A token to join with. It is stored before it is sent, so a reply that gets lost loses no seat. */
export function tokenToOffer() {
  const draw = () =>
    Array.from(crypto.getRandomValues(new Uint8Array(24)), (byte) => (byte + 256).toString(16).slice(1));
  const offered = stored().offered ?? draw().join("");
  remember(SEATS, { ...stored(), offered });
  return offered;
}

export function noteSeat({ code, token }) {
  const { rooms, offered } = stored();
  remember(SEATS, { current: code, rooms: { ...rooms, [code]: token }, ...(offered !== token && { offered }) });
}

export function forgetSeat({ code }) {
  const seats = stored();
  delete seats.rooms[code];
  remember(SEATS, { ...seats, current: null });
}

/** Of the `held` seats, the one in the room `code`; or without a code, the one used last. */
export function seatToOpen(held, code) {
  const { current, rooms, offered } = stored();
  const fitting = held.filter((seat) => !code || seat.code === code);
  const withToken = (token) => fitting.find((seat) => seat.token === token);
  const last = code || current;
  // A seat that has gone is opened too, so that the student is told, and is back in it if it returns.
  const gone = Object.hasOwn(rooms, last) && { code: last, token: rooms[last] };
  return withToken(offered) ?? withToken(rooms[last]) ?? fitting.at(-1) ?? gone;
}

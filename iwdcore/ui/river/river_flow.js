// Plays the drops that Python has worked out. Every velocity, load, soil and chance here is read from its supply.

import { POINTS } from "./river_course.js";

const PACE = 0.34; // of the landscape's length in a second, at velocity 1
const MIDDLE = POINTS / 2;

export class Flow {
  /** `gap` is the time between two drops, in seconds. */
  constructor(map, supply, gap) {
    Object.assign(this, { map, gap });
    const legs = { 0: 0 }; // how many channels lie between the source and each junction
    for (const { start, end } of map.channels) legs[end] = legs[start] + 1;
    this.legs = map.channels.map(({ start }) => legs[start]);
    this.restart(supply.soil);
    this.take(supply);
  }

  restart(soil) {
    Object.assign(this, { drops: [], waiting: 0, released: 0, arrived: 0, pause: 0, routes: [] });
    this.counts = soil.map(() => 0);
    this.reshape(soil);
  }

  /** Set the soil by hand. Drops already on their way change it no more, and no drop leaves until the next `take`. */
  reshape(soil) {
    this.supply = null;
    this.settled = [...soil]; // as it will be when every released drop has arrived
    this.bed = soil.map((value) => new Array(POINTS).fill(value)); // as far as the drops have come
    this.carvedBy = soil.map(() => new Array(POINTS).fill(this.released));
  }

  take(supply) {
    if (!this.supply) this.chances = { ...supply.chances };
    this.supply = supply;
  }

  get inStock() {
    return this.supply ? this.supply.first + this.supply.routes.length - this.released : 0;
  }

  /** Drops that wait for a supply from the server do not move. */
  get isMoving() {
    return this.drops.length > 0 || (this.waiting > 0 && this.inStock > 0);
  }

  soil(channel) {
    return this.bed[channel][MIDDLE];
  }

  /** Move on by `seconds`; with Infinity, every drop reaches the sea at once. `lengths` are the channels'. */
  advance(seconds, lengths) {
    for (this.pause -= seconds; this.pause <= 0 && this.waiting && this.inStock; this.pause += this.gap) this.#release();
    this.pause = Math.max(this.pause, 0);
    this.drops = this.drops.filter((drop) => this.#carry(drop, seconds, lengths));
  }

  #release() {
    const route = this.supply.routes[this.released - this.supply.first];
    const moves = route.map(([channel, velocity, load, soil, chances]) => ({ channel, velocity, load, soil, chances }));
    for (const { channel, soil } of moves) this.settled[channel] = soil;
    const after = this.supply.beds?.[this.released - this.supply.first];
    if (after) this.settled = [...after[0]];
    this.drops.push({ moves, after, number: this.released++, leg: 0, along: 0, point: 0, velocity: this.map.velocity, load: 0 });
    this.waiting--;
  }

  /** Whether the drop is still on its way. Along a channel, its velocity and load grow to their new values. */
  #carry(drop, seconds, lengths) {
    while (drop.leg < drop.moves.length) {
      const move = drop.moves[drop.leg];
      const before = drop.moves[drop.leg - 1] ?? { velocity: this.map.velocity, load: 0 };
      const speed = (PACE * drop.velocity) / lengths[move.channel];
      const needed = (1 - drop.along) / speed;
      drop.along = needed <= seconds ? 1 : drop.along + speed * seconds;
      for (const name of ["velocity", "load"]) drop[name] = before[name] + (move[name] - before[name]) * drop.along;
      for (; drop.point <= drop.along * (POINTS - 1); drop.point++) this.#carve(drop, move);
      if (needed > seconds) return true;
      seconds -= needed;
      Object.assign(drop, { leg: drop.leg + 1, along: 0, point: 0 });
    }
    this.routes[drop.number] = drop.moves.map(({ channel }) => channel).join();
    this.arrived++;
    return false;
  }

  /** Where a drop changes every channel, the change moves down the whole river abreast of it. */
  #carve(drop, { channel, soil, chances }) {
    if (drop.point === MIDDLE) this.counts[channel]++;
    if (!drop.after) return this.#set(drop, channel, soil, chances);
    const [soils, forks] = drop.after;
    this.legs.forEach((leg, each) => {
      const abreast = leg === drop.leg || (leg > drop.leg && drop.leg === drop.moves.length - 1);
      if (abreast) this.#set(drop, each, soils[each], forks[this.map.channels[each].start]);
    });
  }

  #set({ number, point }, channel, soil, chances) {
    if (number < this.carvedBy[channel][point]) return; // a later drop has overtaken this one
    this.carvedBy[channel][point] = number;
    this.bed[channel][point] = soil;
    if (point === MIDDLE) this.chances[this.map.channels[channel].start] = chances;
  }
}

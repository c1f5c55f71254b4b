// CPython's stream of random numbers, for the worker. Brython's own `random` takes longer to import than Brython does
// to start, is slow, and gives other numbers for a seed above 32 bits. `_random_in_browser.py` has the methods.

/** The Mersenne Twister MT19937, seeded from a whole number's 32-bit words as CPython does, or else by chance. */
globalThis.twister = (seed = "") => {
  const [SIZE, SHIFT] = [624, 397];
  const state = new Uint32Array(SIZE);
  let used = SIZE;

  function reseed(digits) {
    const key = [];
    const whole = BigInt(String(digits) || Math.floor(Math.random() * 2 ** 53));
    for (let rest = whole; rest || !key.length; rest >>= 32n) key.push(Number(rest & 0xffffffffn));
    const spread = (at, factor) => Math.imul(state[at - 1] ^ (state[at - 1] >>> 30), factor);
    state[0] = 19650218;
    for (let at = 1; at < SIZE; at++) state[at] = spread(at, 1812433253) + at;
    let at = 1;
    function stir(factor, addend) {
      state[at] = (state[at] ^ spread(at, factor)) + addend;
      if (++at === SIZE) [state[0], at] = [state[SIZE - 1], 1];
    }
    for (let i = 0; i < Math.max(SIZE, key.length); i++) stir(1664525, key[i % key.length] + (i % key.length));
    for (let i = 1; i < SIZE; i++) stir(1566083941, -at);
    state[0] = 0x80000000;
    used = SIZE;
    return 0;
  }

  function word() {
    if (used === SIZE) {
      for (let at = 0; at < SIZE; at++) {
        const joined = (state[at] & 0x80000000) | (state[(at + 1) % SIZE] & 0x7fffffff);
        state[at] = state[(at + SHIFT) % SIZE] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0);
      }
      used = 0;
    }
    let bits = state[used++];
    bits ^= bits >>> 11;
    bits ^= (bits << 7) & 0x9d2c5680;
    bits ^= (bits << 15) & 0xefc60000;
    return (bits ^ (bits >>> 18)) >>> 0;
  }

  const uniform = () => ((word() >>> 5) * 2 ** 26 + (word() >>> 6)) / 2 ** 53;

  /** A whole number below `limit`; -1, with nothing drawn, unless that is a plain positive one of 32 bits. */
  function below(limit) {
    if (typeof limit !== "number" || limit < 1 || limit >= 2 ** 32) return -1;
    for (;;) {
      const drawn = word() >>> Math.clz32(limit);
      if (drawn < limit) return drawn;
    }
  }

  const { builtins, fast_float: asFloat, $list: asList } = globalThis.__BRYTHON__;

  function shuffle(items) {
    if (items?.ob_type !== builtins.list) return false;
    for (let last = items.length - 1; last > 0; last--) {
      const other = below(last + 1);
      [items[last], items[other]] = [items[other], items[last]];
    }
    return true;
  }

  /** A place in `weights`, by roulette; -1, with nothing drawn, unless they are plain numbers with a positive sum. */
  function weighted(weights) {
    if (!Array.isArray(weights)) return -1;
    let total = 0;
    const edges = [];
    for (const each of weights) {
      total += typeof each === "number" ? each : each?.ob_type === builtins.float ? each.value : NaN;
      edges.push(total);
    }
    if (!(total > 0 && total < Infinity)) return -1;
    const target = uniform() * total;
    const place = edges.findIndex((edge) => target < edge);
    return place < 0 ? edges.length - 1 : place;
  }

  function restore(saved) {
    state.set(saved.slice(0, SIZE));
    used = saved[SIZE];
    return 0;
  }

  reseed(seed);
  const save = () => asList([...state, used]);
  return asList([reseed, word, () => asFloat(uniform()), save, restore, below, shuffle, weighted]);
};

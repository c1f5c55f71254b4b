// What Brython needs before it loads in the sandbox.

// It cannot work out its own address in an opaque origin, and needs none.
globalThis.__BRYTHON__ = { brython_path: "file:///" };

// Its own stand-in, for browsers that lack this method, fails on every call.
Set.prototype.difference ??= function (other) {
  return new Set([...this].filter((item) => !other.has(item)));
};

// It logs its own workings when some imports fail.
console.log = () => {};

// For the mends in `_mends.py`.
Object.assign(globalThis, {
  isDigits: (key) => typeof key === "string" && key[0] <= "9" && /^\d+$/.test(key),

  /** Each browser has its own words for it. */
  isTooDeep: (error) => error instanceof Error && /call stack size|too much recursion/.test(error.message),

  /** As `toFixed`, which rounds a tie away from zero, but with a tie going to the even digit. */
  fixed(value, digits) {
    if (Math.abs(value) >= 1e21 && Number.isFinite(value)) return BigInt(value) + (0).toFixed(digits).slice(1);
    const exact = value.toFixed(100);
    const end = exact.indexOf(".") + 1 + digits;
    const cut = exact.slice(0, digits ? end : end - 1);
    return /^50*$/.test(exact.slice(end)) && cut.at(-1) % 2 === 0 ? cut : value.toFixed(digits);
  },

  /** Python's `round` for a BigInt. */
  roundWhole(value, digits) {
    const unit = 10n ** BigInt(Math.max(-digits, 0));
    const rest = ((value % unit) + unit) % unit;
    const below = value - rest;
    return 2n * rest > unit || (2n * rest === unit && (below / unit) % 2n) ? below + unit : below;
  },
});

// A fault from the sandbox, in words that a beginner can act on. The code may have made it up, so it is only ever text.

const KINDS = "syntax exception import order signature no_search no_evaluation only_parts no_python".split(" ");
/** A message that matches has the hint of this name. */
const CAUSES = {
  wide: /U\+(FF|30|201)/,
  quote: /^unterminated/,
  bracket: /was never closed|^unmatched|^closing parenthesis/,
  none: /None/,
  problem: /^'Problem' object/,
  dice: /^'Random' object/,
};
const FLAWS = {
  not_list: ([value]) => ({ value }),
  length: ([found, expected]) => ({ found, expected }),
  range: ([value, last]) => ({ value, first: 0, last }),
  repeated: ([value, absent]) => ({ value, absent }),
};

/** Returns { line, what, hint }. `line` is 0 where there is none to point to. */
export function explain({ t, words }, fault) {
  const kind = KINDS.includes(fault.kind) ? fault.kind : "crash";
  const [name = "", ...details] = Array.isArray(fault.details) ? fault.details.slice(0, 3).map(short) : [];
  const line = Number.isInteger(fault.line) && fault.line > 0 ? fault.line : 0;
  const message = details[0] ?? "";
  const topics = [Object.keys(CAUSES).find((cause) => CAUSES[cause].test(message)), name, kind];
  let what = t(`your_algorithm.fault.${kind === "order" ? "crash" : kind}`, { name, message });
  if (kind === "order" && Object.hasOwn(FLAWS, name)) what = t(`errors.order.${name}`, FLAWS[name](details));
  if (kind === "order" && name === "part") what = t("your_algorithm.fault.part", { value: message, last: details[1] });
  if (kind === "order" && name === "length" && Number(message) < Number(details[1])) topics.unshift("short");
  const topic = topics.find((each) => Object.hasOwn(words, `your_algorithm.hint.${each}`));
  return { line, what, hint: topic ? t(`your_algorithm.hint.${topic}`) : "" };
}

function short(detail) {
  return typeof detail === "string" ? detail.slice(0, 300) : "";
}

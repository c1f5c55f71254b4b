// How n! grows, and how long a computer would need for that many orders.

import { h } from "../views/dom.js";
import { countText } from "./shop_words.js";

const [FIRST_JOBS, MOST_JOBS] = [5, 50];
const YEAR = 365.25 * 86400;
const UNITS = { year: YEAR, day: 86400, hour: 3600, minute: 60, second: 1, millisecond: 0.001 };
const AGE_OF_UNIVERSE = 13.8e9 * YEAR;

function duration({ t, lang }, seconds) {
  const [unit, length] = Object.entries(UNITS).find(([, length]) => seconds >= length) ?? [];
  if (!unit) return t("flow_shop.view.growth.instant");
  const style = { style: "unit", unit, unitDisplay: "long", maximumSignificantDigits: 2 };
  return (seconds / length).toLocaleString(lang, style);
}

export function growth(context, { rate, waits }, { state }) {
  const { t } = context;
  const value = (state.jobs ??= FIRST_JOBS);
  const slider = h("input", { type: "range", min: 1, max: MOST_JOBS, value, disabled: waits, oninput: () => draw() });
  const product = h("div", { class: "formula-line" });
  const orders = h("div", { class: "huge number", "data-readout": "orders" });
  const time = h("div", { class: "huge number", "data-readout": "duration" });
  const remark = h("div");
  const breakable = (text) => text.split(/(?<=,)/).flatMap((group) => [group, h("wbr")]);

  function draw() {
    const n = (state.jobs = slider.valueAsNumber);
    const factors = Array.from({ length: n }, (_, used) => n - used);
    const count = factors.reduce((total, factor) => total * BigInt(factor), 1n);
    const seconds = Number(count) / rate;
    product.textContent = `${n}! = ${(n > 7 ? [...factors.slice(0, 3), "…", 2, 1] : factors).join(" × ")} =`;
    orders.replaceChildren(...breakable(countText(count)));
    time.replaceChildren(...breakable(duration(context, seconds)));
    const universe = seconds > AGE_OF_UNIVERSE ? t("flow_shop.view.growth.universe") : "";
    remark.textContent = waits ? t("flow_shop.view.growth.waits") : universe;
  }

  draw();
  return h(
    "div",
    { class: "card stack growth" },
    h("h3", {}, t("flow_shop.view.growth.title")),
    h("div", { class: "muted" }, t("flow_shop.view.growth.why")),
    h("label", { class: "row" }, t("flow_shop.view.growth.jobs"), slider),
    product,
    orders,
    h("div", { class: "muted" }, t("flow_shop.view.growth.time")),
    time,
    remark,
  );
}

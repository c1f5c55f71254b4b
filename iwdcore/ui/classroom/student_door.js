// The way into a room: joining, a recovery code, or a seat that this browser holds.

import { h } from "../views/dom.js";

const JOIN_FIELDS = { code: "off", name: "name", number: "off", nickname: "off" };

/** `draft` holds what is typed. `enter(action, values)` rejects with a sentence, and `sit(seat)` takes one of `held`. */
export function door({ t }, { draft, held, message, enter, sit }) {
  function form(action, fields, about) {
    const problem = h("p", { class: "problem", role: "alert" });
    const button = h("button", { class: "primary" }, t(`classroom.view.${action}`));
    const field = ([name, autocomplete]) => {
      const oninput = ({ target }) => Object.assign(draft, { [name]: target.value });
      const input = h("input", { type: "text", name, autocomplete, spellcheck: "false", value: draft[name], oninput });
      return h("label", {}, t(`classroom.field.${name}`), input);
    };

    async function onsubmit(event) {
      event.preventDefault();
      if (button.disabled) return;
      button.disabled = true;
      try {
        await enter(action, draft);
      } catch (sentence) {
        problem.textContent = sentence;
      }
      button.disabled = false;
    }

    const parts = [Object.entries(fields).map(field), h("p", { class: "muted" }, t(about)), problem];
    return h("form", { class: "stack", onsubmit, "data-unstored": true }, parts, h("div", {}, button));
  }

  const back = (seat) => h("button", { type: "button", onclick: () => sit(seat) }, t("classroom.view.back", seat));
  const eachOnce = new Map(held.map((seat) => [seat.id, seat]));
  return h(
    "div",
    { class: "stack join" },
    h("p", { class: "notice", role: "status" }, message),
    [...eachOnce.values()].map(back),
    h(
      "section",
      { class: "card stack" },
      h("h2", {}, t("classroom.view.join_title")),
      form("join", JOIN_FIELDS, "classroom.view.privacy"),
    ),
    h(
      "details",
      { class: "card" },
      h("summary", {}, t("classroom.view.recover_title")),
      form("recover", { recovery: "off" }, "classroom.view.recover_how"),
    ),
  );
}

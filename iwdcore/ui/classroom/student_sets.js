// A student's marked sets. Each part of a question is handed in and marked by itself.

import { h } from "../views/dom.js";
import { recall, remember } from "../views/store.js";

/** A question as the server wrote it from the app's own texts; nothing that anybody typed is in it. */
const written = (html) => Object.assign(h("div"), { innerHTML: html });

const areDrafts = (drafts) => Object.values(drafts).every((typed) => typeof typed === "string");

function setCard({ t, lang }, ask, seat, id, startsOpen) {
  const name = `classroom.drafts.${seat}.${id}`;
  const drafts = recall(name, areDrafts) ?? {};
  const [summary, body] = [h("summary"), h("div", { class: "stack" })];
  const element = h("details", { class: "card set", open: startsOpen, ontoggle: load }, summary, body);
  let closed = null;
  let numbers = null; // names the questions on screen, which change if the set is opened again
  let announced = null; // the set's state when the overview last gave it

  function partForm(topic, place, part) {
    const answering = numbers;
    const key = `${topic}.${place}${numbers.endsWith(".0") ? "" : `.${numbers}`}`;
    const isOver = closed || part.right || part.triesLeft === 0;
    const typed = isOver ? part.typed : (drafts[key] ?? part.typed);
    const unsent = closed && !part.right && drafts[key]?.trim();
    const radio = ([value, words]) =>
      h(
        "label",
        { class: "choice" },
        h("input", { type: "radio", name: "typed", value, checked: value === typed }),
        words,
      );
    const input = part.options
      ? h("fieldset", { disabled: isOver }, h("legend", {}, part.label), Object.entries(part.options).map(radio))
      : h(
          "label",
          {},
          part.label,
          h("input", { type: "text", name: "typed", autocomplete: "off", value: typed, readonly: isOver }),
        );
    const remark = h("p", { role: "status", tabindex: -1, class: part.remark && (part.right ? "right" : "problem") });
    remark.textContent = part.remark ? `${part.right ? "✓" : "✗"} ${part.remark}` : "";
    const button = h("button", { class: "primary" }, t("classroom.view.hand_in"));
    const tries = h("span", { class: "muted" }, t("classroom.view.tries", { count: part.triesLeft }));
    const entered = () => new FormData(form).get("typed") ?? "";

    async function onsubmit(event) {
      event.preventDefault();
      if (isOver || button.disabled) return;
      button.disabled = true;
      try {
        const sent = entered();
        const { questions } = await ask("answer", { set: id, numbers: answering, topic, part: place, typed: sent });
        if (drafts[key] === sent) delete drafts[key];
        remember(name, drafts);
        const marked = partForm(topic, place, questions.find((each) => each.topic === topic).parts[place]);
        form.replaceWith(marked);
        marked.querySelector("[role=status]").focus();
      } catch (sentence) {
        Object.assign(remark, { className: "problem", textContent: sentence });
      }
      button.disabled = false;
    }

    const oninput = () => remember(name, Object.assign(drafts, { [key]: entered() }));
    const form = h(
      "form",
      { class: "part", onsubmit, oninput },
      h("div", { class: "row" }, input, !isOver && button, !closed && !part.right && tries),
      remark,
      unsent && unsent !== part.typed ? h("p", {}, t("classroom.view.unsent", { typed: unsent })) : null,
      part.answer !== null && h("p", {}, h("b", {}, t("classroom.view.answer", { answer: part.answer }))),
    );
    return form;
  }

  const card = ({ topic, title, points, given, parts, solution }, place) =>
    h(
      "section",
      { class: "task", "data-topic": topic },
      h(
        "div",
        {},
        h("h3", {}, `${place + 1}. ${title} `, h("span", { class: "muted" }, t("classroom.view.points", { points }))),
        written(given),
      ),
      h(
        "div",
        { class: "stack" },
        parts.map((part, number) => partForm(topic, number, part)),
      ),
      solution && h("details", {}, h("summary", {}, t("classroom.view.solution")), written(solution)),
    );

  async function load() {
    if (!element.open) return;
    try {
      const reply = await ask("questions", { set: id });
      ({ closed, numbers } = reply);
      const renewed = reply.renewed && !closed ? t("classroom.view.renewed") : "";
      body.replaceChildren(h("p", { class: "notice" }, renewed), ...reply.questions.map(card));
    } catch (sentence) {
      body.replaceChildren(
        h("p", { class: "problem" }, sentence),
        h("button", { type: "button", onclick: load }, t("classroom.view.again")),
      );
    }
  }

  function update(set) {
    const time = new Date(set.closes * 1000).toLocaleString(lang === "zh" ? "zh-CN" : "en-GB", {
      dateStyle: "medium",
      timeStyle: "short",
    });
    const facts = ` · ${t("classroom.view.score", set)} · ${t(set.closed ? "classroom.view.closed" : "classroom.view.closes", { time })}`;
    if (summary.textContent !== set.title + facts) summary.replaceChildren(h("b", {}, set.title), facts);
    const [before, now] = [announced, `${set.closed} ${set.numbers}`];
    announced = now;
    if (before !== null && before !== now) load();
  }

  return { element, update };
}

/** Returns { element, update(sets) }. The newest comes first. */
export function setCards(context, ask, seat) {
  const element = h("div", { class: "stack" });
  const cards = new Map();

  function update(sets) {
    element.hidden = sets.length === 0;
    for (const [id, card] of cards) card.element.hidden = !sets.some((set) => set.id === id);
    for (const set of sets) {
      if (!cards.has(set.id)) {
        cards.set(set.id, setCard(context, ask, seat, set.id, !set.closed));
        element.prepend(cards.get(set.id).element);
      }
      cards.get(set.id).update(set);
    }
  }

  return { element, update };
}

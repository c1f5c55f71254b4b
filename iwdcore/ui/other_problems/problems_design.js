// The five choices that carry a search to a new problem. Each option gets a judgement, a reason and a picture.

import { h } from "../views/dom.js";

const SIGNS = { fits: "✓", works: "△", fails: "✗" };

/** `problem` is one of `problems_examples.js`. */
export function design(context, name, { questions, picture }) {
  const { t, memory } = context;
  const words = (key) => t(`other_problems.${name}.view.${key}`);
  const names = Object.keys(questions);
  memory[name] ??= {};
  const state = memory[name]; // the option chosen for each question, and the question that is `open`
  if (!names.includes(state.open)) state.open = names[0];
  const chosen = (question) => questions[question][state[question]];

  const [asking, drawing] = [h("div", { class: "stack" }), h("div", { class: "card stack" })];
  const reason = h("p", { role: "status" });
  const tabs = names.map((question) =>
    h("button", { type: "button", "data-question": question, onclick: () => open(question) }),
  );
  const onward = h(
    "button",
    { type: "button", onclick: () => open(names[names.indexOf(state.open) + 1]) },
    t("other_problems.design.next"),
  );

  function open(question) {
    state.open = question;
    const options = Object.keys(questions[question]).map((option) => {
      const onchange = () => {
        state[question] = option;
        show();
      };
      const input = h("input", {
        type: "radio",
        name: question,
        value: option,
        checked: state[question] === option,
        onchange,
      });
      return h("label", { class: "switch" }, input, words(`${question}.${option}.name`));
    });
    const hadFocus = onward.matches(":focus");
    asking.replaceChildren(h("fieldset", {}, h("legend", {}, words(`${question}.ask`)), options));
    if (hadFocus) options[0].firstChild.focus();
    show();
  }

  function show() {
    names.forEach((question, place) => {
      const sign = SIGNS[chosen(question)?.grade] ?? place + 1;
      tabs[place].textContent = `${sign} ${t(`other_problems.design.${question}`)}`;
      tabs[place].setAttribute("aria-pressed", question === state.open);
    });
    const { grade, example } = chosen(state.open) ?? {};
    reason.className = grade ? `reason ${grade}` : "";
    reason.replaceChildren();
    if (grade) {
      const judgement = h("b", {}, `${SIGNS[grade]} ${t(`other_problems.design.${grade}`)} `);
      reason.append(judgement, words(`${state.open}.${state[state.open]}.why`));
    }
    onward.hidden = !grade || state.open === names.at(-1);
    drawing.replaceChildren(...picture(context, example));
  }

  open(state.open);
  return [
    h("div", { class: "row" }, tabs),
    h("div", { class: "columns" }, h("div", { class: "stack" }, asking, reason, onward), drawing),
  ];
}

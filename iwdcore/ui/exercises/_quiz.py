"""One exercise on the page, and stepping through a set on a projector."""

from collections.abc import Sequence

import streamlit as st

from iwdcore._texts import translate
from iwdcore.lessons.exercises._answers import Answer, Choice, Verdict
from iwdcore.lessons.exercises._question import Question
from iwdcore.lessons.exercises._topics import MAX_ROUNDS, TOPICS
from iwdcore.lessons.exercises._worksheet import as_html, heading, options
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.base._views import mount
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._store import any_text, keep, one_of, whole_number

Verdicts = list[Verdict | None]

_MOST_STEPS = 2 * MAX_ROUNDS * len(TOPICS)
_MARKS = {
    "right": ":green[:material/check_circle:]",
    "wrong": ":red[:material/cancel:]",
    "unclear": ":orange[:material/help:]",
}


def _key(question: Question, part: int) -> str:
    return f"exercises.answer.{question.name}.{part}"


def mark(question: Question) -> Verdicts:
    """The verdict on each answer given so far, here or in an earlier visit."""
    verdicts = []
    for part, answer in enumerate(question.answers):
        keep(key := _key(question, part), one_of(answer.options) if isinstance(answer, Choice) else any_text)
        typed = (st.session_state.get(key) or "").strip()
        verdicts.append(answer.check(typed) if typed else None)
    return verdicts


def is_solved(verdicts: Verdicts) -> bool:
    return all(verdict and verdict.mark == "right" for verdict in verdicts)


def _ask(answer: Answer, key: str, language: str) -> None:
    label = translate(answer.label, language)
    if isinstance(answer, Choice):
        inputs.radio(label, answer.options, index=None, format_func=options(answer, language).__getitem__, key=key)
    else:
        inputs.text_input(label, key=key, autocomplete="off")


def show_question(number: int, question: Question, verdicts: Verdicts, reveal: bool | None = None) -> None:
    """The solution is behind a fold, unless `reveal` says whether to show it in place of the inputs.

    Each Streamlit element costs the server time on every visit, so `exercises_page.css` lays out the few that it takes.
    """
    language = lang()
    card = st.container(border=True, key=f"question_{number}", gap="xsmall")
    card.html(f"<h3>{heading(number, question, language)}</h3>{as_html(question.given, language)}")
    solution = as_html(question.solution, language)
    if reveal:
        card.html(f'<div class="revealed">{solution}</div>')
        return
    with card.container(gap="xsmall"):  # or a new verdict would move the fold below, and so close it
        for part, (answer, verdict) in enumerate(zip(question.answers, verdicts, strict=True)):
            _ask(answer, _key(question, part), language)
            if verdict:
                st.markdown(f"{_MARKS[verdict.mark]} {translate(verdict.remark, language)}")
    # Leaving an input sends it, so the button has only to take the focus, which in Safari needs `tabindex`.
    # Streamlit's own button would run the page a second time.
    check = f'<button type="button" class="check" tabindex="0">{t("exercises.check")}</button>'
    fold = f"<details><summary>{t('exercises.solution')}</summary>{solution}</details>" if reveal is None else ""
    card.html(check + fold)


def present_questions(questions: Sequence[Question]) -> None:
    """A question, then its solution, then the next question."""
    last = 2 * len(questions) - 1
    # More rounds only lengthen a set, but another seed or other topics make a new one.
    this_set = " ".join([questions[0].name, *dict.fromkeys(question.kind for question in questions)])

    def step() -> None:
        st.session_state["exercises.step"] = this_set, st.session_state["exercises_steps"]["step"]

    keep("exercises.step", lambda stored: (any_text(stored[0]), whole_number(0, _MOST_STEPS)(stored[1])))
    of_set, at = st.session_state.get("exercises.step", (this_set, 0))
    at = min(at, last) if of_set == this_set else 0
    mount(
        "exercise_steps",
        {"set": this_set, "last": last, "step": at},
        key="exercises_steps",
        texts=["exercises.steps"],
        on={"step": step},
    )
    question = questions[at // 2]
    show_question(at // 2 + 1, question, mark(question), reveal=bool(at % 2))

"""What the student predicted on the way, beside what came out."""

import streamlit as st

from iwdcore.lessons._findings import GUESSES
from iwdcore.ui.findings._answer import FIRST_SEED, answer_of
from iwdcore.ui.frame.base._course import COURSE, PAGES
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.shell._page import page_link
from iwdcore.ui.frame.state._store import keep, one_of
from iwdcore.ui.frame.teaching._lesson import PROSE_WIDTH
from iwdcore.ui.frame.teaching._predictions import Prediction, predictions


def _line(prediction: Prediction) -> str:
    question, answer, right = prediction.words[lang()]
    page = t(f"app.{prediction.page}.name")
    outcome = "findings.predictions.hit" if prediction.was_right else "findings.predictions.miss"
    return f":gray[{page}] · {question}  \n{t(outcome, answer=answer, right=right)}"


def _unjudged_guess() -> list[Prediction]:
    """The guess about the soil, if the study that it began has not ended. This page's runs ask the same question."""
    keys = ("experiments.first_guess", "experiments.guess")
    for key in keys:
        keep(key, one_of(GUESSES))
    guess = next(filter(None, map(st.session_state.get, keys)), None)
    if not guess or "experiments.guess" in predictions():
        return []
    right = answer_of("experiments", FIRST_SEED).right_guess
    question = f"{t('experiments.guess.question')} {t('findings.predictions.here')}"
    words = [question, t(f"experiments.guess.{guess}"), t(f"experiments.guess.{right}")]
    return [Prediction("experiments", guess == right, {lang(): words})]


def show_predictions() -> None:
    made = [each for each in predictions().values() if each.page in PAGES] + _unjudged_guess()
    if not made:
        st.markdown(t("findings.predictions.none"))
        page_link(next(iter(COURSE)))
        return
    made.sort(key=lambda each: list(PAGES).index(each.page))
    count = t("findings.predictions.count", right=sum(each.was_right for each in made), count=len(made))
    st.markdown("\n".join([count, "", *(f"- {_line(each)}" for each in made)]), width=PROSE_WIDTH)

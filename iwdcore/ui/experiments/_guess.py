"""The prediction that starts the ablation. Its right answer is not known beforehand: the runs decide it."""

import streamlit as st

from iwdcore.lessons._findings import GUESSES, right_guess
from iwdcore.ui.experiments._headline import verdict
from iwdcore.ui.experiments._outcome import Outcome
from iwdcore.ui.experiments._work import ask_to_run
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._store import keep, one_of
from iwdcore.ui.frame.teaching._predictions import revise_prediction
from iwdcore.ui.frame.teaching._vote_panel import offer_vote

_GUESS, _FIRST = "experiments.guess", "experiments.first_guess"


def _guessed() -> None:
    st.session_state.setdefault(_FIRST, st.session_state[_GUESS])
    kept = st.session_state.get("experiments.ablation.kept", {})
    if not kept.get("outcome") and not kept.get("begun"):
        ask_to_run("ablation")


def ask_for_guess() -> str | None:
    for key in (_GUESS, _FIRST):
        keep(key, one_of(GUESSES))
    question, options = t("experiments.guess.question"), {guess: t(f"experiments.guess.{guess}") for guess in GUESSES}
    label = f"**{t('app.predict')}** {question}"
    guess: str | None = inputs.radio(
        label, GUESSES, format_func=options.__getitem__, index=None, horizontal=True, key=_GUESS, on_change=_guessed
    )
    offer_vote(_GUESS, question, list(options.values()))
    return guess


def judge_guess(guess: str, outcome: Outcome) -> str:
    if (soil := outcome.tests.get("soil")) is None:
        return t("experiments.guess.void")
    if soil.finding == "too_few":
        return verdict(outcome, soil)
    options, right = [t(f"experiments.guess.{each}") for each in GUESSES], GUESSES.index(right_guess(soil))
    first = GUESSES.index(st.session_state.get(_FIRST) or guess)
    revise_prediction(_GUESS, t("experiments.guess.question"), options, first, right)
    mark = t("app.right") if guess == GUESSES[right] else t("app.wrong", answer=options[right])
    return f"{mark} {verdict(outcome, soil)}"

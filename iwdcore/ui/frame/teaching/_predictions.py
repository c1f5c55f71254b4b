"""Each prediction as the student first made it, in both languages, so that Findings needs no page to show it."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import streamlit as st

from iwdcore._texts import LANGUAGES, translate
from iwdcore.ui.frame.state._store import any_text, keep, list_of, one_of

_OPENS_A_LINK = re.compile(r"(?<=\])(?=[(\[:])|(?<=:)(?=//)|(?<=www)(?=\.)|(?<=@)")


class Prediction(NamedTuple):
    page: str
    was_right: bool
    words: dict[str, list[str]]  # by language: the question, the answer given and the right one, as Markdown


def _inert(stored: Any) -> str:
    """Stored Markdown as one line that links to nothing and loads nothing."""
    return _OPENS_A_LINK.sub("\u2060", " ".join(any_text(stored).split()))


def _from_json(stored: Any) -> dict[str, Prediction]:
    def prediction(saved: Any) -> Prediction:
        texts = {each: list_of(_inert)(saved["words"][each]) for each in LANGUAGES}
        if any(len(each) != 3 for each in texts.values()):
            raise ValueError(texts)
        return Prediction(any_text(saved["page"]), one_of((False, True))(saved["was_right"]), texts)

    return {key: prediction(saved) for key, saved in stored.items()}


def predictions() -> dict[str, Prediction]:
    keep("predictions", _from_json, lambda made: {key: each._asdict() for key, each in made.items()})
    made: dict[str, Prediction] = st.session_state.setdefault("predictions", {})
    return made


def _prediction(question: str, options: Sequence[str], answer: int, right: int) -> Prediction:
    asked = (question, options[answer], options[right])
    texts = {each: [translate(part, each) for part in asked] for each in LANGUAGES}
    return Prediction(st.session_state["page"], bool(answer == right), texts)


def record_prediction(key: str, question: str, options: Sequence[str], answer: int, right: int) -> None:
    """Only the first answer counts: a later one is given with the explanation in sight."""
    if key not in (made := predictions()):
        made[key] = _prediction(question, options, answer, right)


def revise_prediction(key: str, question: str, options: Sequence[str], answer: int, right: int) -> None:
    """`record_prediction` where runs decide what is right: the first answer stays, and is judged by the latest."""
    made, english = predictions(), [translate(option, "en") for option in options]
    if key in made and made[key].words["en"][1] in english and made[key].words["en"][2] != english[right]:
        made[key] = _prediction(question, options, english.index(made[key].words["en"][1]), right)
    record_prediction(key, question, options, answer, right)

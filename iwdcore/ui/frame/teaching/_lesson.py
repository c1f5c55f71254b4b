"""The parts of a lesson: prose that folds away on a projector, and predictions."""

from collections.abc import Sequence

import streamlit as st

from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.base._presenting import in_demo, presenting
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._store import keep, whole_number
from iwdcore.ui.frame.teaching._glossary import with_terms
from iwdcore.ui.frame.teaching._predictions import record_prediction
from iwdcore.ui.frame.teaching._vote_panel import offer_vote

PROSE_WIDTH = 720  # pixels: about 90 letters to a line


def prose(markdown: str) -> None:
    """Explanatory text, whose terms lead to the glossary. In presenter mode it waits behind a fold."""
    with st.expander(t("app.notes"), type="compact") if presenting() else st.container(width=PROSE_WIDTH):
        st.markdown(with_terms(markdown))


def task(markdown: str) -> None:
    """The one thing to do on a step."""
    st.markdown(f":blue[:material/touch_app: **{t('app.task')}**] {markdown}", width=PROSE_WIDTH)


def predict(key: str, question: str, options: Sequence[str], right: int, explanation: str, hides: bool = False) -> bool:
    """Ask before revealing: show the explanation only after an answer. Returns whether there is one.

    `hides` says that the figure waits for the answer. The demonstration asks nothing, and reveals all.
    """
    if in_demo():
        return True
    keep(f"predict.{key}", whole_number(0, len(options) - 1))
    with st.container(border=True, gap="xsmall"):
        answer = inputs.radio(
            f"**{t('app.predict')}** {question}",
            range(len(options)),
            format_func=options.__getitem__,
            index=None,
            horizontal=True,
            key=f"predict.{key}",
        )
        offer_vote(key, question, options)
        if answer is not None:
            record_prediction(key, question, options, answer, right)
            verdict = t("app.right") if answer == right else t("app.wrong", answer=options[right])
            st.markdown(f"{verdict} {with_terms(explanation)}")
        elif hides:
            st.caption(t("app.answer_first"))
    return answer is not None

"""Holds a table back until it is sound and free of doubt, and offers the readings that a doubt leaves open."""

import streamlit as st

from iwdcore.problem._sentence import sentence
from iwdcore.ui.frame.base._language import plain, t
from iwdcore.ui.your_data._current import short
from iwdcore.ui.your_data._reading import Question, Reading, answer, discard
from iwdcore.ui.your_data._roles import role_table, turn_button


def _table_and_tools(reading: Reading, hint: str) -> None:
    role_table(reading)
    with st.container(horizontal=True, vertical_alignment="center"):
        turn_button(reading)
        st.button(t("your_data.ask.discard"), on_click=discard)
        st.caption(hint, width="stretch")


def ask(reading: Reading, question: Question) -> None:
    doubt = question.doubt
    with st.container(key="your_data_question", gap="xsmall"):
        title = t("your_data.ask.which" if question.other else "your_data.ask.whether")
        st.warning(f"**{title}**  \n{plain(doubt.reason)}", icon=":material/help:")
        for instance, setting in ((question.guess, doubt.confirm), (question.other, doubt.other)):
            if instance and setting:
                label = t("your_data.ask.use", sentence=plain(sentence(instance)))
                key = f"your_data.ask.{doubt.reason.key}.{setting.flag}"
                st.button(label, key=key, icon=":material/check:", on_click=answer, args=[doubt, setting])
        _table_and_tools(reading, t("your_data.ask.waiting"))


def offer_mending(reading: Reading) -> None:
    """A refused table may only need another role for a row or a column."""
    with st.container(key="your_data_refused", border=True, gap="xsmall"):
        _table_and_tools(reading, t("your_data.ask.refused", name=plain(short(reading.file.name))))

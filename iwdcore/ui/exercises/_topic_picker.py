"""The choice of topics, grouped by the lesson that teaches them."""

import streamlit as st

from iwdcore.lessons.exercises._topics import BASICS, LESSONS, TOPICS
from iwdcore.ui.frame.base._course import PAGES
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.shell._page import page_link
from iwdcore.ui.frame.state import _inputs as inputs

_CHOSEN, _FOLD = "exercises.topics", "exercises_picker"


def _chosen() -> list[str]:
    chosen = st.session_state.get(_CHOSEN, BASICS)
    return [topic for topic in TOPICS if topic in chosen]


def _group(lesson: str) -> None:
    key, topics = f"{_CHOSEN}.{lesson}", list(LESSONS[lesson])

    def tick() -> None:
        st.session_state[_CHOSEN] = [topic for topic in _chosen() if topic not in topics] + st.session_state[key]

    ticked = [topic for topic in _chosen() if topic in topics]
    if set(st.session_state.get(key, ())) != set(ticked):
        st.session_state[key] = ticked
    with st.container(gap="xxsmall"):
        inputs.pills(
            f"**{t(f'exercises.topics.group.{lesson}')}**",
            topics,
            selection_mode="multi",
            format_func=lambda topic: t(f"exercises.{topic}.title"),
            key=key,
            on_change=tick,
            wrap=True,
            stored=False,  # the page's address holds the topics of all groups
        )
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button(
                t("exercises.topics.only"),
                key=f"{key}.only",
                type="tertiary",
                icon=":material/filter_alt:",
                on_click=st.session_state.update,
                args=({_CHOSEN: topics},),
            )
            if lesson in PAGES:
                page_link(lesson, t("exercises.topics.lesson", name=t(f"app.{lesson}.name")))


def pick_topics() -> list[str]:
    """The chosen topics, in the order of a set. The picker is drawn only while it is open, which few visits need."""
    label = t("exercises.topics.choose", count=len(TOPICS))
    if st.session_state.get(f"{_FOLD}.label", label) != label:  # with another label it is a new fold, and would close
        st.session_state[_FOLD] = st.session_state.get(_FOLD, False)
    st.session_state[f"{_FOLD}.label"] = label
    fold = st.expander(label, icon=":material/checklist:", key=_FOLD, on_change="rerun")
    if fold.open:
        with fold.container(key="exercises_groups"):
            for lesson in LESSONS:
                _group(lesson)
    return _chosen()

"""Ways to give a class exercises. Few visits need them, so each is drawn only while it is open."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from iwdcore.exports._marked_sheets import MAX_MARKS, MAX_VERSIONS, marked_sheets
from iwdcore.exports._moodle import MAX_VARIANTS, moodle_bank
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.server._network import is_local_address
from iwdcore.ui.frame.shell._page import page_link
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._store import keep, one_of

_download = partial(st.download_button, icon=":material/download:", on_click="ignore")


def share_link(address: str) -> None:
    popover = st.popover(t("exercises.share"), icon=":material/link:", key="exercises_share", on_change="rerun")
    if not popover.open:
        return
    with popover:
        st.markdown(t("exercises.share_help"))
        st.code(address, language=None, wrap_lines=True)
        if is_local_address(address):
            st.warning(t("exercises.share_local"), icon=":material/lan:")
        page_link("classroom", t("exercises.share_marked"))


def _count(name: str, options: Sequence[int], default: int) -> int:
    keep(key := f"exercises.homework.{name}", one_of(options))
    return int(inputs.selectbox(t(key), options, key=key, default=default, width=140))


def homework(topics: Sequence[str], rounds: int) -> None:
    """The files are made at the click, so their numbers are never on the page or in the session."""
    popover = st.popover(
        t("exercises.homework.open"), icon=":material/school:", key="exercises_homework", on_change="rerun"
    )
    if not popover.open:
        return
    with popover:
        st.markdown(t("exercises.homework.intro", count=len(topics)))
        paper, moodle = st.columns(2, gap="medium")
    with paper:
        st.markdown(t("exercises.homework.paper", count=len(topics) * rounds))
        with st.container(horizontal=True):
            versions = _count("versions", range(1, MAX_VERSIONS + 1), 2)
            marks = _count("marks", range(1, MAX_MARKS + 1), 2)
        _download(
            t("exercises.homework.sheets"),
            partial(marked_sheets, topics, rounds, versions, marks, lang()),
            file_name=f"iwd-lab-homework-{lang()}.zip",
            mime="application/zip",
        )
    with moodle:
        st.markdown(t("exercises.homework.moodle"))
        variants = _count("variants", (5, 10, 20, 50, MAX_VARIANTS), 20)
        _download(
            t("exercises.homework.bank"),
            partial(moodle_bank, topics, variants, lang()),
            file_name=f"iwd-lab-moodle-{lang()}.xml",
            mime="application/xml",
        )

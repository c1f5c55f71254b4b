"""The usual layout of a step: its words in a narrow column, and its figure beside them."""

from typing import Any

import streamlit as st

from iwdcore.ui.frame.base._presenting import in_demo, presenting


def words_and_figure() -> list[Any]:
    """A place for each. On a phone the words come first; so too in the demonstration, which has hardly any."""
    if in_demo():
        return [st.container(horizontal=True, vertical_alignment="center"), st.container()]
    return list(st.columns([1, 2.7 if presenting() else 1.9], gap="small" if presenting() else "medium"))

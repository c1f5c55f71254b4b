"""Labels for the options of a select box, multiselect or radio that keep its choice when the language changes."""

from collections.abc import Callable, Iterable
from typing import TypeVar

import streamlit as st

T = TypeVar("T")


def option_labels(key: str, options: Iterable[T], name: Callable[[T], str]) -> Callable[[T], str]:
    """The `format_func` of the widget `key`.

    The browser holds a choice by its label, and would send back one that no longer exists. Setting the value again
    sends it the new label.
    """
    labels = {option: name(option) for option in options}
    if st.session_state.get(f"{key}.labels", labels) != labels and key in st.session_state:
        st.session_state[key] = st.session_state[key]
    st.session_state[f"{key}.labels"] = labels
    return labels.__getitem__

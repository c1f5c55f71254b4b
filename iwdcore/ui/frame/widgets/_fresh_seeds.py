"""The button that repeats an experiment with other random numbers."""

import secrets
from collections.abc import Callable
from typing import Any

import streamlit as st

from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.widgets._settings import remember


def fresh_seeds_button(prefix: str, then: Callable[[], None] = lambda: None, **options: Any) -> None:
    """Draws a new value for the seed input of `prefix`."""

    def draw() -> None:
        remember(prefix, {"seed": secrets.randbelow(1_000_000)})
        then()

    st.button(t("paper.fresh"), key=f"{prefix}.fresh", icon=":material/casino:", on_click=draw, **options)

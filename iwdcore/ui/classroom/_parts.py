"""Small pieces of the lecturer's sections."""

from collections.abc import Callable, Sequence
from functools import wraps
from typing import Any, ParamSpec

import streamlit as st

from iwdcore.ui.frame.base._language import errors_as_messages, t
from iwdcore.ui.frame.state._lecturer import is_lecturer
from iwdcore.ui.frame.widgets._result_table import Cell, show_table

P = ParamSpec("P")


def live(draw: Callable[P, None]) -> Callable[P, None]:
    """Draw this again every two seconds, for as long as the visitor is the lecturer."""

    @st.fragment(run_every=2)
    @wraps(draw)
    def guarded(*arguments: P.args, **options: P.kwargs) -> None:
        if is_lecturer():
            with errors_as_messages():
                draw(*arguments, **options)

    return guarded


def confirmed(label: str, warning: str, key: str, action: Callable[[], None]) -> None:
    """A button for what cannot be undone."""
    with st.popover(label, key=f"classroom.ask.{key}"):
        st.markdown(warning)
        if st.button(t("classroom.confirm"), type="primary", key=f"classroom.confirm.{key}"):
            action()
            st.rerun()


def show_rows(caption: str, rows: Sequence[Sequence[Any]], labels: int) -> None:
    """Rows with a header, whose first `labels` columns are text."""

    def cell(column: int, value: Any) -> Cell:
        return Cell(
            "–" if value is None else f"{value:.15g}" if isinstance(value, float) else str(value),
            "label" if column < labels else "",
        )

    header, *body = ([cell(*each) for each in enumerate(row)] for row in rows)
    show_table(caption, [header], body)

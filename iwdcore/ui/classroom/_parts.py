"""Small pieces of the lecturer's sections.

A button's key names the state that it is meant for. A click that arrives after that state has passed finds no button.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from functools import lru_cache, wraps
from typing import Any, ParamSpec
from zoneinfo import ZoneInfo

import streamlit as st

from iwdcore.classroom._actions import held_by, remove
from iwdcore.classroom._database import reading
from iwdcore.classroom._marks import Marks, Rows, marks_revision
from iwdcore.classroom._rooms import Room, Student
from iwdcore.problem._sheets import XLSX_MIME, csv_bytes, xlsx_bytes
from iwdcore.ui.frame.base._language import errors_as_messages, lang, plain, t
from iwdcore.ui.frame.state import _inputs as inputs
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


def act(label: str, key: str, action: Callable[[], object], **look: Any) -> None:
    if inputs.button(label, key=f"classroom.{key}", **look):
        with errors_as_messages():
            action()
            st.session_state["classroom.acts"] = st.session_state.get("classroom.acts", 0) + 1
            st.rerun()


@contextmanager
def panel(label: str, key: str, **look: Any) -> Iterator[None]:
    """A popover that closes once an action is done."""
    with st.popover(label, key=f"classroom.ask.{key}.{st.session_state.get('classroom.acts')}", **look):
        yield


def confirmed(label: str, warning: str, key: str, action: Callable[[], object]) -> None:
    """A button that first says what it will do."""
    with panel(label, key):
        st.markdown(warning)
        act(t("classroom.confirm"), f"confirm.{key}", action, type="primary")


def removal(table: str, row: int, name: str) -> None:
    warning = t(f"classroom.remove.{table}_what", name=plain(name), **held_by(table, row))
    confirmed(
        t(f"classroom.remove.{table}"),
        f"{warning}\n\n{t('classroom.remove.undoable')}",
        f"remove.{table}.{row}",
        lambda: remove(table, row),
    )


def seat_input(label: str, seats: Sequence[Student], key: str, **look: Any) -> Student | None:
    names = {each.id: f"{each.spelling} · {each.name} · {each.nickname}" for each in seats}
    chosen = inputs.selectbox(
        label, names, format_func=names.__getitem__, index=None, key=key, stored=False, placeholder="", **look
    )
    return next((each for each in seats if each.id == chosen), None)


def zone() -> tzinfo:
    """The lecturer's own, as their browser tells it."""
    try:
        return ZoneInfo(st.context.timezone or "")
    except (ValueError, LookupError, OSError):
        return timezone(-timedelta(minutes=st.context.timezone_offset)) if st.context.timezone_offset else UTC


def local_time(seconds: float) -> str:
    return f"{datetime.fromtimestamp(seconds, zone()):%Y-%m-%d %H:%M}"


@lru_cache(4)
def _marks(room: int, _revision: object) -> Marks:
    return Marks(room)


def marks_of(room: Room) -> Marks:
    """The same object for as long as no mark has changed."""
    with reading():
        return _marks(room.id, marks_revision(room.id))


def marks_downloads(room: Room) -> None:
    language = lang()
    files = {
        "xlsx": (XLSX_MIME, lambda: xlsx_bytes(Marks(room.id).sheets(language))),
        "csv": ("text/csv", lambda: csv_bytes(Marks(room.id).rows(language))),
    }
    for suffix, (mime, make) in files.items():
        label, name = t(f"classroom.students.{suffix}"), f"marks-{room.code}.{suffix}"
        st.download_button(label, make, name, mime, on_click="ignore", icon=":material/download:")


def show_rows(caption: str, rows: Rows, labels: int) -> None:
    """Rows with a header, whose first `labels` columns are text."""

    def cell(column: int, value: Any) -> Cell:
        return Cell(
            "–" if value is None else f"{value:.15g}" if isinstance(value, float) else str(value),
            "label" if column < labels else "",
        )

    header, *body = ([cell(*each) for each in enumerate(row)] for row in rows)
    show_table(caption, [header], body)

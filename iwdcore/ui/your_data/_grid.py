"""The current instance as a grid to type in. Its cells are text, so that every time stays exact."""

from dataclasses import dataclass
from typing import Literal

import pandas as pd
import streamlit as st

from iwdcore._errors import InputError
from iwdcore.problem import _edits
from iwdcore.problem._instance import Instance
from iwdcore.problem._typed_times import typed_time
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.base._presenting import presenting
from iwdcore.ui.your_data._current import attempt, current, make_current, short, show_unchanged

_VISIBLE_ROWS = 6
_ROW_PIXELS = 30


@dataclass
class Grid:
    """The editor keeps the visitor's edits on top of `start`, so `start` must stay while they type."""

    key: str
    start: Instance
    shows: Instance  # the last sound state
    language: str
    touched: bool = False


def _grid() -> Grid:
    grid: Grid | None = st.session_state.get("your_data.grid")
    instance = current()
    # The editor's state is gone after a visit to another page.
    if grid is None or grid.shows is not instance or grid.language != lang() or grid.key not in st.session_state:
        st.session_state["your_data.grids"] = number = st.session_state.get("your_data.grids", 0) + 1
        st.session_state["your_data.grid"] = grid = Grid(f"your_data.grid.{number}", instance, instance, lang())
    return grid


def _typed(start: Instance, frame: pd.DataFrame) -> Instance:
    rows = frame.fillna("").to_numpy().tolist()
    jobs = [row[0] for row in rows]
    for at, job in enumerate(jobs):
        jobs[at] = job or _edits.unused_name(jobs[:at], "J")
    typed = _edits.edited(start, [list(map(typed_time, row[1:])) for row in rows], jobs, start.machine_names)
    return start if typed == start else typed


def time_grid() -> None:
    """A sound edit becomes the current instance; a faulty one stays in the grid, with its message."""
    grid = _grid()
    start = grid.start
    rows = zip(start.job_names, _edits.exact_times(start), strict=True)
    width: Literal["medium"] | None = "medium" if any(short(job) != job for job in start.job_names) else None
    headings = {"job": st.column_config.TextColumn(t("your_data.grid.job"), width=width, pinned=True)} | {
        str(at): st.column_config.TextColumn(short(name), alignment="right", default="0")
        for at, name in enumerate(start.machine_names)
    }
    frame = st.data_editor(
        pd.DataFrame([[job, *map(_edits.time_text, times)] for job, times in rows], columns=list(headings)),
        column_config=headings,
        num_rows="dynamic",
        hide_index=True,
        # Left to itself, a grid takes its sizes from the root's font, and so follows a projector.
        height="auto" if presenting() else _ROW_PIXELS * (min(start.n_jobs, _VISIBLE_ROWS) + 2) + 8,
        row_height=None if presenting() else _ROW_PIXELS,
        placeholder="",
        key=grid.key,
        on_change=setattr,
        args=(grid, "touched", True),
        alt=t("your_data.grid.alt"),
    )
    if grid.touched:
        try:
            typed = _typed(start, frame)
        except InputError as error:
            show_unchanged(error.args[0])
            return
        if typed != grid.shows:
            make_current(typed)
            grid.shows = typed
        grid.touched = False


def machine_menu() -> None:
    """The grid's headings cannot be typed in, so machines are renamed, added and removed here."""
    instance = current()
    menu = st.popover(
        t("your_data.grid.machines"), icon=":material/view_column:", key="your_data.menu", on_change="rerun"
    )
    if not menu.open:
        return
    with menu:
        names = distinct(instance.machine_names)
        machine = st.selectbox(t("your_data.what_if.machine"), range(len(names)), format_func=names.__getitem__)
        st.text_input(t("your_data.grid.new_name"), key="your_data.machine_name", placeholder=names[machine])
        edits = {
            "rename": lambda: _edits.rename_machine(
                instance, machine, st.session_state["your_data.machine_name"].strip() or names[machine]
            ),
            "add": lambda: _edits.add_machine(instance, machine),
            "drop": lambda: _edits.drop_machine(instance, machine),
        }
        with st.container(horizontal=True):
            for name, edit in edits.items():
                st.button(t(f"your_data.grid.{name}"), on_click=attempt, args=("machines", edit))


def distinct(names: tuple[str, ...]) -> list[str]:
    """A select box tells its options apart by their words, so names that repeat get their number."""
    return list(names) if len(set(names)) == len(names) else [f"{at}. {name}" for at, name in enumerate(names, 1)]

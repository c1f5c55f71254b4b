"""The current instance as a grid to type in. Its cells are text, so that every time stays exact."""

from dataclasses import dataclass
from typing import Literal

import pandas as pd
import streamlit as st

from iwdcore._errors import InputError
from iwdcore.problem import _edits
from iwdcore.problem._generate import with_due_dates
from iwdcore.problem._instance import Instance
from iwdcore.problem._typed_times import typed_time
from iwdcore.problem.reading._exact import written_rows
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.base._presenting import presenting
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._instances import set_own_instance
from iwdcore.ui.frame.widgets._settings import SEED, seed_input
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
    numbers, m = [list(map(typed_time, row[1:])) for row in rows], start.n_machines
    due_dates = None if start.due_dates is None else [row[m] for row in numbers]
    generated = start.due_dates_generated and set(due_dates or ()) <= set(_edits.exact_due_dates(start) or ())
    changes = {"job_names": jobs, "due_dates": due_dates, "due_dates_generated": generated}
    typed = _edits.edited(start, times=[row[:m] for row in numbers], **changes)
    return start if typed == start else typed


def _fills_new_job(grid: Grid, typed: Instance) -> bool:
    """Whether only the job that was just added has changed. Undo then takes it back as a whole."""
    last = typed.n_jobs - 1
    is_new = typed.n_jobs == grid.shows.n_jobs > grid.start.n_jobs
    return is_new and _edits.drop_job(typed, last) == _edits.drop_job(grid.shows, last)


def time_grid() -> None:
    """A sound edit becomes the current instance; a faulty one stays in the grid, with its message."""
    grid = _grid()
    start = grid.start
    rows = written_rows(start)[1:]
    width: Literal["medium"] | None = "medium" if any(short(job) != job for job in start.job_names) else None
    headings = {"job": st.column_config.TextColumn(t("your_data.grid.job"), width=width, pinned=True)} | {
        str(at): st.column_config.TextColumn(short(name), alignment="right", default="0")
        for at, name in enumerate(start.machine_names)
    }
    if due_dates := _edits.exact_due_dates(start):
        label, latest = t("your_data.role.due_dates"), _edits.time_text(max(due_dates))
        headings["due"] = st.column_config.TextColumn(label, alignment="right", default=latest)
    frame = st.data_editor(
        pd.DataFrame([[job, *map(_edits.time_text, times)] for job, *times in rows], columns=list(headings)),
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
            (set_own_instance if _fills_new_job(grid, typed) else make_current)(typed)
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
        label, key = t("your_data.what_if.machine"), "your_data.machine"
        machine = inputs.selectbox(label, range(len(names)), format_func=names.__getitem__, key=key)
        inputs.text_input(t("your_data.grid.new_name"), key="your_data.machine_name", placeholder=names[machine])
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


def _with_due_dates() -> Instance:
    return with_due_dates(current(), int(SEED.check("seed", st.session_state["your_data.due.seed"])))


def due_date_menu() -> None:
    menu = st.popover(t("your_data.role.due_dates"), icon=":material/event:", key="your_data.due", on_change="rerun")
    if not menu.open:
        return
    with menu:
        st.caption(t("your_data.due.about"), width=340)
        with st.container(horizontal=True, vertical_alignment="bottom"):
            seed_input("your_data.due", width=110)
            st.button(t("your_data.due.generate"), on_click=attempt, args=("machines", _with_due_dates))
            if current().due_dates is not None:
                without = ("machines", lambda: _edits.edited(current(), due_dates=None))
                st.button(t("your_data.grid.drop"), key="your_data.due.drop", on_click=attempt, args=without)


def distinct(names: tuple[str, ...]) -> list[str]:
    """A select box tells its options apart by their words, so names that repeat get their number."""
    return list(names) if len(set(names)) == len(names) else [f"{at}. {name}" for at, name in enumerate(names, 1)]

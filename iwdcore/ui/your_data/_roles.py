"""The last table as it came, with buttons for the role of each row and column."""

import zlib
from contextlib import suppress
from typing import Any

import streamlit as st

from iwdcore.problem.reading._switches import AXES, ROLES, Axis, Line, Switches
from iwdcore.problem.reading._table import Table
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.base._views import mount
from iwdcore.ui.frame.state import _inputs as inputs
from iwdcore.ui.frame.state._store import UNSOUND, list_of
from iwdcore.ui.your_data._current import short
from iwdcore.ui.your_data._reading import Reading, checked_role, chosen_table, give_roles, last_reading, turn

_FIRST = {"row": 100, "column": 40}
_LAST, _MOST_OTHERS = 10, 20
_KEY = "your_data.roles"


def _sound_reading() -> Reading | None:
    reading = last_reading()
    return reading if reading and reading.table and not reading.refusal else None


def shows_roles() -> Reading | None:
    """The reading of the current instance, unless the visitor has asked for the grid."""
    inputs.restore("your_data.view", str)
    return _sound_reading() if st.session_state.get("your_data.view") != "edit" else None


def view_switch() -> None:
    if _sound_reading():
        views = {name: t(f"your_data.table.{name}") for name in ("came", "edit")}
        options: dict[str, Any] = {"default": "came", "required": True, "label_visibility": "collapsed"}
        label = t("your_data.table.view")
        inputs.segmented_control(label, views, format_func=views.__getitem__, key="your_data.view", **options)


def turn_button(reading: Reading) -> None:
    if reading.table and reading.table.can_turn:
        other = "jobs" if reading.table.rows_are == "machines" else "machines"
        st.button(
            t("your_data.table.turn"),
            key=f"your_data.turn.{other}",
            icon=":material/pivot_table_chart:",
            help=t("your_data.table.turn_help"),
            on_click=turn,
            args=[reading, other],
        )


def _shown_lines(table: Table, axis: Axis) -> list[Line | None]:
    """Of a long table: its two ends, and the lines between that are no plain times. None stands for a gap."""
    lines = [line for line in table.roles if line.axis == axis]
    if axis == "column":
        filled = {at + 1 for row in table.rows.values() for at, cell in enumerate(row.cells) if cell}
        lines = [line for line in lines if line.number in filled or table.roles[line].role != "left_out"]
    others = [line for line in lines[_FIRST[axis] :] if table.roles[line].role != "times" or table.roles[line].other]
    wanted, shown = {*lines[: _FIRST[axis]], *lines[-_LAST:], *others[:_MOST_OTHERS]}, list[Line | None]()
    for line in lines:
        if line in wanted or shown[-1]:
            shown.append(line if line in wanted else None)
    return shown


def _name(reading: Reading) -> str:
    """Tells a change that was meant for this table from one for the table before."""
    return f"{zlib.crc32(reading.file.data)}.{chosen_table()}"


def _take_roles() -> None:
    with suppress(*UNSOUND):
        sent, reading = st.session_state[_KEY]["roles"], last_reading()
        roles = {Line(axis, number): role for axis, number, role in list_of(checked_role)(sent["roles"])}
        if reading and sent["table"] == _name(reading):
            give_roles(reading, roles)


def role_table(reading: Reading) -> None:
    table = reading.table
    assert table is not None
    asked = reading.question and reading.question.doubt.confirm
    doubted = Switches(**{asked.switch: asked.value}).roles if asked else {}
    rows, columns = (_shown_lines(table, axis) for axis in AXES)

    def head(line: Line | None) -> dict[str, Any] | None:
        if line is None:
            return None
        label = table.sheet.column_name(line.number - 1) if line.axis == "column" else str(line.number)
        roles = [role for role in ROLES if role != "due_dates" or line.axis != table.job_axis]
        role = table.roles[line].role
        options = roles if role in roles else [*roles, role]
        return {"number": line.number, "label": label, "role": role, "options": options, "doubted": line in doubted}

    data = {"table": _name(reading), "rowsAre": table.rows_are or "jobs"}
    cells = [[short(table.cell(row, column), 18) if row and column else "…" for column in columns] for row in rows]
    lines = {"rows": list(map(head, rows)), "columns": list(map(head, columns)), "cells": cells}
    texts = ("your_data.role", "your_data.mark", "your_data.table")
    mount("role_table", data | lines, key=_KEY, texts=texts, on={"roles": _take_roles})

"""The table that `write_instance` makes.

When names like `Total` or `7` would mislead the guesses, its corner cell states its size. While that is true, every
other cell is taken as it stands.
"""

import re
from collections.abc import Callable
from typing import Any

from iwdcore.problem._edits import exact_due_dates, exact_times, time_text
from iwdcore.problem._instance import Instance, check_size
from iwdcore.problem.reading._doubts import Guess
from iwdcore.problem.reading._numbers import Stored, to_number
from iwdcore.problem.reading._sheet import Row, Sheet
from iwdcore.problem.reading._switches import Line, Role
from iwdcore.problem.reading._table import Table

CORNER = re.compile(r"job \((\d{1,4}) x (\d{1,3})\)")
DUE, GENERATED = "due date", "due date (generated)"


def corner(instance: Instance) -> str:
    return f"job ({instance.n_jobs} x {instance.n_machines})"


def written_rows(instance: Instance, corner: str = "job") -> list[list[Any]]:
    """A row per job under the machines' names, and any due dates in a last column."""
    rows = [[corner, *instance.machine_names]]
    rows += [[job, *times] for job, times in zip(instance.job_names, exact_times(instance), strict=True)]
    if (due_dates := exact_due_dates(instance)) is not None:
        for row, cell in zip(rows, [GENERATED if instance.due_dates_generated else DUE, *due_dates], strict=True):
            row.append(cell)
    return rows


def exact_table(instance: Instance) -> Table:
    rows = {
        line: Row(line, [cell if isinstance(cell, str) else Stored(time_text(cell)) for cell in row], "")
        for line, row in enumerate(written_rows(instance), 1)
    }
    columns: list[Role] = ["names"]
    columns += ["times"] * instance.n_machines
    if instance.due_dates is not None:
        columns.append("due_dates")
    roles = {Line("row", line): Guess("times" if line > 1 else "names") for line in rows}
    roles |= {Line("column", number): Guess(role) for number, role in enumerate(columns, 1)}
    return Table(Sheet([]), rows, roles, rows_are="jobs")


def is_as_written(rows: list[list[str]], instance: Instance, label: Callable[[str], str] = str) -> bool:
    """Whether `rows` are the table with a plain corner that `write_instance` makes of `instance`."""
    if not rows or rows[0][:1] != ["job"]:
        return False
    return exact_instance([[corner(instance), *rows[0][1:]], *rows[1:]], "", label) == instance


def exact_instance(rows: list[list[str]], name: str, label: Callable[[str], str] = str) -> Instance | None:
    """None if `rows` are not such a table, or have been spoilt since."""
    if not rows or not rows[0] or not (size := CORNER.fullmatch(rows[0][0])):
        return None
    n, m = int(size[1]), int(size[2])
    has_due_dates = rows[0][m + 1 :] in ([DUE], [GENERATED])
    width = m + 1 + has_due_dates
    if len(rows) != n + 1 or len(rows[0]) > width or any(len(row) != width for row in rows[1:]):
        return None
    check_size(n, m)
    numbers = [[None if "," in cell else to_number(cell, ".") for cell in row[1:]] for row in rows[1:]]
    if any(number is None or number < 0 for row in numbers for number in row):
        return None
    return Instance(
        [row[:m] for row in numbers],
        name=name,
        job_names=[label(row[0]) for row in rows[1:]],
        machine_names=map(label, [*rows[0][1:], *[""] * m][:m]),
        due_dates=[row[m] for row in numbers] if has_due_dates else None,
        due_dates_generated=has_due_dates and rows[0][-1] == GENERATED,
    )

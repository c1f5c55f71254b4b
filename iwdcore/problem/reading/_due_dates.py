"""Due dates that a file gives apart from its table of times, under a name that says so."""

from itertools import takewhile

from iwdcore._texts import Message
from iwdcore.problem.reading._blocks import Block
from iwdcore.problem.reading._numbers import counts_up, wholes
from iwdcore.problem.reading._sheet import Row
from iwdcore.problem.reading._words import extra_kind

_RELDUE_WIDTH = 4  # release date, due date, deadline, weight: the layout of the Vallada-Ruiz-Minella benchmark


def _under_caption(rows: list[Row], jobs: int) -> tuple[list[str], list[Row]]:
    """One line of them, or a line for each job."""
    if rows and len(rows[0].filled) == jobs and not (len(rows) == jobs and len(rows[-1].filled) == jobs):
        return rows[0].filled, rows[:1]
    widths = {len(row.filled) for row in rows}
    has_ids = widths == {2} and counts_up(wholes(row.filled[0] for row in rows))
    if len(rows) == jobs and (widths in ({1}, {_RELDUE_WIDTH}) or has_ids):
        return [row.filled[widths != {1}] for row in rows], rows
    return [], []


def find_due_dates(block: Block, lines: list[Row], job_counts: set[int]) -> None:
    """Give `block` the first that `lines` hold."""
    for at, row in enumerate(lines):
        if block.due_dates or extra_kind(row.label if row.numbers else row.text.strip("#/% ")) != "due":
            continue
        for jobs in job_counts:
            if row.numbers:
                cells, used = [row.cells[column] for column in row.numbers], [row]
            else:
                cells, used = _under_caption(list(takewhile(lambda each: each.is_bare, lines[at + 1 :])), jobs)
            if len(cells) == jobs:
                block.due_dates, block.due_lines = cells, {each.line for each in (row, *used)}
                block.notes.append(Message("reading.role.due_dates", place=block.sheet.place(row.line)))

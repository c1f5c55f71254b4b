"""Whether the rows of a table are its jobs or its machines."""

import re

from iwdcore._errors import shown
from iwdcore._texts import Message
from iwdcore.problem.reading._blocks import Block
from iwdcore.problem.reading._numbers import wholes
from iwdcore.problem.reading._sizes import mentioned_counts
from iwdcore.problem.reading._table import Table
from iwdcore.problem.reading._words import common_kind, corner_kind, fold, kind_of

_OTHER = {"jobs": "machines", "machines": "jobs", None: None}
_ROWS_ARE = re.compile(
    r"(?:(?:row|line) (?:is|per|represents)(?: a| one)? |rows(?: are | ?[:=] ?))(job|machine)"
    r"|(jobs|machines) (?:in|as) rows|每一?行[是为代表示]+一?[个台]?(工件|机器)"
)
_LINES_READ = 10


def _by_remarks(table: Table, block: Block) -> tuple[str, int] | None:
    """What a title or comment like `5 jobs on 3 machines` or `one row per machine` says, and its line."""
    height, width = len(table.rows), len(table.times)
    for row in [row for row in block.around if row.line < table.rows[0].line][-_LINES_READ:]:
        if (said := _ROWS_ARE.search(fold(row.text))) and (kind := kind_of("".join(said.groups("")))):
            return kind, row.line
        for counts in mentioned_counts(row.text) if height != width else []:
            if sorted(counts.values()) == sorted((height, width)):
                return "jobs" if counts["jobs"] == height else "machines", row.line
    return None


def _over_columns(table: Table, block: Block) -> str | None:
    """What a cell that is merged over numbered columns says that they are."""
    above = [row for row in block.above if row is not table.header]
    if not above or not table.names or table.sheet.is_spaced or not wholes(table.column_names()):
        return None
    return kind_of(above[-1].cell(table.times[0].index))


def orientation(table: Table, block: Block) -> tuple[str, Message]:
    """What the rows are, and a note that gives the evidence."""

    def found(rows: str, evidence: str, **values: str) -> tuple[str, Message]:
        return rows, Message(f"reading.rows.{evidence}", rows=Message(f"reading.noun.{rows}"), **values)

    size, by_shape = block.size, None
    if size and size.jobs != size.machines:
        by_shape = "jobs" if len(table.rows) == size.jobs else "machines"
    if size and size.worded and by_shape:
        return found(by_shape, "stated")
    by_columns = common_kind(table.column_names()) or _over_columns(table, block)
    if by_labels := common_kind(table.row_names()) or _OTHER[by_columns]:
        return found(by_labels, "labels")
    if remark := _by_remarks(table, block):
        return found(remark[0], "remark", place=table.sheet.place(remark[1]))
    if by_corner := corner_kind(table.corner):
        return found(by_corner, "corner", corner=shown(table.corner))
    if size and size.is_taillard:
        return found(by_shape or "machines", "taillard")
    return found(by_shape, "size") if by_shape else found("jobs", "custom")

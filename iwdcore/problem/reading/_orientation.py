"""Whether the rows of a table are its jobs or its machines."""

import re

from iwdcore._errors import shown
from iwdcore._texts import Message
from iwdcore.problem._catalogue import entries, load_instance
from iwdcore.problem.reading._blocks import Block
from iwdcore.problem.reading._doubts import Doubt, Note
from iwdcore.problem.reading._numbers import counts_up, to_number, wholes
from iwdcore.problem.reading._sizes import mentioned_counts
from iwdcore.problem.reading._switches import Setting
from iwdcore.problem.reading._table import Table
from iwdcore.problem.reading._words import are_kin, common_kind, corner_kind, fold, kind_of

_OTHER = {"jobs": "machines", "machines": "jobs", None: None}
_ROWS_ARE = re.compile(
    r"(?:(?:row|line) (?:is|per|represents)(?: a| one)? |rows(?: are | ?[:=] ?))(job|machine)"
    r"|(jobs|machines) (?:in|as) rows|每一?行[是为代表示]+一?[个台]?(工件|机器)"
)
_LINES_READ = 10


def _by_remarks(table: Table, block: Block) -> tuple[str, int] | None:
    """What a title or comment like `5 jobs on 3 machines` or `one row per machine` says, and its line."""
    (height, width), top = table.shape, table.rows[table.having("row", "times")[0].number]
    for row in [row for row in block.around if row.line < top.line][-_LINES_READ:]:
        if (said := _ROWS_ARE.search(fold(row.text))) and (kind := kind_of("".join(said.groups("")))):
            return kind, row.line
        for counts in mentioned_counts(row.text) if height != width else []:
            if sorted(counts.values()) == sorted((height, width)):
                return "jobs" if counts["jobs"] == height else "machines", row.line
    return None


def _over_columns(table: Table, block: Block) -> str | None:
    """What a cell that is merged over numbered columns says that they are."""
    headers = {table.rows[line.number].line for line in table.having("row", "names")}
    above = [row for row in block.above if row.line not in headers]
    if not above or not table.names("row") or table.sheet.is_spaced or not wholes(table.names("column")):
        return None
    return kind_of(above[-1].cell(table.having("column", "times")[0].number - 1))


def _by_catalogue(table: Table, mark: str) -> tuple[str, str] | None:
    """What the rows are if the table is a bundled instance one way or the other, and its name."""
    for rows, way in (("jobs", 1), ("machines", -1)):
        shape = table.shape[::way]
        names = [name for name, entry in entries().items() if (int(entry["jobs"]), int(entry["machines"])) == shape]
        lines = table.times("row" if way == 1 else "column") if names else []
        times = [[to_number(cell, mark) for cell in line] for line in lines]
        for name in names:
            if load_instance(name).times.tolist() == times:
                return rows, name
    return None


def _doubt(table: Table, block: Block, rows: str) -> Doubt | None:
    """Where only custom or a corner word says what the rows are. Few shops have more machines than jobs, or one."""
    n, m = table.shape[:: 1 if rows == "jobs" else -1]
    confirm, other = Setting("rows", rows), Setting("rows", str(_OTHER[rows]))
    values = {"rows": Message(f"reading.noun.{rows}"), "jobs": n, "machines": m, "corner": shown(table.corner)}
    down, across = table.names("row"), table.names("column")
    if not block.due_dates and table.having("column" if rows == "jobs" else "row", "due_dates"):
        return None  # they are one for each job
    if m > n:
        return Doubt(Message("reading.doubt.wide", **values), confirm, other)
    if m == 1 < n and not (block.size or down or across):
        return Doubt(Message("reading.doubt.one_machine", jobs=n), confirm)
    if block.size or min(n, m) == 1 or (wholes(down) and rows == "jobs"):
        return None
    if corner_kind(table.corner) and counts_up(wholes(across)) and not (wholes(down) or are_kin(*down[:2])):
        return Doubt(Message("reading.doubt.corner", **values), confirm, other)
    return Doubt(Message("reading.doubt.square", **values), confirm, other) if m == n and (down or across) else None


def orientation(table: Table, block: Block, mark: str) -> tuple[str, Note]:
    """What the rows are, and a note that gives the evidence, or a doubt."""

    def found(rows: str, evidence: str, **values: str) -> tuple[str, Message]:
        return rows, Message(f"reading.rows.{evidence}", rows=Message(f"reading.noun.{rows}"), **values)

    size, by_shape = block.size, None
    if size and size.jobs != size.machines:
        by_shape = "jobs" if table.shape[0] == size.jobs else "machines"
    if size and size.worded and by_shape:
        return found(by_shape, "stated")
    by_columns = common_kind(table.names("column")) or _over_columns(table, block)
    if block.rows_are:
        return found(block.rows_are, "labels")
    if by_labels := common_kind(table.names("row")) or _OTHER[by_columns]:
        return found(by_labels, "labels")
    if remark := _by_remarks(table, block):
        return found(remark[0], "remark", place=table.sheet.place(remark[1]))
    if by_corner := corner_kind(table.corner):
        rows, note = found(by_corner, "corner", corner=shown(table.corner))
        return rows, note if by_shape == rows else _doubt(table, block, rows) or note
    if bundled := _by_catalogue(table, mark):
        return found(bundled[0], "bundled", name=bundled[1])
    if size and block.sheet.field_name is None and size.is_taillard:
        rows, note = found(by_shape or "machines", "taillard")
    else:
        rows, note = found(by_shape, "size") if by_shape else found("jobs", "custom")
    return rows, _doubt(table, block, rows) or note

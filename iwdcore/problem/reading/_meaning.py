"""A table with its roles to an instance, or to a refusal that names the cell."""

import re
from typing import Any

from iwdcore._errors import InputError, refusal, shown
from iwdcore._texts import Message
from iwdcore.problem._instance import MAX_JOBS, MAX_MACHINES, Instance, check_size
from iwdcore.problem.reading._blocks import Block
from iwdcore.problem.reading._doubts import Doubt, Note, Reading
from iwdcore.problem.reading._exact import GENERATED
from iwdcore.problem.reading._numbers import is_number, likely_mark, survey, time_fault, to_number, wholes
from iwdcore.problem.reading._sizes import Size
from iwdcore.problem.reading._switches import Switches, role_setting
from iwdcore.problem.reading._table import ACROSS, Table
from iwdcore.problem.reading._words import are_kin

_QUOTED_LINES = 3


def _decimal_mark(table: Table, wanted: str | None, notes: list[Note]) -> str:
    """The mark for cells like 1,234. Other cells decide it, or else the separator; if neither can, the user must."""
    lines = table.having(ACROSS[table.job_axis], "times")
    cells, separator = [cell for row in table.times("row") for cell in row], table.sheet.separator
    proven, doubtful = survey(cells)
    if doubtful is None or wanted:
        return wanted or likely_mark(cells, separator)
    has_point = "." in doubtful or "．" in doubtful
    if len(proven) != 1 and (proven or (separator == ";" if has_point else separator not in (",", ";"))):
        line = next(line for line in lines if doubtful in table.cells(line))
        job = table.having(table.job_axis, "times")[table.cells(line).index(doubtful)]
        raise table.refuse(line, job, Message("reading.refuse.decimal", value=doubtful))
    mark = likely_mark(cells, separator)
    notes.append(Message("reading.decimal.read", text=doubtful, value=str(to_number(doubtful, mark))))
    return mark


def _size_fault(table: Table, size: Size) -> InputError | None:
    if sorted(table.shape) == sorted((size.jobs, size.machines)):
        return None
    rows = [table.rows[line.number] for line in table.having("row", "times")]
    if len(rows[0].wholes) == 1 < table.shape[1] and len(rows) - 1 in (size.jobs, size.machines):
        return table.sheet.refuse(rows[0].line, Message("reading.refuse.lone", value=shown(rows[0].text)))
    found = sum(is_number(cell) for row in table.times("row") for cell in row)
    stated = {"jobs": size.jobs, "machines": size.machines, "expected": size.jobs * size.machines}
    reason = Message("reading.refuse.count", found=found, rows=len(rows), last=rows[-1].line, **stated)
    return table.sheet.refuse(size.rows[0].line, reason)


def _check_widths(table: Table) -> None:
    """Refuse rows of unequal length where no cell can be blamed: the odd row is too long, or spaces hide the hole."""
    rows, names = table.times("row"), table.names("column")
    filled, is_named = sum(bool(row[-1]) for row in rows), bool(names and names[-1])
    unnamed = bool(names) and not is_named and len(names) > 1
    too_long = unnamed or (not is_named and 2 * filled < len(rows))
    if filled and (filled < len(rows) or unnamed) and (too_long or table.sheet.is_spaced):
        counts = [sum(map(bool, row)) for row in rows]
        usual = sum(map(bool, names)) if unnamed else max(counts[:50], key=counts.count)
        for line, count in zip(table.having("row", "times"), counts, strict=True):
            if count != usual:
                reason = Message("reading.refuse.ragged", found=count, expected=usual)
                raise table.sheet.refuse(table.rows[line.number].line, reason)


def _named(names: list[str], count: int, prefix: str) -> list[str]:
    return [name or f"{prefix}{number}" for number, name in enumerate(names or [""] * count, 1)]


def _times(table: Table, jobs: list[str], machines: list[str], mark: str) -> list[Any]:
    way, columns, numbers = 1 if table.job_axis == "row" else -1, table.having("column", "times"), []
    for at, (row, cells) in enumerate(zip(table.having("row", "times"), table.times("row"), strict=True)):
        numbers.append([to_number(cell, mark) for cell in cells])
        for across, (cell, value) in enumerate(zip(cells, numbers[-1], strict=True)):
            job, machine = (at, across)[::way]
            if fault := time_fault(cell, value, jobs[job], machines[machine]):
                raise table.refuse(row, columns[across], fault)
    return numbers if way == 1 else list(zip(*numbers, strict=True))


def _due_dates(table: Table, jobs: list[str], mark: str) -> dict[str, Any]:
    """As keywords for `Instance`."""
    lines = table.having(ACROSS[table.job_axis], "due_dates")
    for line in table.having(table.job_axis, "due_dates") + lines[1:]:
        raise refusal("reading.refuse.at", place=table.place(line), reason=Message("reading.refuse.due_line"))
    if not lines:
        return {}
    cells = table.cells(lines[0])
    values = [to_number(cell, mark) for cell in cells]
    for job, line, cell, value in zip(jobs, table.having(table.job_axis, "times"), cells, values, strict=True):
        if value is None or value < 0:
            raise table.refuse(lines[0], line, Message("reading.refuse.due_date", job=job, value=shown(cell)))
    return {"due_dates": values, "due_dates_generated": table.name(lines[0]) == GENERATED}


def _role_notes(table: Table, switches: Switches) -> list[Note]:
    notes: list[Note] = []
    for line, (role, reason, other, settled_by) in table.roles.items():
        if reason and other and settled_by not in switches.settings:
            notes.append(Doubt(reason, role_setting(line, role), role_setting(line, other)))
        elif reason:
            notes.append(reason)
    return notes


def line_notes(block: Block, table: Table) -> list[Note]:
    """On the lines of the file that are not simply the rows of the table."""
    sheet, size, notes = block.sheet, block.size, list[Note]()
    if sheet.field_name is not None:
        return [Message("reading.table.field", name=shown(sheet.field_name))]
    if size:
        switch = "header" if not size.worded and len(size.rows[0].span) == len(block.model.span) else "table"
        notes.append(Message(f"reading.{switch}.size", place=sheet.place(size.rows[0].line)))
    first, headers = block.body[0].wholes, {table.rows[line.number].line for line in table.having("row", "names")}
    if not size and not headers and len(first) == 2 and 2 in first and max(first) > 2:
        notes.append(Message("reading.lines.not_size", place=sheet.place(block.body[0].line)))
    if block.fields:
        notes.append(Message("reading.table.records", count=len(block.lines) // len(block.body)))
    elif len(block.lines) != len(block.body):
        notes.append(Message("reading.table.wrapped", count=len(block.body[0].cells)))
    ignored = [row for row in block.around if row.line not in headers | block.due_lines]
    quoted = sorted(sorted(ignored, key=lambda row: -len(row.numbers))[:_QUOTED_LINES], key=lambda row: row.line)
    notes += [Message("reading.lines.ignored", place=sheet.place(row.line), text=shown(row.text)) for row in quoted]
    if rest := [row.line for row in ignored if row not in quoted]:
        notes.append(Message("reading.lines.more", count=len(rest), first=rest[0], last=rest[-1]))
    return notes


def reading_of(table: Table, size: Size | None, switches: Switches, name: str, more: list[Note]) -> Reading:
    """`more` are the notes on the rest of the file."""
    top, found = next(iter(table.rows.values())).line, list[Note]()
    if not all(table.shape):
        raise table.sheet.refuse(top, Message("reading.refuse.no_times"))
    mark = _decimal_mark(table, switches.decimal, found)
    if size and table.can_turn and (fault := _size_fault(table, size)):
        if not (switches.id_column or switches.header or switches.roles):  # those may take a row or column away
            raise fault
        found.append(fault.args[0])
    _check_widths(table)
    n, m = table.shape[:: 1 if table.job_axis == "row" else -1]
    if MAX_MACHINES < m <= MAX_JOBS and n <= MAX_MACHINES and not switches.rows:
        raise table.sheet.refuse(top, Message("reading.refuse.wide", count=m, limit=MAX_MACHINES))
    check_size(n, m)
    jobs, machines = _named(table.names(table.job_axis), n, "J"), _named(table.names(ACROSS[table.job_axis]), m, "M")
    numbers = wholes(re.sub(r"\D", "", machine) for machine in machines)
    if numbers != sorted(numbers) and are_kin(machines[0], machines[-1]):
        found.append(Message("reading.table.unsorted", first=shown(machines[0])))
    times, due_dates = _times(table, jobs, machines, mark), _due_dates(table, jobs, mark)
    every = [*table.notes, *_role_notes(table, switches), *found, *more]
    doubts = [note for note in every if isinstance(note, Doubt) and note.confirm not in switches.settings]
    doubts = list({doubt.reason: doubt for doubt in doubts}.values())
    doubts.sort(key=lambda doubt: doubt.confirm.switch == "rows")  # the roles decide the shape, so they come first
    notes = dict.fromkeys(note.reason if isinstance(note, Doubt) else note for note in every if note not in doubts)
    try:
        instance = Instance(times, name=name, job_names=jobs, machine_names=machines, notes=list(notes), **due_dates)
    except InputError as error:
        raise table.sheet.refuse(top, error.args[0]) from None
    return Reading(instance, tuple(doubts))

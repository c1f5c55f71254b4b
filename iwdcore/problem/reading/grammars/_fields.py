"""Finds the table of times among named values. Each value is text, a list of values, or more named values."""

import re
from typing import Any

from iwdcore._errors import shown
from iwdcore._texts import Message
from iwdcore.problem.reading._beside import left_out
from iwdcore.problem.reading._blocks import Block
from iwdcore.problem.reading._doubts import Note
from iwdcore.problem.reading._numbers import counts_up, is_number, is_order, is_positive, is_whole, wholes
from iwdcore.problem.reading._routes import check_routes
from iwdcore.problem.reading._sheet import MAX_CELLS, MAX_TABLES, Row, Sheet, check_count
from iwdcore.problem.reading._sizes import Size
from iwdcore.problem.reading._words import (
    delay_kind,
    extra_kind,
    field_kind,
    field_words,
    is_extra,
    names_answer,
    names_ids,
)

_TIMES = re.compile(r"(?:op |job )?(?:p|pt|t|d|p ?i ?j|proc.*|dur.*|times?|tiempos?|加工时间)(?: times?| matrix)?")
Grid = tuple[list[str], list[list[str]]]  # a heading, which may be empty, and the rows


def _is_list(value: Any, kind: type) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(each, kind) for each in value)


def _is_numbers(value: Any) -> bool:
    """A few faulty cells do not hide a row, so that they are refused by name."""
    return _is_list(value, str) and 2 * sum(map(is_number, value)) >= len(value)


def _leaves(value: Any) -> list[str]:
    if isinstance(value, str):
        return [value]
    return [leaf for each in (value.values() if isinstance(value, dict) else value) for leaf in _leaves(each)]


def _is_aside(name: str) -> bool:
    words = field_words(name)
    return bool(delay_kind(words)) or is_extra(words) or names_answer(words)


def _names_times(name: str) -> bool:
    return bool(_TIMES.fullmatch(field_words(name)))


def _steps(value: Any) -> list[str] | None:
    """A job's times. Pairs of machine number and time stay pairs."""
    if _is_numbers(value):
        return list(value)
    if _is_list(value, list) and all(len(step) == 2 and _is_list(step, str) for step in value):
        return _leaves(value) if is_order(wholes(step[0] for step in value)) else None
    if not _is_list(value, dict):
        return None
    time = next(filter(_names_times, value[0]), None)
    cells = [step.get(time, "") for step in value]
    return cells if time and _is_list(cells, str) else None


def _rows(labels: list[str], jobs: list[Any]) -> Grid:
    """A row for each job; or for each operation, where those are records that name their machine."""
    first = jobs[0][0] if isinstance(jobs[0][0], dict) else {}
    machine = next((key for key in first if field_kind(key) == "machines"), None)
    cells = [_steps(job) or (job if _is_list(job, str) else [""]) for job in jobs]
    if machine is None or not all(_is_list(job, dict) for job in jobs):
        return [], [labels[at : at + 1] + row for at, row in enumerate(cells)]
    names = labels or [f"J{at}" for at in range(1, len(jobs) + 1)]
    return ["job", "machine", "time"], [
        [name, str(step.get(machine, "")), time]
        for name, job, times in zip(names, jobs, cells, strict=True)
        for step, time in zip(job, times, strict=False)
    ]


def _record_rows(records: list[dict[str, Any]], names: list[str]) -> Grid | None:
    """From a record for each row: with a list of times in it, or with a time under each name."""
    keys = list(dict.fromkeys(key for record in records for key in record))
    check_count(len(keys) * len(records), 5 * MAX_CELLS, "cells")
    if all(isinstance(cell, str) for record in records for cell in record.values()):
        rows = [[record.get(key, "") for key in keys] for record in records]
        if not any(map(is_number, rows[0])):
            return None
        return ([""] * bool(names) + keys), [names[at : at + 1] + row for at, row in enumerate(rows)]
    listed = [key for key in records[0] if not _is_aside(key) and _steps(records[0][key])]
    if not (key := next(filter(_names_times, listed), listed[0] if len(listed) == 1 else None)):
        return None
    label = next((each for each in keys if names_ids(field_words(each))), "")
    labels = names or [each if isinstance(each := record.get(label), str) else "" for record in records]
    worded = all(labels) and not any(map(is_number, labels))
    return _rows(labels if worded else [], [record.get(key) for record in records])


def _grid(value: Any) -> Grid | None:
    """The value as a table, if it is one."""
    names, rows = (list(value), list(value.values())) if isinstance(value, dict) else ([], value)
    if _is_list(rows, dict):
        return _record_rows(rows, names)
    is_columns = len(names) > 1 and names_ids(names[0]) and all(_is_list(each, str) for each in rows)
    if is_columns and len(set(map(len, rows))) == 1 and _is_numbers(rows[-1]):  # the first names the rows
        return names, list(map(list, zip(*rows, strict=True)))
    if not _is_list(rows, list) or not _steps(rows[0]) or (names and len(names) < 2):
        return None
    return _rows([] if counts_up(wholes(names)) else names, rows)


def _counts(fields: dict[str, Any]) -> tuple[dict[str, int], dict[str, list[str]]]:
    """How many jobs and machines there are said to be, and their names."""
    counts, names = {}, {}
    for name, value in fields.items():
        if (kind := field_kind(name)) and isinstance(value, str) and is_whole(value):
            counts[kind] = int(value)
        elif kind and _is_list(value, str):
            counts[kind], names[kind] = len(value), value
    return counts, names


def _is_due(name: str) -> bool:
    return extra_kind(field_words(name)) == "due"


def _due_dates(table: Any, fields: dict[str, Any]) -> list[str]:
    """From a list beside the table, or from the record of each job."""
    for name in filter(_is_due, fields):
        values = list(fields[name].values()) if isinstance(fields[name], dict) else fields[name]
        if _is_list(values, str):
            return list(values)
    records = list(table.values()) if isinstance(table, dict) else table
    if not _is_list(records, dict) or all(isinstance(each, str) for each in records[0].values()):
        return []  # flat records are a table, with its own column for them
    key = next(filter(_is_due, records[0]), None)
    return values if _is_list(values := [record.get(key) for record in records], str) else []


def _block(name: str, grid: Grid, fields: dict[str, Any]) -> Block:
    (heading, rows), (counts, names) = grid, _counts(fields)
    check_count(sum(map(len, rows)), MAX_CELLS, "cells")
    kind = field_kind(name)
    if not kind and len(counts) == 1 and len(rows) != len(rows[0]) - bool(heading):
        ((stated, count),) = counts.items()
        kind = stated if count == len(rows) else "jobs" if stated == "machines" else "machines"
    if len(counts) == 2 and not heading and not is_extra(rows[0][0]) and is_number(rows[0][0]):
        down, across = ("jobs", "machines") if len(rows) == counts["jobs"] else ("machines", "jobs")
        if names and (len(rows), len(rows[0])) == (counts[down], counts[across]):
            labels, columns = (
                names.get(each) or [f"{each[0].upper()}{at + 1}" for at in range(counts[each])]
                for each in (down, across)
            )
            heading, rows = ["", *columns], [[label, *row] for label, row in zip(labels, rows, strict=True)]
    sheet = Sheet([], field_name=name)
    body = [Row(line, row, " ".join(row)) for line, row in enumerate(rows, 1)]
    size = Size(counts["jobs"], counts["machines"], body[:1], worded=True) if len(counts) == 2 else None
    is_full = bool(size and not heading and sorted((len(rows), len(rows[0]))) == sorted(counts.values()))
    header = Row(0, heading, "") if heading else None
    return Block(sheet, body, body[0], body, size, filled=is_full, heading=header, rows_are=kind)


def _notes(fields: dict[str, Any], used: list[str]) -> list[Note]:
    """On the values beside the table, and on those beside the times in each of its records."""
    beside = [(name, value) for name, value in fields.items() if name not in used and not field_kind(name)]
    beside = [(name, value) for name, value in beside if not _is_due(name)]
    notes: list[Note] = []
    if beside:
        notes.append(Message("reading.table.fields", names=shown(", ".join(name for name, _ in beside), 80)))
    for table in (fields[name] for name in used):
        for record in table.values() if isinstance(table, dict) else table:
            if isinstance(record, dict) and not all(isinstance(each, str) for each in record.values()):
                beside += record.items()
    for name, value in beside:
        kind = delay_kind(field_words(name))
        if kind and (doubt := left_out(kind, shown(name))) not in notes and any(map(is_positive, _leaves(value))):
            notes.append(doubt)
    return notes


def _holds_instances(value: Any) -> bool:
    """Whether the records in a value have whole tables in them, and so are no rows of one."""
    records = list(value.values()) if isinstance(value, dict) else value
    return _is_list(records, dict) and any(
        not _is_aside(name) and not isinstance(inner, str) and not _steps(inner) and _grid(inner)
        for name, inner in records[0].items()
    )


def _is_fields(value: dict[str, Any]) -> bool:
    """Whether its names are those of an instance's parts, and not of rows."""
    named = len(value) == 1 or any(_names_times(name) or field_kind(name) for name in value)
    return named and any(map(_grid, value.values()))


def field_blocks(value: Any, name: str = "JSON", is_file: bool = False) -> list[Block]:
    """A block for each table of times in the value, at any depth. The values of a modelling `is_file` are no rows."""
    if isinstance(value, str):
        return []
    has_parts = is_file or _holds_instances(value) or (isinstance(value, dict) and _is_fields(value))
    if not has_parts and (grid := _grid(value)):
        block = _block(name, grid, {})
        block.notes += _notes({name: value}, [name])
        block.due_dates = _due_dates(value, {})
        return [block]
    if isinstance(value, list):
        check_count(sum(isinstance(each, dict) for each in value), MAX_TABLES, "tables")
        blocks = [block for each in value if isinstance(each, dict) for block in field_blocks(each, name)]
        check_count(len(blocks), MAX_TABLES, "tables")
        return blocks
    wanted = {key: each for key, each in value.items() if not _is_aside(key) and not isinstance(each, str)}
    check_count(len(wanted), MAX_TABLES, "tables")
    nested = [key for key, each in wanted.items() if _holds_instances(each) or _holds_instances([each])]
    grids = {key: grid for key, each in wanted.items() if key not in nested and (grid := _grid(each))}
    if nested and not any(map(_names_times, grids)):
        blocks = [block for key in nested for block in field_blocks(wanted[key], key)]
        check_count(len(blocks), MAX_TABLES, "tables")
        return blocks
    routes = [key for key, (_, rows) in grids.items() if len(grids) > 1 and all(is_order(wholes(row)) for row in rows)]
    used = list(filter(_names_times, grids)) or [key for key in grids if key not in routes]
    if len(used) > 1 and len({len(grids[key][1]) for key in used}) > 1:
        used.sort(key=lambda key: -sum(map(len, grids[key][1])))
    blocks = [_block(key, grids[key], value) for key in used]
    for key, block in zip(used, blocks, strict=True):
        block.notes += _notes(value, used)
        block.due_dates = _due_dates(value[key], value)
    for key in routes if blocks else ():
        if key not in used:
            check_routes(blocks[0], _block(key, grids[key], {}), named=True)
    return blocks

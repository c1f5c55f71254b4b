"""The bytes of a file to the tables in it, each an instance or a refusal."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from iwdcore._errors import refusal, shown
from iwdcore._texts import Message
from iwdcore.problem._instance import Instance
from iwdcore.problem._sheets import unguard
from iwdcore.problem.reading._blocks import Block, find_blocks
from iwdcore.problem.reading._decode import decode
from iwdcore.problem.reading._exact import CORNER, exact_instance
from iwdcore.problem.reading._meaning import instance_of
from iwdcore.problem.reading._routes import check_routes
from iwdcore.problem.reading._sheet import MAX_MEGABYTES, Sheet, make_row
from iwdcore.problem.reading._switches import Switches
from iwdcore.problem.reading._text import text_sheet
from iwdcore.problem.reading._workbook import Grid, workbook_grids

MAX_BYTES = MAX_MEGABYTES * 2**20
ZIP_MARK = b"PK\x03\x04"
_OTHER_FORMATS = (b"\xd0\xcf\x11\xe0", b"%PDF", b"{\\rtf", b"<?xml", b"<!DOCTYPE", b"<html")
_TITLE = re.compile(r"(?:instance|problem|算例)[ :：]+(\S{1,40})", re.IGNORECASE)


class Entry(NamedTuple):
    """One table of a file. `read` raises InputError if it is no sound instance."""

    name: str
    read: Callable[[], Instance]
    has_size: bool = False


def _worksheet(title: str, grid: Grid) -> Sheet:
    rows = [make_row(line, cells, line - 1 not in grid) for line, cells in grid.items()]
    sheet = Sheet([row for row in rows if row], title=title)
    if sheet.rows and all(len(row.cells) == 1 for row in sheet.rows) and not all(row.numbers for row in sheet.rows[1:]):
        lines = (" ".join(grid.get(line, [""])[0].split("\n")) for line in range(1, max(grid) + 1))
        sheet = text_sheet("\n".join(lines), None)  # text that was pasted into one column
        sheet.title = title
    return sheet


def _csv_rows(text: str) -> list[list[str]]:
    try:
        return list(csv.reader(io.StringIO(text, newline=""))) if CORNER.match(text) else []
    except csv.Error:
        return []


def _names(blocks: list[Block], file_name: str) -> list[str]:
    if len(blocks) == 1:
        return [file_name]
    names = []
    several_sheets = blocks[0].sheet is not blocks[-1].sheet
    for number, block in enumerate(blocks, 1):
        before = [row.text.lstrip("#/% ") for row in block.around if row.line < block.lines[0].line]
        titles = [match[1] for match in map(_TITLE.fullmatch, before) if match]
        title = titles[-1] if titles else str(block.sheet.title if several_sheets else number)
        names.append(f"{file_name} {title}" if title.isdecimal() else title)
    counts = Counter(names)
    return [name if counts[name] == 1 else f"{name} ({number})" for number, name in enumerate(names, 1)]


def _no_table(sheets: list[Sheet]) -> Exception:
    for sheet in sheets:
        if sheet.rows:
            row = max(sheet.rows[:50], key=lambda row: len(re.findall(r"\b\d", row.text[:200])))
            return refusal("reading.refuse.no_table", place=sheet.place(row.line), text=shown(row.text))
    return refusal("reading.refuse.empty")


def entries_in(data: bytes, name: str, switches: Switches) -> list[Entry]:
    """At least one entry, or an InputError."""
    if len(data) > MAX_BYTES:
        raise refusal("reading.refuse.large", limit=MAX_MEGABYTES)
    if data.startswith(_OTHER_FORMATS):
        raise refusal("reading.refuse.not_text")
    unswitched = replace(switches, keep_extras=switches.keep_extras or None) in (Switches(), Switches(rows="jobs"))
    if data.startswith(ZIP_MARK):
        grids, notes = workbook_grids(data)
        only = [list(grid.values()) for grid in grids.values()]
        exact = exact_instance(only[0], name) if unswitched and len(only) == 1 else None
        sheets = [] if exact else [_worksheet(title, grid) for title, grid in grids.items()]
    else:
        text, notes = decode(data, switches.encoding)
        exact = exact_instance(_csv_rows(text), name, unguard) if unswitched and not notes else None
        sheets = [] if exact else [text_sheet(text, switches.decimal)]
    if exact:
        return [Entry(name, lambda: exact)]
    if switches.lines:
        for sheet in sheets:
            sheet.rows = [row for row in sheet.rows if switches.lines[0] <= row.line <= switches.lines[1]]
    found = find_blocks(sheets, switches)
    blocks = [block for at, block in enumerate(found) if not (at and check_routes(found[at - 1], block))]
    if not blocks:
        raise _no_table(sheets)
    read = {id(block.sheet) for block in blocks}
    notes += [
        Message("reading.sheet.no_table", sheet=each.title) for each in sheets if each.rows and id(each) not in read
    ]
    entries = []
    for number, (block, title) in enumerate(zip(blocks, _names(blocks, name), strict=True), 1):
        place = block.sheet.place(block.lines[0].line)
        which = [Message("reading.sheet.several", count=len(blocks), number=number, place=place)] * (len(blocks) > 1)
        entries.append(Entry(title, partial(instance_of, block, switches, title, [*which, *notes]), bool(block.size)))
    return entries

"""The bytes of a file to the tables in it, each an instance or a refusal."""

import csv
import gzip
import io
import re
import zlib
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial
from itertools import pairwise
from pathlib import PurePath
from typing import NamedTuple

from iwdcore._errors import InputError, refusal, shown, well_formed
from iwdcore._texts import Message
from iwdcore.problem._instance import Instance
from iwdcore.problem._sheets import unguard
from iwdcore.problem.reading._beside import note_surroundings, set_aside
from iwdcore.problem.reading._blocks import Block, find_blocks
from iwdcore.problem.reading._clock import clock_reader
from iwdcore.problem.reading._decode import decode
from iwdcore.problem.reading._doubts import Reading
from iwdcore.problem.reading._exact import CORNER, exact_instance, exact_table, is_as_written
from iwdcore.problem.reading._guessing import corrected, table_of
from iwdcore.problem.reading._meaning import line_notes, reading_of
from iwdcore.problem.reading._numbers import is_number
from iwdcore.problem.reading._routes import check_routes
from iwdcore.problem.reading._sheet import MAX_BYTES, MAX_MEGABYTES, Sheet, make_row
from iwdcore.problem.reading._switches import Switches
from iwdcore.problem.reading._table import Table
from iwdcore.problem.reading._text import text_sheet
from iwdcore.problem.reading._workbook import WORKBOOK_MARKS, Grid, workbook_grids
from iwdcore.problem.reading.grammars._formats import grammar_blocks, grammar_fault
from iwdcore.problem.reading.grammars._json import own_instance_in

_GZIP_MARK = b"\x1f\x8b"
_WRITTEN_MARK = "job,".encode("utf-8-sig")
_OTHER_FORMATS = (_GZIP_MARK, b"%PDF", b"{\\rtf", b"<?xml", b"<!DOCTYPE", b"<html")
_TITLE = re.compile(r"(?:instance|problem|算例)[ :：]+(\S{1,40})", re.IGNORECASE)


class Entry(NamedTuple):
    """One table of a file. `examine` and `read` raise InputError if it is no sound instance.

    `table` gives it as it came, with its roles. That seldom fails, so that the user can put the roles right.
    """

    name: str
    examine: Callable[[], Reading]
    table: Callable[[], Table]
    has_size: bool = False

    def read(self) -> Instance:
        return self.examine().instance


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
        return list(csv.reader(io.StringIO(text, newline="")))
    except csv.Error:
        return []


def _names(blocks: list[Block], file_name: str) -> list[str]:
    if len(blocks) == 1:
        return [file_name]
    names = []
    several_sheets = blocks[0].sheet.title != blocks[-1].sheet.title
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


def unpacked(data: bytes) -> bytes:
    """What a gzip file holds, or any other as it is. The limit holds for both."""
    if len(data) <= MAX_BYTES and data.startswith(_GZIP_MARK):
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_BYTES + 1)
        except (OSError, EOFError, zlib.error):
            raise refusal("reading.refuse.gzip") from None
        if len(data) > MAX_BYTES:
            raise refusal("reading.refuse.large_unpacked", limit=MAX_MEGABYTES)
    if len(data) > MAX_BYTES:
        raise refusal("reading.refuse.large", limit=MAX_MEGABYTES)
    return data


def instance_name(file_name: str) -> str:
    """`shop.txt` and `shop.txt.gz` give `shop`."""
    return well_formed(PurePath(re.sub(r"(?i)(?<=.)\.gz$", "", file_name)).stem)


def _text_blocks(text: str, switches: Switches, notes: list[str]) -> list[Block]:
    """Where a grammar finds nothing, only one plain table will do, as in a Python dict that looks like JSON."""
    if blocks := grammar_blocks(text, switches):
        return blocks
    fault = None if switches.lines else grammar_fault(text)
    try:
        blocks = _table_blocks([text_sheet(text, switches.decimal)], switches, notes)
    except InputError as error:
        raise fault or error from None
    if fault and not (len(blocks) == 1 and blocks[0].is_solid):
        raise fault
    return blocks


def _table_blocks(sheets: list[Sheet], switches: Switches, notes: list[str]) -> list[Block]:
    """The tables that are instances. Sheets without one go into `notes`."""
    if switches.lines:
        for sheet in sheets:
            sheet.rows = [row for row in sheet.rows if switches.lines[0] <= row.line <= switches.lines[1]]
    found = find_blocks(sheets, switches)
    if not found:
        raise _no_table(sheets)
    read = {id(block.sheet) for block in found}
    notes += [
        Message("reading.sheet.no_table", sheet=each.title) for each in sheets if each.rows and id(each) not in read
    ]
    blocks = found[:1]
    for before, block in pairwise(found):
        if check_routes(before, block):
            before.aside += block.lines
        else:
            blocks.append(block)
    blocks = blocks if switches.keep_extras else set_aside(blocks)
    note_surroundings(blocks, sheets)
    return blocks


def _entry(block: Block, name: str, switches: Switches, notes: list[str]) -> Entry:
    table = cache(partial(table_of, block, switches))

    def examine() -> Reading:
        return reading_of(table(), block.size, switches, name, [*block.notes, *line_notes(block, table()), *notes])

    return Entry(name, cache(examine), table, bool(block.size))


def _exact_entry(instance: Instance, switches: Switches) -> Entry:
    def table() -> Table:
        return corrected(exact_table(instance), switches)

    def examine() -> Reading:
        return reading_of(table(), None, switches, instance.name, []) if switches.roles else Reading(instance)

    return Entry(instance.name, examine, table)


def _entries(blocks: list[Block], name: str, switches: Switches, notes: list[str]) -> list[Entry]:
    entries = []
    for number, (block, title) in enumerate(zip(blocks, _names(blocks, name), strict=True), 1):
        place = block.sheet.place(block.lines[0].line)
        which = [Message("reading.sheet.several", count=len(blocks), number=number, place=place)] * (len(blocks) > 1)
        entries.append(_entry(block, title, switches, [*which, *notes]))
    return entries


def _trusted(entries: list[Entry], rows: list[list[str]], label: Callable[[str], str] = str) -> list[Entry]:
    """For a file with the marks of `write_instance`: no doubts, if the guesses gave just what it would have written."""

    def examine() -> Reading:
        reading = entries[0].examine()
        return Reading(reading.instance) if reading.doubts and is_as_written(rows, reading.instance, label) else reading

    return [entries[0]._replace(examine=examine), *entries[1:]]


def _with_clock_times(read: Callable[..., list[Entry]], texts: list[str]) -> list[Entry]:
    """Times like 0:30 count only where the file has no table of plain ones. Beside one, they are times of day."""
    if not (clock := clock_reader(texts)):
        return read()
    with suppress(InputError):
        entries = read()
        names, times = entries[0].table().names("row"), entries[0].table().times("row")
        cells = [cell for row in times for cell in row]
        if 2 * sum(map(is_number, cells)) > len(cells) and (names or min(entries[0].table().shape) > 1):
            return entries
    return read(*clock)


def _workbook_entries(data: bytes, name: str, switches: Switches) -> list[Entry]:
    grids, notes = workbook_grids(data)
    rows = [row for grid in grids.values() for row in grid.values()] if len(grids) == 1 else []
    if switches.leave_as_written and (exact := exact_instance(rows, name)):
        return [_exact_entry(exact, switches)]

    def read(rewrite: Callable[[str], str] = lambda cell: cell, *more: str) -> list[Entry]:
        rewritten = {title: {at: list(map(rewrite, row)) for at, row in grid.items()} for title, grid in grids.items()}
        sheets, own = [_worksheet(title, grid) for title, grid in rewritten.items()], [*notes, *more]
        return _entries(_table_blocks(sheets, switches, own), name, switches, own)

    entries = _with_clock_times(read, [cell for grid in grids.values() for row in grid.values() for cell in row])
    return _trusted(entries, rows) if list(grids) == ["times"] else entries


def _text_entries(data: bytes, name: str, switches: Switches) -> list[Entry]:
    text, notes = decode(data, switches.encoding)
    is_written = data.startswith(_WRITTEN_MARK) and data.endswith(b"\r\n")
    rows = _csv_rows(text) if is_written or CORNER.match(text) else []
    if (
        switches.leave_as_written
        and not notes
        and (exact := exact_instance(rows, name, unguard) or own_instance_in(text))
    ):
        return [_exact_entry(exact, switches)]
    if not is_written:

        def read(rewrite: Callable[[str], str] = str, *more: str) -> list[Entry]:
            own = [*notes, *more]
            return _entries(_text_blocks(rewrite(text), switches, own), name, switches, own)

        return _with_clock_times(read, [text])
    blocks = _table_blocks([text_sheet(text, switches.decimal)], switches, notes)  # whatever grammar its names suggest
    return _trusted(_entries(blocks, name, switches, notes), rows, unguard)


def entries_in(data: bytes, name: str, switches: Switches) -> list[Entry]:
    """At least one entry, or an InputError."""
    data = unpacked(data)
    if data.startswith(_OTHER_FORMATS):
        raise refusal("reading.refuse.not_text")
    return (_workbook_entries if data.startswith(WORKBOOK_MARKS) else _text_entries)(data, name, switches)

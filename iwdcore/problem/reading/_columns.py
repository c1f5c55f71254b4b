"""Sorts a table's columns into names, times and things beside the table."""

from dataclasses import dataclass, field

from iwdcore._errors import shown
from iwdcore._texts import Message
from iwdcore.problem.reading._header import Header
from iwdcore.problem.reading._numbers import Formula, counts_up, is_number, is_order, is_spoilt, wholes
from iwdcore.problem.reading._sheet import MAX_CELLS, Row, Sheet, check_count
from iwdcore.problem.reading._switches import Switches
from iwdcore.problem.reading._words import are_kin, is_extra, is_numbered, kind_of, names_ids


@dataclass
class Column:
    index: int
    heading: str
    cells: list[str]
    in_series: bool  # its heading is one like M1, M2, M3

    def __post_init__(self) -> None:
        self.filled = sum(map(bool, self.cells))
        self.numbers = sum(is_number(cell) or isinstance(cell, Formula) for cell in self.cells)

    @property
    def is_spoilt(self) -> bool:
        return 2 * sum(is_spoilt(cell) and cell not in "-–—" for cell in self.cells) > len(self.cells)


@dataclass
class Columns:
    names: list[Column] = field(default_factory=list)
    times: list[Column] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def _all_columns(header: Header, body: list[Row]) -> list[Column]:
    width = max(len(header.names), *(len(row.cells) for row in body))
    check_count(width * len(body), 5 * MAX_CELLS, "cells")
    columns = []
    for index in range(width):
        name = header.name(index)
        kin = any(are_kin(name, header.name(other)) for other in (index - 1, index + 1) if other >= 0 and name)
        in_series = kin or (is_numbered(name) and (kind_of(name) is not None or is_number(name)))
        columns.append(Column(index, name, [row.cell(index) for row in body], in_series))
    return columns


def _holds_ids(column: Column, rest: list[Column], headed: bool) -> bool | None:
    """Whether a column of numbers at the left holds ids; None if it could, but is likelier to hold times."""
    if column.in_series or not any(each.numbers for each in rest):
        return False
    if names_ids(column.heading) or (headed and not column.heading):
        return True
    numbers, odd_one = wholes(column.cells), rest[0].in_series
    count = len(numbers)
    if counts_up(numbers):
        return count > 2 or odd_one or (count > 1 and None)
    if count > 3 and numbers == list(range(numbers[0], numbers[0] + count)):
        return True
    if count > 3 and is_order(numbers):
        return count > 5 or odd_one or None
    rising = count > 2 and numbers == sorted(set(numbers))
    return (rising or None) if odd_one else (rising and count > 5 and None)


def _take_names(columns: list[Column], found: Columns, sheet: Sheet, switches: Switches, headed: bool) -> None:
    """Move the columns of ids and names from the front of `columns` to `found`."""
    has_ids = False
    while len(columns) > 1:
        column, values = columns[0], {"column": sheet.column_name(columns[0].index)}
        is_text = 2 * column.numbers <= column.filled and column.numbers <= (1 if headed else 0) * column.filled
        if not column.filled and not column.in_series and (not column.heading or names_ids(column.heading)):
            columns.pop(0)
            continue
        if switches.id_column and not found.names:
            has_ids = column.numbers > 0
        elif is_text or (
            column.numbers < column.filled and (names_ids(column.heading) or 3 * column.numbers < column.filled)
        ):
            misplaced = column.is_spoilt and bool(found.names)
            if (column.in_series and (found.names or column.numbers)) or misplaced or not column.filled:
                return
        elif switches.id_column is False or (has_ids and not names_ids(column.heading)):
            return
        elif (verdict := _holds_ids(column, columns[1:], headed)) or (
            column.numbers == column.filled
            and not columns[1].numbers
            and columns[1].filled == len(column.cells)
            and not column.in_series
            and any(each.numbers for each in columns[2:])
        ):
            has_ids = True
            found.notes.append(Message("reading.id_column.ids", **values))
        else:
            if verdict is None and not is_extra(column.heading):
                found.notes.append(Message("reading.id_column.times", **values))
            return
        found.names.append(columns.pop(0))


def sort_columns(sheet: Sheet, header: Header, body: list[Row], switches: Switches) -> Columns:
    """A column that could hold times counts as times, so that a hole in it is refused."""
    columns, found, headed = _all_columns(header, body), Columns(), bool(header.names)
    _take_names(columns, found, sheet, switches, headed)
    beside: list[Column] = []
    past_gap = False
    for at, column in enumerate(columns):
        values = {"column": sheet.column_name(column.index), "name": shown(column.heading)}
        series = len(found.times) > 1 and found.times[-1].in_series
        if past_gap and not (
            column.in_series and not beside and all(column.heading != each.heading for each in found.times)
        ):
            beside.append(column)
        elif is_extra(column.heading) and not (switches.keep_extras and column.numbers):
            found.notes.append(Message("reading.keep_extras.column", **values))
        elif (
            column.in_series
            or column.numbers
            or column.is_spoilt
            or (column.heading and not column.filled and not series)
        ):
            if series and column.heading and not column.in_series:
                found.notes.append(Message("reading.table.odd_column", **values))
            found.times.append(column)
        elif column.heading:
            found.notes.append(Message("reading.table.text_column", **values))
        elif (
            not headed
            and at + 1 < len(columns)
            and columns[at + 1].numbers == len(body) > column.filled == 0
            and not found.names
        ):
            found.times.append(column)  # nothing says that this gap ends the table
        else:
            past_gap = True
            beside += [column] * bool(column.filled)
    if first := next((column for column in beside if column.filled), None):
        example = next(filter(None, [first.heading, *first.cells]))
        found.notes.append(Message("reading.table.beside", column=sheet.column_name(first.index), text=shown(example)))
    return found

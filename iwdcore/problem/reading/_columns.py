"""Sorts a table's columns into names, times, due dates and what is left out."""

from dataclasses import dataclass
from itertools import pairwise

from iwdcore._errors import shown
from iwdcore._texts import Message
from iwdcore.problem.reading._doubts import LEAVE_OUT, Guess
from iwdcore.problem.reading._extras import judge_extras
from iwdcore.problem.reading._header import Header
from iwdcore.problem.reading._numbers import (
    Formula,
    are_ids_and_word,
    counts_up,
    is_number,
    is_order,
    is_spoilt,
    to_number,
    wholes,
)
from iwdcore.problem.reading._sheet import MAX_CELLS, MAX_COLUMNS, Row, Sheet, check_count
from iwdcore.problem.reading._switches import Setting, Switches
from iwdcore.problem.reading._words import are_kin, corner_kind, is_extra, is_numbered, kind_of, names_ids

# What these stand for beside a series like p1, p2, p3.
_SYMBOLS = {"d": "due", "dd": "due", "r": "release", "w": "weight", "start": "start time", "end": "completion"}
_PLAUSIBLE_FACTOR = 10  # a time may be this much longer than any other
_AS_IDS = Setting("id_column", True)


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


def _all_columns(header: Header, body: list[Row]) -> list[Column]:
    width = max(len(header.names), *(len(row.cells) for row in body))
    check_count(width, MAX_COLUMNS, "columns")
    check_count(width * len(body), 5 * MAX_CELLS, "cells")
    columns = []
    for index in range(width):
        name = header.name(index)
        kin = any(are_kin(name, header.name(other)) for other in (index - 1, index + 1) if other >= 0 and name)
        in_series = kin or (is_numbered(name) and (kind_of(name) is not None or is_number(name)))
        columns.append(Column(index, name, [row.cell(index) for row in body], in_series))
    return columns


def _are_codes(numbers: list[int], rest: list[Column]) -> bool:
    """Whether they are distinct, equally long, and far longer than the numbers beside them."""
    longest = max(len(cell) for column in rest if column.numbers for cell in column.cells)
    digits = len(str(numbers[0]))
    return digits > max(3, longest + 1) and len(set(numbers)) == sum(
        len(str(each)) == digits for each in numbers
    ) == len(numbers)


def _holds_ids(column: Column, rest: list[Column], headed: bool) -> bool:
    """Whether a column of numbers at the left holds ids."""
    if column.in_series or not any(each.numbers for each in rest):
        return False
    if names_ids(column.heading) or (headed and not column.heading):
        return True
    numbers, odd_one = wholes(column.cells), rest[0].in_series
    count = len(numbers)
    if counts_up(numbers):
        return count > 2 or odd_one
    if count > 3 and numbers == list(range(numbers[0], numbers[0] + count)):
        return True
    if count > 2 and _are_codes(numbers, rest):
        return True
    if count > 3 and is_order(numbers):
        return count > 5 or odd_one
    return odd_one and count > 2 and numbers == sorted(set(numbers))


def _could_be_times(column: Column, others: list[Column]) -> bool:
    """Whether numbers that were taken as ids could well be times, whatever their heading says."""
    beside = [each for each in others if each.numbers]
    if column.numbers < len(column.cells) or not beside:
        return False
    numbers = [to_number(cell, ".") or 0 for cell in column.cells]
    times = [to_number(cell, ".") or 0 for each in beside for cell in each.cells if is_number(cell)]
    if not times or min(numbers) > _PLAUSIBLE_FACTOR * max(times):
        return False
    ids, is_named = wholes(column.cells), names_ids(column.heading)
    if len(set(ids)) < len(numbers):
        return True
    in_place = is_named or column.index == 0 or not column.heading
    if in_place and len(beside) > 1 and all(each.in_series for each in beside[:2]):  # the machines are a series
        return kind_of(column.heading) == kind_of(beside[0].heading) == "machines"
    if is_named or (not column.heading and any(each.heading for each in beside)):
        steady = len(ids) > 2 and len({after - before for before, after in pairwise(ids)}) == 1
        return not (steady or is_order(ids) or (len(ids) > 2 and _are_codes(ids, beside)))
    if column.heading and not is_order(ids):  # named like any machine
        return not (len(ids) > 2 and _are_codes(ids, beside))
    return min(times) <= max(numbers) <= max(times) and len(ids) <= (3 if counts_up(ids) else 6)


def _place(column: Column, sheet: Sheet) -> Message:
    return Message("reading.place.column", column=sheet.column_name(column.index))


def _as_ids(column: Column, others: list[Column], sheet: Sheet, settled_by: Setting) -> Guess:
    if not _could_be_times(column, others):
        return Guess("names", Message("reading.role.ids", place=_place(column, sheet)))
    return _doubted_ids(column, sheet, settled_by)


def _doubted_ids(column: Column, sheet: Sheet, settled_by: Setting) -> Guess:
    reason = Message("reading.doubt.ids", place=_place(column, sheet), cells=shown(", ".join(column.cells[:9]), 24))
    return Guess("names", reason, "times", settled_by)


def _is_text(column: Column) -> bool:
    """Whether it holds words, though a few of them may look like numbers."""
    few = column.filled - 1 if names_ids(column.heading) else 0 if column.in_series else (column.filled - 1) // 3
    return column.filled > 0 and column.numbers <= few


def _is_id_before_name(columns: list[Column]) -> bool:
    ids, names, *rest = columns
    full = names.filled == len(set(ids.cells)) == len(ids.cells) and not names.numbers
    full = full and 0 < ids.numbers == len(ids.cells) - (not ids.cells[-1])  # a row of totals has no id
    return full and not ids.in_series and not names.is_spoilt and any(each.numbers for each in rest)


def _leading_names(columns: list[Column], sheet: Sheet, switches: Switches, headed: bool) -> list[Guess]:
    """The roles of the columns of ids and names at the left, and of empty ones among them."""
    guesses: list[Guess] = []
    has_names = has_ids = False
    for column in columns[:-1]:
        rest, guess = columns[column.index + 1 :], Guess("names")
        if not column.filled and (not column.heading or names_ids(column.heading)):
            guesses.append(Guess("left_out"))
            continue
        if _is_text(column):
            if has_names and (column.in_series or column.is_spoilt):
                break
        elif switches.id_column is False or (has_ids and not names_ids(column.heading)):
            break
        elif has_ids and _could_be_times(column, rest):  # `id_column` speaks of the first such column only
            if switches.keep_extras:
                break
            guess = _as_ids(column, rest, sheet, LEAVE_OUT)
        elif not switches.id_column and not _is_id_before_name([column, *rest]):
            if _holds_ids(column, rest, headed):
                guess = _as_ids(column, rest, sheet, _AS_IDS)
            elif headed and not has_names and not column.in_series and are_ids_and_word(column.cells):
                guess = _doubted_ids(column, sheet, _AS_IDS)
            else:
                break
        guesses.append(guess)
        has_names, has_ids = True, has_ids or bool(column.numbers)
    return guesses


def _table_width(columns: list[Column], bare: bool) -> int:
    """Up to the first column with neither heading nor number, unless the table plainly goes on after it."""
    for at, column in enumerate(columns):
        if column.heading or column.numbers or column.is_spoilt:
            continue
        following = next((each for each in columns[at + 1 : at + 4] if each.filled), None)
        if following is None or column.filled:
            return at
        new_in_series = following.in_series and all(each.heading != following.heading for each in columns[:at])
        if not new_in_series and not (bare and following.numbers == len(following.cells)):
            return at
    return len(columns)


def column_roles(sheet: Sheet, header: Header, body: list[Row], switches: Switches, mark: str) -> list[Guess]:
    """One for each column. One that could hold times counts as times, so that a hole in it is refused."""
    columns, headed = _all_columns(header, body), bool(header.names)
    names = _leading_names(columns, sheet, switches, headed)
    guesses, rest = names + [Guess("left_out")] * (len(columns) - len(names)), columns[len(names) :]
    width = _table_width(rest, not headed and all(guess.role != "names" for guess in names))
    times: list[Column] = []
    judged: list[Column] = []  # the times, and among them the suspects
    suspects: dict[int, tuple[str, str]] = {}
    for column in rest[:width]:
        odd_one = len(times) > 1 and are_kin(times[0].heading, times[1].heading)
        odd_one = odd_one and not are_kin(times[0].heading, column.heading)
        name = _SYMBOLS.get(column.heading.lower(), column.heading) if odd_one else column.heading
        if headed and not column.heading and not column.filled:
            continue
        slid = sheet.is_spaced and 0 < column.numbers == column.filled < len(body)  # any cell could be the missing one
        if is_extra(name) and not slid and not (switches.keep_extras and column.numbers):
            suspects[len(judged)] = name, _place(column, sheet)
            judged.append(column)
        elif times and _is_late_name(column, odd_one) and not _keeps_as_times(column, times, switches):
            guesses[column.index] = _as_ids(column, times, sheet, LEAVE_OUT)
        elif column.in_series or column.numbers or column.is_spoilt or not (column.filled or odd_one):
            guesses[column.index] = Guess("times")
            times.append(column)
            judged.append(column)
    for at, guess in judge_extras([column.cells for column in judged], suspects, mark).items():
        guesses[judged[at].index] = guess
    for column in [column for column in rest[width:] if column.filled][:1]:
        guesses[column.index] = Guess("left_out", Message("reading.role.beside", place=_place(column, sheet)))
    return guesses


def _keeps_as_times(column: Column, times: list[Column], switches: Switches) -> bool:
    """Whether a switch overrides the guess that a column to the right of some times holds ids."""
    if switches.id_column is False:
        return bool(column.numbers)
    return bool(switches.keep_extras) and _could_be_times(column, times)


def _is_late_name(column: Column, odd_one: bool) -> bool:
    """Whether a column to the right of some times holds the ids or names all the same."""
    if names_ids(column.heading) and not column.in_series:
        return not column.numbers or is_order(wholes(column.cells)) or corner_kind(column.heading) != "machines"
    return odd_one and len(column.cells) > 2 and counts_up(wholes(column.cells))

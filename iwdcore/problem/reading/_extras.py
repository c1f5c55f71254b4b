"""Rows and columns that may hold no times: due dates, weights, totals, results.

A heading alone settles only due dates and other facts about the jobs. A total or a result needs its numbers to agree.
"""

from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from statistics import median

from iwdcore._errors import shown
from iwdcore._texts import Message
from iwdcore.problem.reading._doubts import KEEP, LEAVE_OUT, Guess
from iwdcore.problem.reading._numbers import is_number, is_order, is_positive, to_number, wholes
from iwdcore.problem.reading._switches import AXES, Axis, Line, Role, Setting
from iwdcore.problem.reading._table import ACROSS, Table
from iwdcore.problem.reading._words import are_kin, delay_kind, extra_kind, is_numbered, kind_of, names_ids, stem

Number = int | Decimal
Parts = list[tuple[Number, list[Number]]]  # each number of a line, with the times that it may sum up
_MAY_BE_NAMES = ("alike", "max", "min", "finish")
_MOST_SUSPECTS = 12  # each costs a pass over the whole table
_ROUNDING, _NEARLY = Decimal("0.5"), Decimal("1.05")
_SUMMARIES: dict[str, Callable[[Number, list[Number]], bool]] = {
    "mean": lambda value, times: any(
        abs(value - middle) <= _ROUNDING for middle in (Decimal(sum(times)) / len(times), median(map(Decimal, times)))
    ),
    "max": lambda value, times: value == max(times),
    "min": lambda value, times: value == min(times),
}


def _parts(cells: list[str], others: list[list[str]], mark: str) -> Parts:
    parts = []
    for cell, *beside in zip(cells, *others, strict=True):
        times = [time for each in beside if (time := to_number(each, mark)) is not None]
        if times and (value := to_number(cell, mark)) is not None:
            parts.append((value, times))
    return parts


def _is_sum(parts: Parts) -> bool:
    return bool(parts) and all(value == sum(times) for value, times in parts)


def _is_borne_out(kind: str, cells: list[str], parts: Parts) -> bool:
    if kind != "total" and (len(parts) < 2 or len(parts[0][1]) < 2):  # so few numbers agree by chance
        return False
    if not parts or _is_sum(parts):
        return bool(parts)
    if kind in _SUMMARIES:
        return all(_SUMMARIES[kind](value, times) for value, times in parts)
    # No job ends before its own work is done, and the last one waits for at least an average machine's work.
    work = sum(sum(times) for _, times in parts)
    are_ends = all(value >= sum(times) for value, times in parts)
    are_ends = are_ends and max(value * len(times) for value, times in parts) >= work
    are_idle = len({value + sum(times) for value, times in parts}) == 1 < len(parts)
    return are_ends if kind == "finish" else kind == "result" and (are_ends or are_idle or is_order(wholes(cells)))


def _stands_out(kind: str, parts: Parts) -> bool:
    """Whether the numbers lean the way that the name suggests, though they do not prove it."""
    if not parts or kind in ("mean", "result"):
        return kind in ("mean", "result")
    shares = [Decimal(value) / (sum(times) or 1) for value, times in parts]
    if kind == "total" and len(parts) > 2 and max(shares) <= min(shares) * _NEARLY:  # in another unit, or in percent
        return True
    if kind == "min":
        return all(value <= min(times) for value, times in parts)
    if kind == "alike":
        return all(value >= sum(times) and len(times) > 1 for value, times in parts)
    return all(value >= max(times) for value, times in parts) and (kind != "max" or len(parts[0][1]) > 1)


def _judged(name: str, place: str, cells: list[str], groups: list[list[list[str]]], mark: str) -> Guess:
    """`groups` are the sets of lines that it may sum up. The first is the likeliest."""
    kind, values = extra_kind(name) or "result", {"place": place, "name": shown(name)}
    left_out, count = Guess("left_out", Message("reading.role.named", **values)), sum(map(is_number, cells))
    if kind == "due":
        return Guess("due_dates", Message("reading.role.due_dates", place=place))
    if kind == "release" and any(map(is_positive, cells)):
        return Guess("left_out", Message("reading.doubt.release", place=place), "times", LEAVE_OUT)
    doubted = Guess("left_out", Message("reading.doubt.left_out", **values), "times", LEAVE_OUT)
    if kind in ("release", "fact") or 2 * count <= len(cells):
        return doubted if (kind == "alike" and count) or not cells else left_out
    parts = [_parts(cells, group, mark) for group in groups]
    if any(_is_borne_out(kind, cells, each) for each in parts):
        return Guess("left_out", Message("reading.role.borne_out", **values))
    if _stands_out(kind, parts[0]):
        return doubted
    if kind in _MAY_BE_NAMES:
        return Guess("times")
    return Guess("times", Message("reading.doubt.no_total", **values), "left_out", KEEP)


def judge_extras(lines: list[list[str]], suspects: Mapping[int, tuple[str, str]], mark: str) -> dict[int, Guess]:
    """The roles of the `suspects` among `lines`, all rows or all columns. Each has a name and a place."""
    guesses = dict.fromkeys(suspects, Guess("left_out"))
    plain = [line for at, line in enumerate(lines) if at not in suspects]
    in_full = list(suspects)[-_MOST_SUSPECTS:]
    for _ in range(2 if suspects else 0):  # a total also counts the suspects that have turned out to be times
        kept = {at for at, guess in guesses.items() if guess == Guess("times")}
        start = 0
        for at, (name, place) in suspects.items():
            groups = [lines[start:at]]  # for a subtotal
            if at in in_full:
                groups[:0] = [plain + [lines[each] for each in kept - {at}], plain]
            guesses[at] = _judged(name, place, lines[at], groups, mark)
            start = start if at in kept and at in in_full else at + 1
    return guesses


def _in_series(names: Sequence[str]) -> bool:
    return len(names) > 1 and (is_number(names[-1]) or are_kin(names[-1], names[-2]) or are_kin(names[-1], names[0]))


def drop_sums(table: Table, mark: str) -> None:
    """Leave out a last column and a last row that hold sums, under a name that does not say so."""
    for axis in reversed(AXES):
        lines, names = table.times(axis), table.names(axis)
        if len(lines) < 3 or _in_series(names) or (names and is_numbered(names[-1]) and kind_of(names[-1])):
            continue
        if not _is_sum(_parts(lines[-1][:1], [line[:1] for line in lines[:-1]], mark)):  # most tables end here
            continue
        parts, is_named = _parts(lines[-1], lines[:-1], mark), any(names)
        cells = lines[-1][:-1] if axis == "column" else lines[-1]  # a row of totals may leave its corner empty
        is_whole = all(map(is_number, cells)) and all(len(times) == len(lines) - 1 for _, times in parts)
        if is_whole and _is_sum(parts) and len(parts) > 2 - is_named:
            line = table.having(axis, "times")[-1]
            place = table.place(line)
            if len({value for value, _ in parts}) > 1:
                reason = Message("reading.role.sum", place=place)
                table.roles[line] = Guess("left_out", reason, "times" if len(parts) < 3 else None, LEAVE_OUT)
            elif is_named:  # equal numbers add up by chance more easily
                table.roles[line] = Guess("times", Message("reading.doubt.sum", place=place), "left_out", KEEP)


def _series_breakers(names: list[str]) -> list[int]:
    """The places of the few names that break a series like M1, M2, M3."""
    stems = [stem(name) if is_numbered(name) and kind_of(name) else None for name in names]
    usual = next(filter(None, stems), None)
    odd = [at for at, name in enumerate(names) if stems[at] != usual and not kind_of(name)]
    return odd if usual and stems.count(usual) > max(1, len(odd) - 1) and len(odd) < 4 else []


def _unlike_times(table: Table, axis: Axis, mark: str) -> dict[Line, Guess]:
    """A first line whose numbers look like order numbers, or a last machine whose numbers look like due dates."""
    is_job, lacks_names = axis == table.job_axis, not table.names(ACROSS[axis])
    lines, names, cells = table.having(axis, "times"), table.names(axis), table.times(axis)
    if not names or len(lines) < 2 or len(cells[0]) < 3:
        return {}
    doubts = {}
    for at in [0] * lacks_names if is_job else [0, len(lines) - 1]:
        if (
            (kind_of(names[at]) and not names_ids(names[at]))
            or is_number(names[at])
            or are_kin(names[at], names[at - 1 if at else 1])
        ):
            continue
        numbers, ids = [to_number(cell, mark) or 0 for cell in cells[at]], wholes(cells[at])
        others = [to_number(cell, mark) or 0 for line in cells if line is not cells[at] for cell in line]
        are_rising = not at and lacks_names and ids == sorted(set(ids)) and len(ids) > 2
        are_far = min(numbers) > max(others) or (len(lines) > 2 and sum(numbers) > 2 * sum(others))
        are_steady = are_rising and (len(ids) > 3 or 2 * ids[-1] < 3 * ids[0])
        if (are_far and are_rising) if is_job else (are_far or are_steady):
            values = {"place": table.place(lines[at]), "name": shown(names[at]), "cells": ", ".join(cells[at][:3])}
            other: Role = "due_dates" if at else "names"
            settled_by = KEEP if at else Setting("header" if axis == "row" else "id_column", False)
            doubts[lines[at]] = Guess("times", Message("reading.doubt.unlike", **values), other, settled_by)
    return doubts


def late_doubts(table: Table, mark: str) -> dict[Line, Guess]:
    """Those that arise once it is known which way the table lies. None changes a role."""
    doubts: dict[Line, Guess] = {}
    for axis in AXES:
        doubts |= _unlike_times(table, axis, mark)
        lines, names = table.having(axis, "times"), table.names(axis)
        for at in _series_breakers(names):
            if axis == table.job_axis and at < len(names) - 1:  # one job may well have a name of its own
                continue
            key = "reading.doubt.setups_as_times" if delay_kind(names[at]) else "reading.doubt.odd"
            reason = Message(key, place=table.place(lines[at]), name=shown(names[at]))
            doubts.setdefault(lines[at], Guess("times", reason, "left_out", KEEP))
    for line in table.having(table.job_axis, "left_out")[
        :_MOST_SUSPECTS
    ]:  # a job has a weight, but may also be called Weight
        name = table.name(line)
        if extra_kind(name) in ("due", "fact") and all(map(is_number, table.cells(line))):
            reason = Message("reading.doubt.left_out", place=table.place(line), name=shown(name))
            doubts[line] = Guess("left_out", reason, "times", LEAVE_OUT)
    return doubts

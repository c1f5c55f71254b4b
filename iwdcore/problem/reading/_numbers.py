"""Numbers as people write them: decimal commas, grouped thousands, full-width digits."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal

from iwdcore._errors import shown
from iwdcore._texts import Message
from iwdcore.problem._ticks import MAX_WHOLE_SUM

_MAX_LENGTH = 60


class Stored(str):
    """A number that a workbook stored as one, so its point is a decimal point in any language."""


class Formula(str):
    """A workbook's formula that was saved without its value."""


def _pattern(mark: str, grouping: str) -> re.Pattern[str]:
    whole = rf"(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{grouping} '’][0-9]{{3}})+)"
    return re.compile(rf"[+-]?(?:{whole}(?:[{mark}][0-9]*)?|[{mark}][0-9]+)(?:[eE][+-]?[0-9]{{1,3}})?")


_BY_MARK = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_PLAIN = re.compile(r"[0-9.eE+-]+")
_SPOILT = re.compile(
    r"[^\w#]*\d[\d.,:/ ]*(?:s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?|d|days?|秒|分钟?|小?时|天)?\W*"
    r"|[-–—?/.]+|n/?a|nan|null|none|-?inf|#[a-z/0]+[!?]?",
    re.IGNORECASE,
)


def _plain(cell: str) -> str:
    if not cell.isascii() and not any(unicodedata.category(each) == "No" for each in cell):  # 2² is not 22
        cell = unicodedata.normalize("NFKC", cell).replace("−", "-")
    return cell.removeprefix("'")


def is_whole(cell: str) -> bool:
    return cell.isdecimal() and len(cell) <= _MAX_LENGTH


def _marks(cell: str) -> list[str]:
    """The decimal marks under which `cell` is a number."""
    if len(cell) > _MAX_LENGTH:
        return []
    plain = _plain(cell)
    return [mark for mark, pattern in _BY_MARK.items() if pattern.fullmatch(plain)]


def is_number(cell: str) -> bool:
    return is_whole(cell) or isinstance(cell, Stored) or (bool(cell) and bool(_marks(cell)))


def stored(word: str) -> str:
    """A word from a format whose numbers always have a decimal point."""
    return Stored(word) if not is_whole(word) and "." in _marks(word) and _PLAIN.fullmatch(word) else word


def is_positive(cell: str) -> bool:
    return (to_number(cell, ".") or 0) > 0


def is_spoilt(cell: str) -> bool:
    """Whether a cell that is no number still stands for a time, like `12 min`, `n/a` or `#REF!`."""
    return isinstance(cell, Formula) or (len(cell) <= _MAX_LENGTH and bool(_SPOILT.fullmatch(cell)))


def is_word(cell: str) -> bool:
    return any(map(str.isalpha, cell)) and not is_spoilt(cell) and not is_number(cell)


def are_ids_and_word(cells: list[str]) -> bool:
    """Whether rising numbers end in a word, as ids do that are followed by a line of totals."""
    ids, last = wholes(cells[:-1]), "".join(cells[-1:])
    return len(ids) > 2 and ids == sorted(set(ids)) and len(last) > 1 and last.isalpha() and is_word(last)


def wholes(cells: Iterable[str]) -> list[int]:
    """The cells as whole numbers; empty unless all are."""
    cells = [cell.removesuffix(".0").removesuffix(".") for cell in cells]
    return list(map(int, cells)) if all(map(is_whole, cells)) else []


def counts_up(numbers: list[int]) -> bool:
    """Whether these are 1, 2, 3, … or 0, 1, 2, …"""
    return bool(numbers) and numbers[0] <= 1 and numbers == list(range(numbers[0], numbers[0] + len(numbers)))


def is_order(numbers: list[int]) -> bool:
    return counts_up(sorted(numbers))


def survey(cells: Iterable[str]) -> tuple[set[str], str | None]:
    """The decimal marks that some cell proves, and the first cell that, like 1,234, could be read either way."""
    proven, doubtful = set(), None
    for cell in dict.fromkeys(cell for cell in cells if not is_whole(cell) and not isinstance(cell, Stored)):
        marks = _marks(cell)
        if len(marks) == 1:
            proven.add(marks[0])
        elif marks and doubtful is None and re.search("[.,]", _plain(cell)):
            doubtful = cell
    return proven, doubtful


def likely_mark(cells: Iterable[str], separator: str) -> str:
    proven = survey(cells)[0]
    return proven.pop() if len(proven) == 1 else "," if separator == ";" else "."


def time_fault(cell: str, value: int | Decimal | None, job: str, machine: str) -> Message | None:
    """Why a cell, whose number is `value`, is no time."""
    if value is not None and 0 <= value < MAX_WHOLE_SUM:
        return None
    if isinstance(cell, Formula):
        return Message("reading.refuse.formula", job=job, machine=machine)
    kind = "missing" if not cell else "not_number" if value is None else "negative" if value < 0 else "too_large"
    quoted = shown(cell if value is None else value)
    return Message(f"errors.instance.{kind}", job=job, machine=machine, value=quoted, limit=MAX_WHOLE_SUM)


def to_number(cell: str, mark: str) -> int | Decimal | None:
    """The exact value, or None if there is none. `mark` counts only where the cell could be read either way."""
    if is_whole(cell):
        return int(cell)
    if isinstance(cell, Stored):
        return Decimal(cell)
    if not (marks := _marks(cell)):
        return None
    mark = mark if mark in marks else marks[0]
    return Decimal(re.sub(rf"[^0-9eE+\-{mark}]", "", _plain(cell)).replace(",", "."))

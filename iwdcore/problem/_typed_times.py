"""Times that a person types into a box. Every box reads them here, so that all read alike."""

import re
import unicodedata
from decimal import Decimal

from iwdcore._errors import refusal, shown
from iwdcore.problem.reading._numbers import is_number, to_number

Typed = int | Decimal | str  # text that is no number stays text, so that the caller can refuse it by its place
_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")
_LISTING_COMMA = re.compile(r"(?<!\d),|,(?!\d)|,[\d.]*,|\.\d*,|,\d*\.")


def typed_time(text: str) -> Typed | None:
    """One time, or None for an empty box. A lone comma or point is the decimal mark, but `1,200` is refused."""
    text = text.strip()
    plain = unicodedata.normalize("NFKC", text)
    if _THOUSANDS.fullmatch(plain):
        meanings = {"whole": plain.replace(",", ""), "decimal": plain.replace(",", ".")}
        raise refusal("reading.refuse.typed_comma", value=shown(text), **meanings)
    number = to_number(text, "." if "." in plain else ",")
    return (text or None) if number is None else number


def _cells(text: str) -> list[list[str]]:
    lines = [line.strip().rstrip(";") for line in re.sub("[，、]", ", ", text).replace("；", ";").splitlines()]
    parts = [[part.strip() for part in line.split(";")] for line in lines if line]
    if len(parts) > 1 and all(
        len(row) > 1 and all(is_number(cell) and " " not in cell for cell in row) for row in parts
    ):
        return parts  # as a spreadsheet saves them
    rows = [part for row in parts for part in row if part]
    has_decimal_commas = any(len(row.split()) > 1 for row in rows) and not any(map(_LISTING_COMMA.search, rows))
    return [cells for row in rows if (cells := (row if has_decimal_commas else row.replace(",", " ")).split())]


def typed_rows(text: str) -> list[list[Typed]]:
    """A row to a line, or between semicolons; its times between spaces or commas.

    Where spaces alone part the times, as in `1,5 2`, a comma is the decimal mark. Lines like `3;6` are a row each.
    """
    return [[cell if (time := typed_time(cell)) is None else time for cell in row] for row in _cells(text)]


def typed_job(text: str, n_machines: int) -> list[Typed]:
    """The times of one job, so a semicolon only parts them."""
    if n_machines == 1 and len(text.split()) == 1 and (time := typed_time(text)) is not None:
        return [time]
    return [time for row in typed_rows(re.sub("[;；]", " ", text)) for time in row]

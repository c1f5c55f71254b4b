"""Finds the names of a table's columns: a line of text above it, or a first row that only numbers them."""

from dataclasses import dataclass, field

from iwdcore._errors import shown
from iwdcore._texts import Message
from iwdcore.problem.reading._blocks import Block
from iwdcore.problem.reading._doubts import Guess
from iwdcore.problem.reading._numbers import (
    are_ids_and_word,
    counts_up,
    is_number,
    is_order,
    is_word,
    to_number,
    wholes,
)
from iwdcore.problem.reading._sheet import Row
from iwdcore.problem.reading._switches import Setting
from iwdcore.problem.reading._words import are_kin, is_extra, names_ids

_NAMES = Guess("names")


@dataclass
class Header:
    body: list[Row]  # the rows under it
    names: list[str] = field(default_factory=list)  # by column; empty if there is no header
    row: Row | None = None
    guess: Guess = _NAMES  # the role of `row`, or else of the first row of the body
    above: tuple[Row, Guess] | None = None  # a line just before these that is shown with the table

    def name(self, column: int) -> str:
        return self.names[column] if column < len(self.names) else ""


def _aligned(row: Row, block: Block, body: list[Row]) -> list[str]:
    """The row's cells over their columns. A header often has no cell above the names of the rows."""
    model = block.model if block.model in body else body[0]
    missing = len(model.cells) - len(row.cells)
    has_names = model.span.start > 0 or counts_up(wholes(each.cell(0) for each in body))
    if missing <= 0 or not has_names or not row.cell(0):
        return row.cells
    if names_ids(row.cells[0]) and not are_kin(
        row.cells[0], row.cell(1)
    ):  # `Job 1` in spaced text is two cells under one heading
        split = block.sheet.is_spaced and missing == 1 and model.label == body[-1].label != ""
        return [row.cells[0], *row.cells] if split else row.cells
    fits = len(row.cells) in (len(model.span), len(model.span) - 1 if missing <= 2 else 0)
    return [""] * missing + row.cells if fits else row.cells


def _text_header(block: Block) -> Header | None:
    candidates = [row for row in block.above[-2:] if not (block.filled and row.is_bare)]
    span = block.model.span
    if len(candidates) == 2 and len(span) > 1 and len({candidates[1].cell(column) for column in span[-2:]}) == 1:
        repeated = _header_from(candidates[0], block)  # the lower line gives units
        return repeated or _header_from(candidates[1], block)
    header = _header_from(candidates[-1], block) if candidates else None
    if header and len(candidates) == 2 and len(candidates[0].filled) > 1 and not block.sheet.is_spaced:
        width = max(len(header.names), len(block.model.cells))  # a cell that is merged over both lines
        header.names = [header.name(column) or candidates[0].cell(column) for column in range(width)]
    return header


def _header_from(row: Row, block: Block) -> Header | None:
    span, names = block.model.span, _aligned(row, block, block.body)
    named = sum(bool(name) for name in names[span.start : span.stop])
    if block.sheet.is_spaced:
        whole = len(names) == len(block.model.cells) or (len(names) > 1 and are_kin(*names[-2:]))
        sound = whole and not row.text.endswith(":") and not row.numbers
        sound = sound and (not block.filled or len(names) < 2 or are_kin(*names[-2:]) or row.text.istitle())
    else:
        sound = named >= min(2, len(span)) or (named == 1 and len(span) == 2 and span.start == 0 and not names[0])
    return Header(block.body, names, row) if sound else None


def _numbers_columns(block: Block) -> bool | None:
    """Whether the first row numbers the columns; None if it could, but is likelier to hold times."""
    first, second, last = block.body[0], block.body[1], block.body[-1]
    numbers = wholes(cell for cell in first.cells if is_number(cell))
    if (
        first.label
        and names_ids(first.label)
        and first.label != second.label
        and not are_kin(first.label, second.label)
    ):
        return True
    if not counts_up(numbers) or len(numbers) < 2:
        return False
    is_long = len(numbers) > 4 and not counts_up(numbers + wholes(filter(is_number, second.cells)))
    if first.label:
        others_alike = is_number(second.filled[0]) or (
            second is not last and are_kin(second.label, block.body[2].label)
        )
        unlike = not are_kin(first.label, second.label) and first.label != second.label
        return unlike and (others_alike or is_long or None)
    if len(first.filled) < len(second.filled):  # an empty corner
        return bool(second.label) or numbers[0] == 0 or counts_up(wholes(row.filled[0] for row in block.body[1:]))
    if len(numbers) < 3:
        return False
    return (numbers[0] == 0 or is_long) or None


def _no_header(block: Block, guess: Guess) -> Header:
    """A line of text just above is shown all the same, so that the user can make it the header."""
    above = [row for row in block.above[-1:] if len(row.filled) > 1 and not row.is_bare and not block.filled]
    unused = [Row(row.line, _aligned(row, block, block.body), row.text) for row in above if not block.body[0].after_gap]
    return Header(block.body, guess=guess, above=(unused[0], Guess("left_out")) if unused else None)


def _ids_over_names(block: Block) -> bool:
    """Whether a first row of numbers stands over a row of words, and only then come the times."""
    if len(block.body) < 3 or block.body[1].numbers or len(span := block.body[0].span) < 2:
        return False
    return bool(wholes(map(block.body[0].cell, span))) and all(is_word(block.body[1].cell(at)) for at in span)


def find_header(block: Block, wanted: bool | None) -> Header:
    """`wanted` True makes the first row a header if no line of text is one; False allows no header at all."""
    first, sheet = block.body[0], block.sheet
    if block.heading:
        return Header(block.body, block.heading.cells, block.heading)
    if wanted is False:
        return _no_header(block, Guess("times"))
    text = _text_header(block)
    if not text and _ids_over_names(block):
        return Header(block.body[2:], block.body[1].cells, block.body[1], above=(first, _NAMES))
    numbered = len(block.body) > 1 and not block.filled and _numbers_columns(block)
    if not text and len(block.body) > 1 and are_ids_and_word(first.cells[1:]):
        numbered = all(len(first.cells) - 1 in row.numbers for row in block.body[1:]) or numbered
    two_lines = (
        numbered
        and text
        and not first.label
        and len(first.filled) < len(block.body[1].filled)
        and not are_kin(*["", *text.names][-2:])
    )
    has_corner = numbered and first.label and names_ids(first.label)
    if text and names_ids(text.name(0)) and not counts_up(wholes(first.filled[1:])):
        has_corner = False  # a job that is called `Part`, under the real header
    if text and not (two_lines or has_corner):
        return text
    values = {"place": sheet.place(first.line), "name": shown(first.label)}
    if numbered or (wanted and len(block.body) > 1 and not is_extra(first.label)):
        guess = Guess("names", Message("reading.role.header", **values))
        numbers = [to_number(first.cell(column), ".") or 0 for column in first.numbers]
        looks_numbered = numbers == sorted(set(numbers)) or is_order(list(map(int, numbers)))
        if not (wanted or block.size or looks_numbered):  # only its label speaks for a header
            guess = Guess("names", Message("reading.doubt.header", **values), "times", Setting("header", True))
        return Header(block.body[1:], _aligned(first, block, block.body[1:]), first, guess)
    if numbered is None and first.label and not block.size:
        return _no_header(block, Guess("times", Message("reading.doubt.numbering", **values), "names"))
    return _no_header(block, Guess("times"))

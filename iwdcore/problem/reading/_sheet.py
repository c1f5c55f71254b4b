"""A text file or a worksheet as rows of cells, and the limits on their size."""

from dataclasses import dataclass
from functools import cached_property

from iwdcore._errors import InputError, refusal, shown
from iwdcore._texts import Message
from iwdcore.problem._instance import MAX_JOBS, MAX_MACHINES
from iwdcore.problem.reading._numbers import Formula, is_number, wholes

MAX_MEGABYTES = 5
MAX_BYTES = MAX_MEGABYTES * 2**20
MAX_UNPACKED_MEGABYTES = 20
MAX_CELLS = 400_000  # twice the largest instance, written as machine-time pairs
MAX_LINES = 30_000
MAX_COLUMNS = 5000
MAX_TABLES = 1000


def check_count(count: int, limit: int, what: str) -> None:
    if count > limit:
        noun = Message(f"reading.noun.{what}")
        raise refusal("reading.refuse.too_much", limit=limit, what=noun, jobs=MAX_JOBS, machines=MAX_MACHINES)


@dataclass(eq=False)
class Row:
    """A line that is not blank. A comment has text and no cells."""

    line: int
    cells: list[str]  # trimmed, and without the empty ones at the end
    text: str
    after_gap: bool = False

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @cached_property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @cached_property
    def numbers(self) -> list[int]:
        """The columns that hold numbers."""
        return [column for column, cell in enumerate(self.cells) if is_number(cell) or isinstance(cell, Formula)]

    @cached_property
    def span(self) -> range:
        """The longest stretch of numbers side by side."""
        if self.numbers and self.numbers[-1] - self.numbers[0] < len(self.numbers):
            return range(self.numbers[0], self.numbers[-1] + 1)
        best, start, last = range(0), 0, -2
        for column in self.numbers:
            start, last = start if column == last + 1 else column, column
            if column + 1 - start > len(best):
                best = range(start, column + 1)
        return best

    @cached_property
    def label(self) -> str:
        """The first text before the numbers."""
        return next((cell for cell in self.cells[: self.numbers[0] if self.numbers else None] if cell), "")

    @property
    def is_bare(self) -> bool:
        """Whether it is numbers side by side and nothing else."""
        return 0 < len(self.span) == len(self.filled)

    @cached_property
    def wholes(self) -> list[int]:
        return wholes(self.filled)


def make_row(line: int, cells: list[str], after_gap: bool) -> Row | None:
    cells = [cell if type(cell) is not str else cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return Row(line, cells, " ".join(filter(None, cells)), after_gap) if cells else None


def column_letters(column: int) -> str:
    rest, last = divmod(column, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + last)


@dataclass
class Sheet:
    rows: list[Row]
    separator: str = ""  # a space where any white space divides the cells; empty in a workbook
    title: str | None = None  # only a workbook's sheets have one
    field_name: str | None = None  # in a format with named values: the name of the one whose rows these are

    @property
    def is_spaced(self) -> bool:
        """Such text cannot show an empty cell, nor tell a heading from a sentence."""
        return self.separator == " "

    def column_name(self, column: int) -> str:
        return str(column + 1) if self.title is None else column_letters(column)

    def place(self, line: int, column: int | None = None) -> Message:
        if self.field_name is not None:
            return Message("reading.place.field", name=shown(self.field_name), line=line)
        kind = ("line" if self.title is None else "sheet") + ("" if column is None else "_cell")
        return Message(f"reading.place.{kind}", line=line, column=self.column_name(column or 0), sheet=self.title)

    def refuse(self, line: int, reason: str, column: int | None = None) -> InputError:
        return refusal("reading.refuse.at", place=self.place(line, column), reason=reason)

"""A table as it came, with a role for each row and each column. The instance follows from it, with no more guesses."""

from dataclasses import dataclass, field

from iwdcore._errors import InputError
from iwdcore._texts import Message
from iwdcore.problem.reading._doubts import Guess, Note
from iwdcore.problem.reading._numbers import Formula, is_number
from iwdcore.problem.reading._sheet import Row, Sheet
from iwdcore.problem.reading._switches import Axis, Line, Role

ACROSS: dict[Axis, Axis] = {"row": "column", "column": "row"}


def numbered(rows: list[Row]) -> dict[int, Row]:
    """Rows go by their lines in the file. Where several share a line, they count from 1."""
    by_line = {row.line: row for row in rows}
    return by_line if len(by_line) == len(rows) else dict(enumerate(rows, 1))


@dataclass
class Table:
    sheet: Sheet
    rows: dict[int, Row]
    roles: dict[Line, Guess]  # for each axis in the table's order
    notes: list[Note] = field(default_factory=list)
    rows_are: str | None = None  # `jobs` or `machines`, once that is settled
    can_turn: bool = True  # not if it was gathered from a list that names each time's job and machine

    @property
    def job_axis(self) -> Axis:
        return "column" if self.rows_are == "machines" else "row"

    @property
    def shape(self) -> tuple[int, int]:
        """Of the times."""
        return len(self.having("row", "times")), len(self.having("column", "times"))

    @property
    def corner(self) -> str:
        cells = (cell for line in self.having("column", "names") for cell in self.cells(line, "names"))
        return next(filter(None, cells), "")

    def having(self, axis: Axis, role: Role) -> list[Line]:
        return [line for line, guess in self.roles.items() if line.axis == axis and guess.role == role]

    def cell(self, line: Line, across: Line) -> str:
        row, column = (line, across) if line.axis == "row" else (across, line)
        return self.rows[row.number].cell(column.number - 1)

    def cells(self, line: Line, role: Role = "times") -> list[str]:
        """Where it crosses the lines of that role."""
        return [self.cell(line, across) for across in self.having(ACROSS[line.axis], role)]

    def times(self, axis: Axis) -> list[list[str]]:
        """The cells that should be times, row by row or column by column."""
        columns = [line.number - 1 for line in self.having("column", "times")]
        rows = [list(map(self.rows[line.number].cell, columns)) for line in self.having("row", "times")]
        return rows if axis == "row" else list(map(list, zip(*rows, strict=True)))

    def names(self, axis: Axis) -> list[str]:
        """Of the rows or columns of times: from the first line of distinct words, or else from all lines of names."""
        lines = [self.cells(line) for line in self.having(ACROSS[axis], "names")]
        worded = [
            cells
            for cells in lines
            if len(set(cells)) == len(cells)
            and all(cell and not is_number(cell) and not isinstance(cell, Formula) for cell in cells)
        ]
        names = [" ".join(filter(None, parts)) for parts in zip(*(worded[:1] or lines), strict=True)]
        return [name.rstrip(":=： ") for name in names] if axis == "row" else names

    def name(self, line: Line) -> str:
        return " ".join(filter(None, self.cells(line, "names")))

    def place(self, line: Line) -> Message:
        if line.axis == "row":
            return self.sheet.place(self.rows[line.number].line)
        return Message("reading.place.column", column=self.sheet.column_name(line.number - 1))

    def refuse(self, line: Line, across: Line, reason: str) -> InputError:
        row, column = (line, across) if line.axis == "row" else (across, line)
        return self.sheet.refuse(self.rows[row.number].line, reason, column.number - 1)

    def append(self, axis: Axis, cells: list[str], guess: Guess) -> None:
        """Add a last row or column, with a cell for each line of times that it crosses."""
        number = max(line.number for line in self.roles if line.axis == axis) + 1
        placed = {line.number: cell for line, cell in zip(self.having(ACROSS[axis], "times"), cells, strict=True)}
        if axis == "row":
            line = max(row.line for row in self.rows.values()) + 1
            self.rows[number] = Row(line, [placed.get(at + 1, "") for at in range(max(placed))], "")
        else:
            for at, cell in placed.items():
                row = self.rows[at]
                self.rows[at] = Row(row.line, [*map(row.cell, range(number - 1)), cell], row.text)
        self.roles[Line(axis, number)] = guess

"""A block to a table with its roles: first the reader's guesses, then the user's corrections."""

from dataclasses import replace

from iwdcore._texts import Message
from iwdcore.problem.reading._blocks import Block
from iwdcore.problem.reading._columns import column_roles
from iwdcore.problem.reading._doubts import KEEP, Doubt, Guess, Note
from iwdcore.problem.reading._extras import drop_sums, judge_extras, late_doubts
from iwdcore.problem.reading._header import find_header
from iwdcore.problem.reading._numbers import is_number, likely_mark, to_number
from iwdcore.problem.reading._orientation import orientation
from iwdcore.problem.reading._routes import gathered, unpair
from iwdcore.problem.reading._sheet import Row
from iwdcore.problem.reading._switches import AXES, Line, Switches
from iwdcore.problem.reading._table import ACROSS, Table, numbered
from iwdcore.problem.reading._words import is_extra

_TIMES = Guess("times")
_SHAPE_DOUBTS = ("reading.doubt.ids", "reading.doubt.left_out", "reading.doubt.no_total", "reading.role.sum")


def _gap_notes(block: Block, table: Table) -> list[Note]:
    rows = [table.rows[line.number] for line in table.having("row", "times")]
    gaps = [row for row in rows[1:] if row.after_gap]
    if not gaps or block.size or len(gaps) == len(rows) - 1:
        return []
    place, height = block.sheet.place(gaps[0].line), rows.index(gaps[0])
    if height > 2 and not table.having("column", "names") and len(rows) % height == 0 and gaps == rows[height::height]:
        return [Doubt(Message("reading.doubt.joined", place=place, count=len(gaps) + 1), KEEP)]
    return [Message("reading.lines.gap", place=place)]


def _first_guess(block: Block, switches: Switches, mark: str) -> Table:
    sheet, header = block.sheet, find_header(block, switches.header)
    body = header.body
    repeated = body[0].label if len(body) > 1 and body[0].label == body[1].label else None  # as in `Order 1`, `Order 2`
    suspects = {
        at: (row.label, sheet.place(row.line))
        for at, row in enumerate(body)
        if is_extra(row.label) and row.label != repeated and not switches.keep_extras
    }
    if block.filled and not switches.id_column:  # the size leaves no room for ids
        switches = Switches(id_column=False, keep_extras=True)
    plain = [row for at, row in enumerate(body) if at not in suspects] or body
    columns = column_roles(sheet, header, plain, switches, mark)
    places = [at for at, guess in enumerate(columns) if guess.role == "times"]
    judged = judge_extras([list(map(row.cell, places)) for row in body] if suspects else [], suspects, mark)
    guesses = [judged.get(at, _TIMES) for at in range(len(body))]
    kept = [row for row, guess in zip(body, guesses, strict=True) if guess.role == "times"]
    if kept and kept != plain:
        columns = column_roles(sheet, header, kept, switches, mark)
    if header.row:
        body, guesses = [Row(header.row.line, header.names, header.row.text), *body], [header.guess, *guesses]
    else:
        guesses[0] = header.guess if guesses[0] == _TIMES else guesses[0]
    if header.above:
        body, guesses = [header.above[0], *body], [header.above[1], *guesses]
    rows = numbered(body)
    roles = {Line("row", number): guess for number, guess in zip(rows, guesses, strict=True)}
    table = Table(sheet, rows, roles | {Line("column", number): guess for number, guess in enumerate(columns, 1)})
    for axis in AXES:
        if not table.having(axis, "times"):  # then the doubtful ones must be the times
            doubted = [line for line in table.having(axis, "left_out") if table.roles[line].other]
            table.roles |= dict.fromkeys(doubted, _TIMES)
    table.notes += _gap_notes(block, table)
    return table


def _has_stated_size(table: Table, block: Block) -> bool:
    return block.size is not None and sorted(table.shape) == sorted((block.size.jobs, block.size.machines))


def _without_routes_and_sums(table: Table, block: Block, switches: Switches, mark: str) -> Table:
    if not block.filled and switches.id_column is not False and (listed := gathered(table, mark)):
        return listed
    if (switches.id_column is not False or block.size) and unpair(table, block):
        table.rows_are = "jobs"
    elif not switches.keep_extras and not _has_stated_size(table, block):
        drop_sums(table, mark)
    return table


def _add_due_dates(table: Table, block: Block, mark: str) -> None:
    """Those that the file gives apart from the times become a last column, or a last row."""
    height, width = table.shape
    is_turned = width == len(block.due_dates) and (
        height != width or (table.rows_are or orientation(table, block, mark)[0]) == "machines"
    )
    if is_turned or height == len(block.due_dates):
        table.append("row" if is_turned else "column", block.due_dates, Guess("due_dates"))


def _drop_unusable_due_dates(table: Table, given: set[Line], mark: str) -> None:
    """Guessed ones must never keep the times from being read. Those that the user gave are refused if faulty."""
    across = table.having(ACROSS[table.job_axis], "due_dates")
    is_taken = bool(given.intersection(across))
    for line in across + table.having(table.job_axis, "due_dates"):
        if line not in given:
            values = [to_number(cell, mark) for cell in table.cells(line)]
            if line in across and not is_taken and all(each is not None and 0 <= each < 10**9 for each in values):
                is_taken = True
            else:
                table.roles[line] = Guess("left_out", Message("reading.role.no_due_dates", place=table.place(line)))


def corrected(table: Table, switches: Switches, mark: str = ".") -> Table:
    """With the roles that the user gave. Lines that the table lacks may belong to another table of the file."""
    given = {line: Guess(role) for line, role in switches.roles.items() if line in table.roles}
    table.roles |= given
    if table.rows_are:
        _drop_unusable_due_dates(table, set(given), mark)
    return table


def table_of(block: Block, switches: Switches) -> Table:
    if block.heading:  # an empty corner stands over the names of the rows
        has_ids = not block.heading.cells[0] and any(is_number(row.cell(0)) for row in block.body)
        switches = replace(switches, id_column=has_ids or None)
    mark = switches.decimal or likely_mark((cell for row in block.body for cell in row.cells), block.sheet.separator)
    table = _first_guess(block, switches, mark)
    table = _without_routes_and_sums(table, block, switches, mark) if all(table.shape) else table
    if block.due_dates and all(table.shape):
        _add_due_dates(table, block, mark)
    table.rows_are = switches.rows if switches.rows and table.can_turn else table.rows_are
    corrected(table, switches, mark)
    if not all(table.shape):
        return table
    if not table.rows_are:
        table.rows_are, evidence = orientation(table, block, mark)
        table.notes.insert(0, evidence)
        corrected(table, switches, mark)
    if _has_stated_size(table, block):  # it bears the guesses out
        for line, guess in table.roles.items():
            if guess.other and guess.reason and guess.reason.key in _SHAPE_DOUBTS:
                table.roles[line] = Guess(guess.role)
    elif table.can_turn:
        doubts = late_doubts(table, mark).items()
        table.roles |= {
            line: doubt for line, doubt in doubts if not (table.roles[line].other or line in switches.roles)
        }
    return table

"""Divides a sheet into blocks: the rows of one table, with the size and the lines of text that come before it."""

from dataclasses import dataclass, field
from itertools import pairwise

from iwdcore.problem.reading._body import begins_table, is_heading, model_row, take_body
from iwdcore.problem.reading._doubts import Note
from iwdcore.problem.reading._numbers import counts_up, is_order
from iwdcore.problem.reading._sheet import MAX_TABLES, Row, Sheet, check_count
from iwdcore.problem.reading._sizes import Size, caption_kinds, fill, names_count, records, size_at
from iwdcore.problem.reading._switches import Switches
from iwdcore.problem.reading._words import extra_kind, is_extra

_MAX_LINES_AFTER_SIZE = 6
_MAX_LINES_BEFORE_RECORDS = 3


@dataclass
class Block:
    sheet: Sheet
    body: list[Row]
    model: Row  # a typical row
    lines: list[Row]  # the lines that the body was made from
    size: Size | None = None
    filled: bool = False  # the body is exactly the numbers that the size calls for
    above: list[Row] = field(default_factory=list)  # the lines since the table or size before; a header ends them
    around: list[Row] = field(default_factory=list)  # all other lines that are nearer to this table than to another
    aside: list[Row] = field(default_factory=list)  # the lines of the setups or answers that go with it
    heading: Row | None = None  # the names of the columns, where a grammar leaves no room to guess
    rows_are: str | None = None  # likewise `jobs` or `machines`
    notes: list[Note] = field(default_factory=list)
    due_dates: list[str] = field(default_factory=list)  # one for each job, where they stand apart from the times
    due_lines: set[int] = field(default_factory=set)

    @property
    def fields(self) -> list[list[tuple[int, str]]]:
        """Where each job has further lines beside that of its times: for each job, their numbers with their lines."""
        if len(self.lines) <= len(self.body) or self.body[0] not in self.lines:
            return []
        period, times = len(self.lines) // len(self.body), set(self.body)
        jobs = (self.lines[at : at + period] for at in range(0, len(self.lines), period))
        return [[(row.line, cell) for row in job if row not in times for cell in row.filled] for job in jobs]

    @property
    def is_solid(self) -> bool:
        """Whether it is surely a table, and not a title, a setting or a result that has numbers in it."""
        rows = [
            row
            for row in self.body
            if not is_extra(row.label)
            or row.label == self.body[0].label == self.body[-1].label
            or (extra_kind(row.label) in ("alike", "max", "min", "finish") and row.span == self.model.span)
        ]
        return self.size is not None or (len(rows) > 1 and len(self.model.span) > 1)


def _plain_block(sheet: Sheet, rows: list[Row], at: int) -> Block | None:
    first = at if rows[at].numbers else at + 1
    if first == len(rows) or not rows[first].numbers:
        return None
    model = model_row(rows, first)
    if not begins_table(sheet, rows, at, model):
        return None
    body = take_body(sheet, rows, at, model)
    return Block(sheet, body, model if model in body else max(body, key=lambda row: len(row.span)), body)


def _after_one_line(sheet: Sheet, rows: list[Row], at: int, size: Size) -> Block | None:
    """The table of that size, if the line `at` before it holds bounds on the makespan, or a number for each job."""
    if at + 1 >= len(rows) or not (rows[at].is_bare and rows[at + 1].is_bare) or fill(rows, at, size):
        return None
    if not (filled := fill(rows, at + 1, size)):
        return None
    numbers, work = rows[at].wholes, sum(sum(row.wholes) for row in filled[0])
    are_bounds = len(numbers) == 2 < size.jobs and 0 < work <= min(numbers) * size.machines
    if not are_bounds and not len(rows[at + 1].filled) != len(rows[at].filled) == size.jobs > 1:
        return None
    lines = rows[at + 1 : at + 1 + filled[1]]
    return Block(sheet, filled[0], filled[0][0], lines, size, filled=True, above=[rows[at]])


def _sized_block(sheet: Sheet, rows: list[Row], at: int, size: Size) -> Block | None:
    """None if the lines of `size` are better read as something else."""
    after, stated = at + len(size.rows), size.rows[0]
    unworded = stated.is_bare and not size.worded
    if unworded and at and is_heading(rows[at - 1], sheet):
        return None
    if size.named:
        unlike = after < len(rows) and rows[after].is_bare and len(rows[after].filled) != len(stated.span)
        if not unlike or not (filled := fill(rows, after, size)):
            return None
        return Block(sheet, filled[0], filled[0][0], rows[after : after + filled[1]], size, filled=True)
    for start in range(after, min(after + _MAX_LINES_BEFORE_RECORDS, len(rows))):
        if rows[start].is_bare and (found := records(rows, start, size)):
            return Block(sheet, found[0], found[0][0], found[1], size, filled=True, above=rows[after:start])
    if block := _after_one_line(sheet, rows, after, size):
        return block
    for start, first in enumerate(rows[after : after + _MAX_LINES_AFTER_SIZE], after):
        # Next to a row of its own width, a line of numbers is a size only if the table bears it out.
        alike = unworded and start == after and len(stated.cells) == len(first.cells)
        bounds = stated.wholes[2:] if unworded else []
        plausible = not bounds or max(bounds) > sum(first.wholes) or (not alike and len(bounds) == 3)
        plausible = plausible or (len(bounds) == 1 and len(first.wholes) == size.jobs * size.machines > 5)  # a seed
        if first.is_bare and plausible and (filled := fill(rows, start, size)):
            body, lines = filled[0], rows[start : start + filled[1]]
            if not alike or len(body) == len(lines) > 1 or len(lines) > 5:
                return Block(sheet, body, body[0], lines, size, filled=True, above=rows[after:start])
        numbers_columns = counts_up(stated.wholes) and len(first.span) == 2 and first.label
        if alike or not plausible or numbers_columns or (unworded and _is_filled_size(rows, start)):
            return None
        block = _plain_block(sheet, rows, start)
        if block and (first.is_bare or len(block.body) > 1 or len(block.model.span) > 1 or start == len(rows) - 1):
            block.size, block.above = size, rows[after:start]
            return block
    return None


def _is_filled_size(rows: list[Row], at: int) -> bool:
    size = size_at(rows, at)
    return bool(size and at + len(size.rows) < len(rows) and fill(rows, at + len(size.rows), size))


def _is_stray(block: Block, solid: list[Block]) -> bool:
    """Whether a block that is not solid can be left out. It is kept if it may be a row that got cut off a table."""
    row = block.model
    if is_extra(row.label) or (row.is_bare and is_order(row.wholes)):
        return bool(solid) or (bool(row.label) and min(len(block.body), len(row.span)) < 2)
    if solid:
        return len(row.span) < 2 or not any(row.span == each.model.span for each in solid)
    prose = block.sheet.is_spaced and row.numbers[-1] < len(row.cells) - 1
    return prose or (
        len(block.body) == len(row.span) == 1 and bool(row.label) and (block.sheet.is_spaced or not block.above)
    )


def _share_out(sheet: Sheet, blocks: list[Block]) -> None:
    """Give each unused line to the table after it, and the last ones to the last table."""
    used = {row for block in blocks for row in block.lines + (block.size.rows if block.size else [])}
    at = 0
    for row in sheet.rows:
        while at + 1 < len(blocks) and row.line > blocks[at].lines[-1].line:
            at += 1
        if row not in used:
            blocks[at].around.append(row)


def _all_blocks(sheet: Sheet, switches: Switches) -> list[Block]:
    lines = pairwise(sheet.rows + sheet.rows[-1:])
    rows = [row for row, following in lines if row.cells or caption_kinds(row) or names_count(row, following)]
    blocks: list[Block] = []
    at = free = 0
    while at < len(rows):
        size = size_at(rows, at)
        if size and switches.header is False and len(rows[at].cells) == len(model_row(rows, at).cells):
            size = size if size.worded else None
        block = (_sized_block(sheet, rows, at, size) if size else None) or _plain_block(sheet, rows, at)
        if block is None:
            at += 1
            continue
        if block.size is None:
            block.above = rows[free:at]
        blocks.append(block)
        check_count(len(blocks), 5 * MAX_TABLES, "tables")
        at = free = rows.index(block.lines[-1], at) + 1
    return blocks


def find_blocks(sheets: list[Sheet], switches: Switches) -> list[Block]:
    """The tables of a file, in its order."""
    by_sheet = [[block for block in _all_blocks(sheet, switches) if block.model.numbers] for sheet in sheets]
    solid = [block for blocks in by_sheet for block in blocks if block.is_solid]
    check_count(len(solid), MAX_TABLES, "tables")
    found: list[Block] = []
    for sheet, blocks in zip(sheets, by_sheet, strict=True):
        if kept := [block for block in blocks if block.is_solid or not _is_stray(block, solid)]:
            _share_out(sheet, kept)
            found += kept
    check_count(len(found), MAX_TABLES, "tables")
    return found if solid else sorted(found, key=lambda block: -len(block.body) * len(block.model.span))

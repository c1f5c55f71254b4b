"""What stands beside the times and is no instance: setups, release dates, due dates and answers.

Leaving out what would change the makespan is a doubt. So is taking a small table from a file full of other numbers.
"""

import re

from iwdcore._errors import shown
from iwdcore._texts import Message
from iwdcore.problem.reading._blocks import Block
from iwdcore.problem.reading._doubts import LEAVE_OUT, Doubt, Note
from iwdcore.problem.reading._due_dates import find_due_dates
from iwdcore.problem.reading._numbers import is_order, is_positive, to_number, wholes
from iwdcore.problem.reading._sheet import Row, Sheet
from iwdcore.problem.reading._words import delay_kind, is_extra, names_answer

_CAPTION_LINES = 3
_MAX_LINES_PER_JOB = 3
_TINY_CELLS = 12
_MANY_NUMBERS, _MANY_TIMES_MORE = 20, 3
_NUMBER = re.compile(r"(?<![\w.])\d+(?:\.\d+)?(?![\w])")


def left_out(kind: str, place: str) -> Doubt:
    """`kind` is what `delay_kind` gave."""
    return Doubt(Message(f"reading.doubt.{kind}", place=place), LEAVE_OUT)


def _cells(rows: list[Row]) -> list[str]:
    return [row.cells[column] for row in rows for column in row.numbers]


def _job_counts(block: Block) -> set[int]:
    return {block.size.jobs} if block.size else {len(block.body), len(block.model.span)}


def _captions(block: Block, before: Block | None) -> list[str]:
    """The lines of words just above a table, and its sheet's title. The names of its columns are none."""
    lines = [row for row in block.around if row.line < block.lines[0].line and not row.is_bare]
    texts = [row.text for row in lines[-_CAPTION_LINES:] if block.sheet.is_spaced or len(row.filled) < 2]
    return texts + [block.sheet.title or ""] * (before is not None and before.sheet is not block.sheet)


def _is_setup_matrix(block: Block, main: Block) -> bool:
    """Whether it is squares with a row and a column per job, and nothing from a job to itself."""
    n, start = len(block.model.span), block.model.span.start
    is_squares = n > 2 and n in _job_counts(main) and len(block.body) % n == 0
    return is_squares and not any(is_positive(row.cell(start + at % n)) for at, row in enumerate(block.body))


def _is_answer(block: Block, main: Block) -> bool:
    """Whether it is an order of the jobs, with at most a makespan before or after it."""
    numbers = wholes(_cells((block.size.rows if block.size else []) + block.lines))
    orders = (numbers, numbers[1:], numbers[:-1])
    return any(len(each) in _job_counts(main) and is_order(each) for each in orders)


def _is_per_job(rows: list[Row], main: Block) -> bool:
    """Whether they are a few lines with a bare number for each job, straight after a table of the stated size."""
    follows = main.filled and 0 < len(rows) <= _MAX_LINES_PER_JOB and not rows[0].after_gap
    return follows and all(row.is_bare and {len(row.filled)} == _job_counts(main) for row in rows)


def _kind(block: Block, before: Block | None, main: Block | None, last_kind: str | None) -> str | None:
    """Why a block is no instance, if it is none. `main` is the last one that is."""
    if main and _is_answer(block, main):
        return "answer"
    if block.size:
        return None
    captions = _captions(block, before)
    if kind := next(filter(None, map(delay_kind, captions)), None):
        return kind
    if main is None:
        return None
    if _is_setup_matrix(block, main):
        return "setups"
    if len(block.model.span) == len(main.model.span) and len(block.body) == len(main.body):
        return None
    if last_kind == "setups" and before and len(block.model.span) == len(before.model.span):
        return "setups"
    if any(map(names_answer, captions)) and main.size:
        return "answer"
    return "per_job" if not block.above and before is main and _is_per_job(block.body, main) else None


def set_aside(blocks: list[Block]) -> list[Block]:
    """The blocks that are instances. Each of the others leaves a note or a doubt on the instance that it goes with."""
    kept: list[Block] = []
    notes, lines, kind = list[Note](), list[Row](), None  # those before the first instance go with it
    for before, block in zip([None, *blocks], blocks, strict=False):
        last_kind, kind = kind, _kind(block, before, kept[-1] if kept else None, kind)
        if kind is None or (not kept and block is blocks[-1]):
            if not kept:
                block.notes += notes
                block.aside += lines
            kept.append(block)
            notes, lines = block.notes, block.aside
            continue
        place = block.sheet.place(block.lines[0].line)
        if kind == "answer":
            notes.append(Message("reading.keep_extras.answer", place=place))
        elif kind != "per_job" and kind != last_kind and any(map(is_positive, _cells(block.body))):
            notes.append(left_out(kind, place))
        if kind != "per_job":  # `note_surroundings` looks at those
            lines += block.lines
    return kept


def _per_job_note(cells: list[str], block: Block, line: int) -> Note | None:
    """A number for each job. A job is seldom due before it could be done, so smaller numbers are something else."""
    if is_order(wholes(cells)) or not any(map(is_positive, cells)):
        return None
    by_job = [row.filled for row in block.body]
    if len(by_job) != len(cells):
        by_job = list(map(list, zip(*by_job, strict=False)))
    if block.size and len(by_job[0]) == 2 * block.size.machines:  # pairs of machine and time
        by_job = [row[1::2] for row in by_job]
    works = [sum(to_number(cell, ".") or 0 for cell in row) for row in by_job]
    late = sum((to_number(cell, ".") or 0) >= work for cell, work in zip(cells, works, strict=False))
    place = block.sheet.place(line)
    if 2 * late > len(cells):
        if block.due_dates:
            return Message("reading.role.no_due_dates", place=place)
        block.due_dates, block.due_lines = cells, {line}
        return Message("reading.role.due_dates", place=place)
    return Doubt(Message("reading.doubt.per_job", place=place), LEAVE_OUT)


def _line_notes(block: Block, before: list[Row], after: list[Row]) -> list[Note | None]:
    """On the lines around a table that belong to no other."""
    place, notes = block.sheet.place, list[Note | None]()
    around = [*before, *after]
    for row, following in zip(around, [*around[1:], None], strict=False):
        kind = delay_kind(row.label) if len(row.filled) <= len(row.numbers) + 1 or block.sheet.is_spaced else None
        heads = following and not row.numbers and following.is_bare and following.line <= row.line + 2
        if kind and any(map(is_positive, _cells([following if following and heads else row]))):
            notes.append(left_out(kind, place(row.line)))
    lines = after[: next((at for at, row in enumerate(after) if not row.is_bare or row.after_gap), len(after))]
    if _is_per_job(lines, block):
        notes += [_per_job_note(row.filled, block, row.line) for row in lines]
    for row in before[-1:]:  # as the first row of a list in a program
        is_near = (
            row.line + 1 == block.lines[0].line and row.label.endswith(("=", "(")) and not is_extra(row.label[:-1])
        )
        if is_near and block.model.is_bare and len(row.span) == len(block.model.span) > 1 and not delay_kind(row.label):
            notes.append(Doubt(Message("reading.doubt.lost_row", place=place(row.line)), LEAVE_OUT))
    if block.size and block.filled:
        for row in block.above:
            if row.is_bare and len(row.filled) == block.size.jobs > 2 and row.line not in block.due_lines:
                notes.append(_per_job_note(row.filled, block, row.line))
        for field in zip(*block.fields, strict=True):
            notes.append(_per_job_note([cell for _, cell in field], block, field[0][0]))
        lone = [row for row in block.above if len(row.wholes) == 1 and 1 < row.wholes[0] < block.size.jobs]
        for row in lone[:1]:
            reason = Message("reading.doubt.lone", place=place(row.line), value=shown(row.text))
            notes.append(Doubt(reason, LEAVE_OUT))
    return notes


def _count(rows: list[Row]) -> int:
    return sum(len(row.numbers) if row.is_bare else len(_NUMBER.findall(" ".join(row.cells))) for row in rows)


def _tiny(first: Block, blocks: list[Block], sheets: list[Sheet]) -> Doubt | None:
    """Other tables explain their numbers, unless this one is tiny and unlike them."""
    cells = _count(first.body)
    is_tiny = not first.size and (cells <= _TINY_CELLS or not first.is_solid)
    alike = [each for each in blocks if not is_tiny or (each.is_solid and each.model.span == first.model.span)]
    used = {row for each in (first, *alike) for row in (*each.lines, *each.aside)}
    rest = _count([row for sheet in sheets for row in sheet.rows if row not in used and not is_extra(row.label)])
    if rest < max(_MANY_NUMBERS, _MANY_TIMES_MORE * cells):
        return None
    place = first.sheet.place(first.lines[0].line)
    return Doubt(Message("reading.doubt.tiny", place=place, count=cells, rest=rest), LEAVE_OUT)


def note_surroundings(blocks: list[Block], sheets: list[Sheet]) -> None:
    """Add to the blocks' notes what the lines between them hold."""
    owners = {row: block for block in blocks for row in block.lines}
    aside = {row for block in blocks for row in block.aside}
    for sheet in sheets:
        before: list[Row] = []
        after: dict[int, list[Row]] = {}
        rows = before
        for row in sheet.rows:
            if row in owners:
                rows = after.setdefault(id(owners[row]), [])
            elif row not in aside:
                rows.append(row)
        for at, block in enumerate(each for each in blocks if each.sheet is sheet):
            lines = [*([] if at else before), *after[id(block)], *block.aside]
            find_due_dates(block, sorted(lines, key=lambda row: row.line), _job_counts(block))
            block.notes += filter(None, _line_notes(block, [] if at else before, after[id(block)]))
    if doubt := _tiny(blocks[0], blocks, sheets):
        blocks[0].notes.append(doubt)

"""Which lines belong to a table, and which are remarks around it.

A line that could be a row with cells missing stays in, so that it is refused and not dropped.
"""

from itertools import pairwise

from iwdcore.problem.reading._numbers import counts_up, is_order, is_spoilt, wholes
from iwdcore.problem.reading._sheet import Row, Sheet
from iwdcore.problem.reading._sizes import caption_kinds, size_at, stated_counts
from iwdcore.problem.reading._words import are_kin, is_extra

_LOOK_AHEAD = 8


def model_row(rows: list[Row], start: int) -> Row:
    """A typical row of the table that begins at or just after `start`."""
    ahead = [rows[start]]
    for row in rows[start + 1 : start + _LOOK_AHEAD]:
        if not row.numbers:
            break
        ahead.append(row)
    twins = [row for before, row in pairwise(ahead) if before.span == row.span and len(row.span) > 1]
    return twins[0] if twins else max(reversed(ahead), key=lambda row: (not is_extra(row.label), len(row.span)))


def _covers(row: Row, model: Row) -> bool:
    return row.span == model.span or set(model.span) <= set(row.numbers)


def _touches(row: Row, model: Row) -> bool:
    return any(column in model.span for column in row.numbers)


def is_heading(row: Row, sheet: Sheet) -> bool:
    """Whether a line of text looks like the names of columns."""
    if row.is_bare or len(row.filled) < 2 or caption_kinds(row) or stated_counts(row):
        return False
    return are_kin(*row.filled[-2:]) if sheet.is_spaced else len(row.filled) > 2 * len(row.numbers)


def _lacks_times(row: Row, model: Row) -> bool:
    """Whether a line without numbers is a row of the table all the same."""
    times = [row.cell(column) for column in model.span]
    if all(map(is_spoilt, times)):
        return True
    return are_kin(row.label, model.label) and not (len(times) > 1 and are_kin(times[0], times[1]))


def _is_remark(row: Row, model: Row, sheet: Sheet, apart: bool) -> bool:
    """For a line with a label and numbers that do not fill the table's columns."""
    if are_kin(row.label, model.label) or row.label == model.label:
        return False
    if is_extra(row.label) or stated_counts(row) or (row.label[-1] in ":=：" and model.label[-1:] != row.label[-1]):
        return True
    if not model.label:  # unless it is a row whose first time is mistyped
        return len(row.cells) != len(model.cells) or (sheet.is_spaced and " " in row.label)
    return (apart and len(row.numbers) < len(model.numbers) - 1) or (
        sheet.is_spaced and len(row.numbers) == 1 < len(model.span) - 1
    )


def begins_table(sheet: Sheet, rows: list[Row], at: int, model: Row) -> bool:
    row, following = rows[at], rows[at + 1 : at + 2]
    headed = at > 0 and is_heading(rows[at - 1], sheet)
    if not _touches(row, model):
        under_header = headed and bool(model.label) and len(row.filled) == 1 and not following[0].after_gap
        return _lacks_times(row, model) or under_header or (row.is_bare and counts_up(row.wholes))
    if _covers(row, model):
        return not (is_extra(row.label) and not headed and not model.label and model is not row and sheet.is_spaced)
    apart = not headed and bool(following) and following[0].after_gap
    if row.label:
        return not (_is_remark(row, model, sheet, apart) or is_heading(row, sheet)) or counts_up(wholes(row.filled[1:]))
    if len(row.filled) == 1 and not headed and following and len(row.wholes) == 1:  # a count of rows or of instances
        run = rows[at + 1 : at + 2 + min(row.wholes[0], 1000)]
        counted = row.wholes[0] == sum(_covers(each, model) for each in run)
        return not (apart or counted or size_at(rows, at + 1))
    return True


def _is_result(row: Row, body: list[Row], model: Row) -> bool:
    """Whether bare numbers after a table are an order of its jobs, or a makespan."""
    if len(row.wholes) == 1:
        return row.after_gap or row.wholes[0] >= max(
            1, sum(wholes(each.cell(model.span[-1]) for each in body)) or 10**99
        )
    return len(row.wholes) == len(body) > 2 and is_order(row.wholes)


def _continues(sheet: Sheet, rows: list[Row], at: int, body: list[Row], model: Row) -> bool:
    row, following = rows[at], rows[at + 1] if at + 1 < len(rows) else None
    if (
        row.label
        and row.cells[: model.span.start] == body[0].cells[: model.span.start]
        and row.after_gap
        and len(body) > 1
    ):
        return row.label == body[1].label  # the names begin again
    if not _touches(row, model) and not row.is_bare:
        amid = following and not row.after_gap and not following.after_gap and following.span == model.span
        if amid and following and not (is_heading(row, sheet) and are_kin(*row.filled[-2:])):
            if model.label:
                return following.label != body[0].label and row.cells != rows[at - len(body) - 1].cells
            return len(row.cells) == len(model.cells) and not sheet.is_spaced
        unfinished = bool(model.label) and not row.after_gap and len(row.filled) == 1 and " " not in row.label
        return _lacks_times(row, model) or (
            unfinished and row.label.isalnum() and row.label.isascii() and not is_extra(row.label)
        )
    if row.span == model.span:
        return True
    if row.is_bare:
        new_table = row.after_gap and following and following.span == row.span and not following.after_gap
        sized = (
            following
            and len(row.filled) < len(model.span)
            and (size := size_at(rows, at))
            and (
                len(following.span) - bool(following.wholes[:1] in ([0], [1]) and model.label)
                in (size.jobs, size.machines, 2 * size.machines)
            )
        )
        return not (new_table or sized or _is_result(row, body, model))
    if row.label and (not _covers(row, model) or is_extra(row.label)):
        return not _is_remark(row, model, sheet, row.after_gap) and not is_extra(body[-1].label)
    return True


def take_body(sheet: Sheet, rows: list[Row], start: int, model: Row) -> list[Row]:
    body = [rows[start]]
    for at in range(start + 1, len(rows)):
        subtotal = is_extra(rows[at].label) and at + 1 < len(rows) and are_kin(rows[at + 1].label, model.label)
        if not (subtotal and rows[at + 1].label != body[0].label) and not _continues(sheet, rows, at, body, model):
            break
        body.append(rows[at])
    return body

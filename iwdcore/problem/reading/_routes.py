"""Layouts that name the machine beside each time: machine-time pairs, and a list with one operation to a line."""

from typing import Any

from iwdcore._errors import InputError
from iwdcore._texts import Message
from iwdcore.problem._instance import check_size
from iwdcore.problem.reading._blocks import Block
from iwdcore.problem.reading._doubts import LEAVE_OUT, Doubt, Guess, Note
from iwdcore.problem.reading._numbers import counts_up, is_number, is_order, time_fault, to_number, wholes
from iwdcore.problem.reading._sheet import Row, Sheet
from iwdcore.problem.reading._switches import Line
from iwdcore.problem.reading._table import Table, numbered
from iwdcore.problem.reading._words import are_kin, common_kind, is_numbered, kind_of, names_ids

_SHOWN_STEPS = 8


def job_shop(sheet: Sheet, line: int, route: list[Any], first: list[Any]) -> InputError:
    texts = [" ".join(map(str, each[:_SHOWN_STEPS])) + " …" * (len(each) > _SHOWN_STEPS) for each in (route, first)]
    return sheet.refuse(line, Message("reading.refuse.job_shop", route=texts[0], first=texts[1]))


def check_routes(block: Block, following: Block, named: bool = False) -> bool:
    """Whether `following` lists the routes of `block`, as in Taillard's job shops. They must all be the same.

    Only a size shows that the two belong together, unless they are `named` values of one instance.
    """
    routes = [row.wholes for row in following.body]
    together = named or (block.size and not following.size)
    if not together or len(routes) != len(block.body) or not all(map(is_order, routes)):
        return False
    for row, route in zip(following.body, routes, strict=True):
        if route != routes[0]:
            raise job_shop(following.sheet, row.line, route, routes[0])
    return counts_up(routes[0])


def _has_series(headings: list[str]) -> bool:
    """Whether some are like M1, M2, and so name machines."""
    named = any(is_numbered(each) and (kind_of(each) or is_number(each)) for each in headings)
    return named or any(map(are_kin, headings, headings[1:]))


def unpair(table: Table, block: Block) -> bool:
    """If the rows are machine-time pairs, leave the machine numbers out."""
    ids = [line for line in table.having("column", "names") if all(map(is_number, table.cells(line)))]
    columns, rows = ids + table.having("column", "times"), [table.rows[n] for _, n in table.having("row", "times")]
    spare, columns = columns[: len(columns) % 2], columns[len(columns) % 2 :]
    size, count = block.size, len(columns) // 2
    promised = size is not None and sorted((len(rows), count)) == sorted((size.jobs, size.machines))
    if not promised and (size or count < 2 or count * len(rows) < 6 or _has_series(list(map(table.name, columns)))):
        return False
    sides = [[wholes(row.cell(line.number - 1) for line in columns[side::2]) for row in rows] for side in (0, 1)]
    for side, routes in enumerate(sides):
        if all(map(is_order, routes)):
            for row, route in zip(rows, routes, strict=True):
                if route != routes[0]:
                    raise job_shop(table.sheet, row.line, route, routes[0])
            spare = [line for line in spare if line not in ids]
            table.roles |= dict.fromkeys(spare + columns[side::2] + table.having("row", "names"), Guess("left_out"))
            table.roles |= dict.fromkeys(columns[1 - side :: 2], Guess("times"))
            table.notes.append(Message("reading.table.pairs"))
            return True
    if count > 2 - promised and 2 * sum(map(is_order if promised else counts_up, sides[0])) > len(rows) - promised:
        faulty = next(row for row, route in zip(rows, sides[0], strict=True) if not is_order(route))
        raise table.sheet.refuse(faulty.line, Message("reading.refuse.pairs", machines=count))
    return False


def _job_and_machine(table: Table, columns: list[Line]) -> tuple[list[str], list[str]] | None:
    """The cells of the columns that name them, if each row is a job, a machine and a time."""
    headings, height = list(map(table.name, columns)), table.shape[0]
    kinds = {kind_of(name): line for name, line in zip(headings, columns[:-1], strict=False) if names_ids(name)}
    if "jobs" in kinds and "machines" in kinds and len(set(table.cells(kinds["jobs"]))) < height:
        return table.cells(kinds["jobs"]), table.cells(kinds["machines"])
    if len(columns) != 3 or _has_series(headings):
        return None
    jobs, machines = map(table.cells, columns[:2])
    if common_kind(jobs[:20]) == "machines":
        jobs, machines = machines, jobs
    sets = [list(dict.fromkeys(each)) for each in (jobs, machines)]
    grid = len(sets[0]) * len(sets[1]) == height == len(set(zip(jobs, machines, strict=True)))
    counted = height > 5 and all(counts_up(wholes(each)) for each in sets)
    worded = not any(map(is_number, machines)) and len(sets[0]) < height > len(sets[1])
    return (jobs, machines) if min(map(len, sets)) > 1 and ((grid and counted) or worded) else None


def gathered(table: Table, mark: str) -> Table | None:
    """If each row is a job, a machine and a time: the table with a row for each job."""
    columns = table.having("column", "names") + table.having("column", "times")
    if len(columns) < 3 or not (found := _job_and_machine(table, columns)):
        return None
    sheet, routes = table.sheet, dict[str, dict[str, Row]]()
    for line, job, step in zip(table.having("row", "times"), *found, strict=True):
        row = table.rows[line.number]
        if routes.setdefault(job, {}).setdefault(step, row) is not row:
            raise sheet.refuse(row.line, Message("reading.refuse.twice", job=job, machine=step))
    machines = list(dict.fromkeys([*max(routes.values(), key=len), *found[1]]))
    position = {step: at for at, step in enumerate(machines)}
    check_size(len(routes), len(machines))
    at, due = columns[-1].number - 1, table.having("column", "due_dates")[:1]
    rows = [Row(0, ["", *machines, *map(table.name, due)], "")]
    for job, route in routes.items():
        first = next(iter(route.values()))
        if list(route) != sorted(route, key=position.__getitem__):
            raise job_shop(sheet, first.line, list(route), machines)
        cells = [route[step].cell(at) if step in route else "" for step in machines]
        for step, cell in zip(machines, cells, strict=True):
            if fault := time_fault(cell, to_number(cell, mark), job, step):
                raise sheet.refuse(route.get(step, first).line, fault)
        rows.append(Row(first.line, [job, *cells, *(first.cell(line.number - 1) for line in due)], ""))
    by_number = numbered(rows)
    roles = {Line("row", n): Guess("names" if row is rows[0] else "times") for n, row in by_number.items()}
    roles |= {Line("column", n): Guess("times" if n > 1 else "names") for n in range(1, len(machines) + 2)}
    roles |= {Line("column", len(machines) + 2): Guess("due_dates") for _ in due}
    notes: list[Note] = [Message("reading.table.operations", column=sheet.column_name(at))]
    reasons = [guess.reason for guess in table.roles.values() if guess.reason and guess.role == "left_out"]
    notes += [Doubt(each, LEAVE_OUT) if each.key == "reading.doubt.release" else each for each in reasons]
    return Table(sheet, by_number, roles, notes, "jobs", can_turn=False)

"""Exercises on orders: one completion time, a makespan, a critical path, and ROV."""

import itertools
import operator
from collections.abc import Callable, Sequence

from iwdcore._texts import Message
from iwdcore.lessons.exercises._answers import Jobs, Number
from iwdcore.lessons.exercises._question import Dice, Question, Table
from iwdcore.lessons.exercises._shop import Shop, by_machine, finishes, named, random_times, span, times_table
from iwdcore.problem._instance import Instance
from iwdcore.problem._schedule import makespan, schedule
from iwdcore.solvers.algorithms._rov import decode

_JOBS, _MACHINES, _KEYS = 4, 3, 6


def _shop(dice: Dice) -> tuple[Shop, list[int]]:
    return random_times(dice, _JOBS, _MACHINES), dice.sample(range(_JOBS), _JOBS)


def completion_question(dice: Dice) -> Question:
    while True:
        times, order = _shop(dice)
        i, k = dice.between(1, _JOBS - 1), dice.between(1, _MACHINES - 1)
        finish = schedule(Instance(times), order).finish.tolist()
        ahead, before, time = finish[i - 1][k], finish[i][k - 1], times[order[i]][k]
        if ahead != before:
            break
    known = [
        [end if (position, machine) < (i, k) else "" for machine, end in enumerate(row)]
        for position, row in enumerate(finish)
    ]
    known[i][k] = "?"
    names = {"job": order[i] + 1, "machine": k + 1, "other": order[i - 1] + 1, "previous": k}
    numbers = {"ahead": ahead, "before": before, "time": time, "finish": finish[i][k]}
    slips = {"sum": ahead + before + time, "min": min(ahead, before) + time, "start": max(ahead, before)}
    return Question(
        "completion",
        [
            Message("exercises.completion.ask", order=named(order), **names),
            times_table(times),
            Table(Message("exercises.finishes"), by_machine(order, known), [(k + 1, i + 1)]),
        ],
        [Number(Message("exercises.completion.label", **names), finish[i][k], slips=slips)],
        [
            Message("exercises.rule"),
            Message("exercises.completion.neighbours", **names, **numbers),
            Message("exercises.completion.result", **numbers),
        ],
    )


def _mistaken(rows: Sequence[Sequence[int]], combine: Callable[[int, int], int]) -> int:
    """The last cell when eq. 4 is worked with `combine` in place of max."""
    above = list(itertools.accumulate(rows[0]))
    for row in rows[1:]:
        above[0] += row[0]
        for k in range(1, len(row)):
            above[k] = combine(above[k], above[k - 1]) + row[k]
    return above[-1]


def makespan_question(dice: Dice) -> Question:
    while True:
        times, order = _shop(dice)
        plan, unsorted = schedule(Instance(times), order), makespan(Instance(times), range(_JOBS))
        if plan.makespan != unsorted:
            break
    finish, rows = plan.finish.tolist(), [times[job] for job in order]

    def working(i: int, k: int) -> str:
        waits = [finish[i - 1][k]] * (i > 0) + [finish[i][k - 1]] * (k > 0)
        start = f"max({waits[0]},\xa0{waits[1]}) " if i and k else f"{sum(waits)}\xa0"  # a line may break after max
        return f"{start}+\xa0{rows[i][k]}\xa0=\xa0{finish[i][k]}"

    cells = [[working(i, k) for k in range(_MACHINES)] for i in range(_JOBS)]
    slips = {
        "unsorted": unsorted,
        "sum": _mistaken(rows, operator.add),
        "total": sum(map(sum, rows)),
        "min": _mistaken(rows, min),
    }
    path = " + ".join(str(rows[i][k]) for i, k in plan.critical_path)
    marked = [(k + 1, i + 1) for i, k in plan.critical_path]
    return Question(
        "makespan",
        [Message("exercises.makespan.ask", order=named(order)), times_table(times)],
        [Number(Message("exercises.length"), plan.makespan, slips=slips)],
        [
            Message("exercises.makespan.how"),
            Table(Message("exercises.finishes"), by_machine(order, cells), marked),
            Message("exercises.makespan.result", makespan=plan.makespan, path=path),
        ],
    )


def _turns_by_the_earlier(finish: list[list[int]]) -> dict[int, int]:
    """For each machine, the position where a path leaves it that is traced back along the earlier of two times."""
    i, turns = _JOBS - 1, {}
    for k in range(_MACHINES - 1, 0, -1):
        while i and finish[i - 1][k] < finish[i][k - 1]:
            i -= 1
        turns[k - 1] = i
    return turns


def critical_question(dice: Dice) -> Question:
    on_path = bool(dice.between(0, 1))
    while True:
        times, order = _shop(dice)
        finish, rows = finishes(times, order), [times[job] for job in order]
        path = schedule(Instance(times), order).critical_path
        cells = itertools.product(range(_JOBS), range(_MACHINES))
        long_steps = [(i, k) for i, k in cells if rows[i][k] > 1 and ((i, k) in path) == on_path]
        if long_steps and all(finish[i - 1][k] != finish[i][k - 1] for i, k in path if i and k):  # or paths would tie
            break
    position, machine = dice.sample(long_steps, 1)[0]
    faster = [row.copy() for row in times]
    faster[order[position]][machine] -= 1
    before, after = finish[-1][-1], span(faster, order)
    turns, earlier = {k: i for i, k in path}, _turns_by_the_earlier(finish)
    answers: list[Jobs | Number] = []
    for k in range(_MACHINES - 1):
        longest = max(range(_JOBS), key=[row[k] for row in rows].__getitem__)
        slips = {"earlier": (order[earlier[k]] + 1,), "longest": (order[longest] + 1,)}
        label = Message("exercises.critical.turn", here=k + 1, next=k + 2)
        answers.append(Jobs(label, (order[turns[k]] + 1,), slips, _JOBS))
    step = {"job": order[position] + 1, "machine": machine + 1}
    guesses = {"on_path": before, "off_path": before - 1}
    answers.append(Number(Message("exercises.critical.label", **step), after, slips=guesses))
    table = Table(Message("exercises.finishes"), by_machine(order, finish))
    terms = " + ".join(str(rows[i][k]) for i, k in path)
    return Question(
        "critical",
        [
            Message("exercises.critical.ask", order=named(order), **step),
            Table(Message("exercises.times"), by_machine(order, rows)),
            table,
        ],
        answers,
        [
            Message("exercises.critical.how"),
            table._replace(marked=[(k + 1, i + 1) for i, k in path]),
            Message("exercises.critical.path", first=str(answers[0]), second=str(answers[1]), terms=terms, sum=before),
            Message("exercises.critical.on" if on_path else "exercises.critical.off", makespan=after, **step),
        ],
    )


def rov_question(dice: Dice) -> Question:
    while True:
        keys = [hundredths / 100 for hundredths in dice.sample(range(1, 400), _KEYS)]
        ranks = tuple(rank + 1 for rank in decode(keys))
        argsort = tuple(ranks.index(rank) + 1 for rank in range(1, _KEYS + 1))
        if ranks != argsort:
            break
    rows: list[list[object]] = [
        [Message("exercises.rov.position"), *range(1, _KEYS + 1)],
        [Message("exercises.rov.key"), *(f"{key:.2f}" for key in keys)],
    ]
    slips = {
        "argsort": argsort,
        "falling": tuple(_KEYS + 1 - rank for rank in ranks),
        "from_zero": tuple(rank - 1 for rank in ranks),
    }
    answer = Jobs(Message("exercises.order"), ranks, slips)
    return Question(
        "rov",
        [Message("exercises.rov.ask"), Table(Message("exercises.rov.keys"), rows)],
        [answer],
        [
            Message("exercises.rov.sorted", keys=" &lt; ".join(f"{key:.2f}" for key in sorted(keys))),
            Table(Message("exercises.rov.ranks"), [*rows, [Message("exercises.rov.rank"), *ranks]]),
            Message("exercises.rov.result", order=str(answer), argsort=" ".join(map(str, argsort))),
        ],
    )

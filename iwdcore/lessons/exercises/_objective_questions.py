"""Exercises on other objectives: total flow time, total tardiness, and the gap between jobs that never wait."""

from itertools import accumulate

from iwdcore._texts import Message
from iwdcore.lessons.exercises._answers import Number
from iwdcore.lessons.exercises._question import Dice, Question, Table
from iwdcore.lessons.exercises._shop import (
    Shop,
    by_machine,
    finishes,
    job_heading,
    named,
    random_times,
    times_table,
)

_JOBS, _MACHINES = 4, 3


def _ends(times: Shop, order: list[int]) -> list[int]:
    return [row[-1] for row in finishes(times, order)]


def _ends_table(times: Shop, order: list[int]) -> Table:
    """The completion times, with the last machine's marked."""
    marked = [(len(times[0]), place + 1) for place in range(len(order))]
    return Table(Message("exercises.finishes"), by_machine(order, finishes(times, order)), marked)


def _are_distinct(right: int, slips: dict[str, int]) -> bool:
    """So that a wrong answer points to one slip only."""
    return len({right, *slips.values()}) == len(slips) + 1


def _terms(numbers: list[int]) -> str:
    return " + ".join(map(str, numbers))


def flow_time_question(dice: Dice) -> Question:
    while True:
        times, order = random_times(dice, _JOBS, _MACHINES), dice.sample(range(_JOBS), _JOBS)
        ends, firsts = _ends(times, order), [row[0] for row in finishes(times, order)]
        slips = {
            "only_last": ends[-1],
            "own_times": sum(map(sum, times)),
            "from_start": sum(ends) - sum(firsts[:-1]),
            "first_machine": sum(firsts),
            "by_number": sum(_ends(times, sorted(order))),
        }
        if _are_distinct(sum(ends), slips):
            break
    return Question(
        "flow_time",
        [Message("exercises.flow_time.ask", order=named(order)), times_table(times)],
        [Number(Message("exercises.flow_time.title"), sum(ends), slips=slips)],
        [
            Message("exercises.makespan.how"),
            _ends_table(times, order),
            Message("exercises.flow_time.result", terms=_terms(ends), total=sum(ends)),
        ],
    )


def tardiness_question(dice: Dice) -> Question:
    while True:
        times, order = random_times(dice, _JOBS, 2), dice.sample(range(_JOBS), _JOBS)
        ends, due = _ends(times, order), [dice.between(8, 28) for _ in range(_JOBS)]
        over = [end - due[job] for job, end in zip(order, ends, strict=True)]
        late = [max(0, each) for each in over]
        slips = {
            "early_offsets": sum(over),
            "early_counts": sum(map(abs, over)),
            "latest": max(late),
            "late_jobs": sum(map(bool, late)),
            "due_by_place": sum(max(0, end - date) for end, date in zip(ends, due, strict=True)),
        }
        if _are_distinct(sum(late), slips):
            break
    given = [*times_table(times).rows, [Message("exercises.tardiness.due"), *due]]
    working: list[list[object]] = [
        job_heading(order),
        [Message("exercises.tardiness.end"), *ends],
        [Message("exercises.tardiness.due"), *(due[job] for job in order)],
        [Message("exercises.tardiness.late"), *late],
    ]
    return Question(
        "tardiness",
        [Message("exercises.tardiness.ask", order=named(order)), Table(Message("exercises.tardiness.given"), given)],
        [Number(Message("exercises.tardiness.title"), sum(late), slips=slips)],
        [
            _ends_table(times, order),
            Table(Message("exercises.tardiness.each"), working, [(3, place + 1) for place in range(_JOBS)]),
            Message("exercises.tardiness.result", terms=_terms(late), total=sum(late)),
        ],
    )


def _needs(first: list[int], second: list[int]) -> list[tuple[int, int]]:
    """For each machine: how long after its own start the first job leaves it, and the second reaches it."""
    return list(zip(accumulate(first), accumulate(second, initial=0), strict=False))


def _gap(first: list[int], second: list[int]) -> int:
    return max(leaves - reaches for leaves, reaches in _needs(first, second))


def no_wait_question(dice: Dice) -> Question:
    while True:
        first, second = times = random_times(dice, 2, _MACHINES + 1)
        gap, needs = _gap(first, second), _needs(first, second)
        slips = {
            "first_free": first[0],
            "all_done": sum(first),
            "other_first": _gap(second, first),
            "same_machines": max(a - b for a, b in zip(accumulate(first), accumulate(second), strict=True)),
        }
        if _are_distinct(gap, slips):
            break
    end = gap + sum(second)
    working: list[list[object]] = [
        ["", *(f"M{machine + 1}" for machine in range(len(needs)))],
        [Message("exercises.no_wait.leaves"), *(leaves for leaves, _ in needs)],
        [Message("exercises.no_wait.reaches"), *(reaches for _, reaches in needs)],
        [Message("exercises.no_wait.difference"), *(str(a - b).replace("-", "−") for a, b in needs)],
    ]
    marked = [(3, machine) for machine, (a, b) in enumerate(needs, 1) if a - b == gap]
    wrong_ends = {"in_turn": sum(first) + sum(second), "wrong_total": gap + sum(first)}
    return Question(
        "no_wait",
        [Message("exercises.no_wait.ask"), times_table(times)],
        [
            Number(Message("exercises.no_wait.gap"), gap, slips=slips),
            Number(Message("exercises.no_wait.end"), end, slips=wrong_ends),
        ],
        [
            Message("exercises.no_wait.how"),
            Table(Message("exercises.no_wait.working"), working, marked),
            Message("exercises.no_wait.result", gap=gap, own=sum(second), end=end),
        ],
    )

"""Exercises on the rules that build an order by hand: Johnson, CDS, Palmer and NEH. None of them meets a tie."""

import numpy as np

from iwdcore._texts import Message
from iwdcore.lessons.exercises._answers import Jobs, Number, decimals
from iwdcore.lessons.exercises._question import Block, Dice, Question, Table
from iwdcore.lessons.exercises._shop import (
    Shop,
    finishes_table,
    from_one,
    job_heading,
    named,
    random_times,
    span,
    times_table,
)
from iwdcore.solvers.algorithms._cds import folds
from iwdcore.solvers.algorithms._johnson import johnson_order, two_sums
from iwdcore.solvers.algorithms._neh import build
from iwdcore.solvers.algorithms._palmer import palmer_order, slope, weight
from iwdcore.solvers.kernels._insertion import make_tables
from iwdcore.solvers.kernels._score import new_score


class _Fold:
    """Johnson's rule on the first `k` machines and the last `k`."""

    def __init__(self, times: Shop, k: int) -> None:
        ticks = np.array(times, np.int32)
        self.k, self.pairs = k, [list(two_sums(row, k)) for row in ticks]
        self.order: list[int] = johnson_order(ticks, k).tolist()
        self.front = [job for job in self.order if self.a(job) < self.b(job)]
        self.back = self.order[len(self.front) :]

    def a(self, job: int) -> int:
        return self.pairs[job][0]

    def b(self, job: int) -> int:
        return self.pairs[job][1]

    def is_clear(self, least: int) -> bool:
        """Whether no tie arises, and each group has at least `least` jobs."""
        keys = len(set(map(self.a, self.front))) + len(set(map(self.b, self.back)))
        sizes = len(self.front), len(self.back)
        return keys == len(self.order) and min(sizes) >= least and all(a != b for a, b in self.pairs)

    def answer(self, label: Message, **more: list[int]) -> Jobs:
        slips = {
            "rising_b": self.front + self.back[::-1],
            "falling_a": self.front[::-1] + self.back,
            "groups": self.back + self.front,
            "one_group": sorted(sorted(self.order), key=self.a),
        } | more
        return Jobs(label, from_one(self.order), {name: from_one(order) for name, order in slips.items()})

    def working(self) -> Message:
        front = ", ".join(f"J{job + 1}\xa0({self.a(job)})" for job in self.front)
        back = ", ".join(f"J{job + 1}\xa0({self.b(job)})" for job in self.back)
        return Message("exercises.johnson.groups", front=front, back=back, order=named(self.order))

    def table(self) -> Table:
        jobs = range(len(self.order))
        rows = [job_heading(jobs), ["a", *map(self.a, jobs)], ["b", *map(self.b, jobs)]]
        keys = [(1 if job in self.front else 2, job + 1) for job in jobs]
        return Table(Message("exercises.cds.sums", k=self.k), rows, keys)


def johnson_question(dice: Dice) -> Question:
    while not (fold := _Fold(times := random_times(dice, 5, 2), 1)).is_clear(2):
        pass
    makespan = span(times, fold.order)
    slips = {
        "no_waits": times[fold.order[0]][0] + sum(row[1] for row in times),
        "busy": max(map(sum, zip(*times, strict=True))),
        "total": sum(map(sum, times)),
    }
    return Question(
        "johnson",
        [Message("exercises.johnson.ask"), times_table(times), Message("exercises.johnson.rule")],
        [fold.answer(Message("exercises.order")), Number(Message("exercises.length"), makespan, slips=slips)],
        [fold.working(), finishes_table(times, fold.order), Message("exercises.johnson.result", makespan=makespan)],
    )


def cds_question(dice: Dice) -> Question:
    while True:
        times = random_times(dice, 4, 3)
        tried = [_Fold(times, k) for k in folds(3)]
        if all(fold.is_clear(1) for fold in tried) and len({span(times, fold.order) for fold in tried}) > 1:
            break
    one, two = tried
    best, other = sorted(tried, key=lambda fold: span(times, fold.order))
    makespan = span(times, best.order)
    slips = {"worse_fold": span(times, other.order), "folded": span(best.pairs, best.order)}
    split = _Fold([[first + middle, last] for first, middle, last in times], 1)
    solution: list[Block] = []
    for fold in tried:
        solution += [fold.table(), finishes_table(times, fold.order), fold.working()]
    return Question(
        "cds",
        [Message("exercises.cds.ask"), times_table(times), Message("exercises.johnson.rule")],
        [
            one.answer(Message("exercises.cds.label", k=one.k)),
            two.answer(Message("exercises.cds.label", k=two.k), middle=split.order),
            Number(Message("exercises.cds.kept"), makespan, slips=slips),
        ],
        [*solution, Message("exercises.cds.result", k=best.k, makespan=makespan, other=slips["worse_fold"])],
    )


def palmer_question(dice: Dice) -> Question:
    jobs, machines = range(4), range(1, 5)
    while True:
        times, asked = random_times(dice, len(jobs), len(machines)), dice.between(0, len(jobs) - 1)
        ticks = np.array(times, np.int32)
        slopes = [slope(row) for row in ticks]
        if len(set(slopes)) == len(jobs) and slopes[asked]:
            break
    order, weights = palmer_order(ticks).tolist(), [weight(k, len(machines)) for k in machines]
    slope_slips = {
        "slope_sign": -slopes[asked],
        "machine_number": sum(k * time for k, time in zip(machines, times[asked], strict=True)),
    }
    order_slips = {
        "rising_slope": from_one(order[::-1]),
        "slope_size": from_one(sorted(jobs, key=lambda job: -abs(slopes[job]))),
    }

    def working(job: int) -> str:
        terms = " ".join(f"{w:+}\xa0×\xa0{time}" for w, time in zip(weights, times[job], strict=True))
        return f"J{job + 1}: {terms.replace(' +', ' + ').replace(' -', ' - ')} = <b>{slopes[job]}</b>".replace("-", "−")

    label, halved = Message("exercises.palmer.label", job=asked + 1), {"halved": slopes[asked] / 2}
    return Question(
        "palmer",
        [Message("exercises.palmer.ask", job=asked + 1), times_table(times), Message("exercises.palmer.rule")],
        [
            Number(label, slopes[asked], slips=slope_slips, again=halved),
            Jobs(Message("exercises.order"), from_one(order), order_slips),
        ],
        [
            Message("exercises.palmer.weights", weights=", ".join(decimals(each, 0) for each in weights)),
            Message("exercises.palmer.slopes", lines="<br>".join(map(working, jobs))),
            Message("exercises.palmer.result", order=named(order)),
        ],
    )


def _neh(times: Shop, jobs: list[int]) -> list[int]:
    """The order that NEH makes of `jobs`, which it takes as they come."""
    order = np.array(jobs, np.int32)
    build(make_tables(np.array(times, np.int32)), order, 0, new_score(len(jobs)))
    return list(order.tolist())


def neh_question(dice: Dice) -> Question:
    while True:
        times = random_times(dice, 4, 3)
        totals = list(map(sum, times))
        first, second, job, last = sorted(range(len(times)), key=lambda job: -totals[job])
        placed = _neh(times, [first, second])
        tried = [[*placed[:place], job, *placed[place:]] for place in range(len(placed) + 1)]
        spans = sorted(span(times, order) for order in tried)
        if len(set(totals)) == len(times) and spans[0] < spans[1] and span(times, placed) < span(times, placed[::-1]):
            break
    order = _neh(times, [first, second, job])
    others = zip(("front", "between", "end"), tried, strict=True)
    order_slips = {f"place_{name}": from_one(other) for name, other in others}
    span_slips = {"worse_place": spans[1], "worst_place": spans[2], "all_jobs": span(times, [*order, last])}
    rows = [job_heading(range(len(times))), [Message("exercises.neh.total"), *totals]]
    return Question(
        "neh",
        [Message("exercises.neh.ask", placed=named(placed)), times_table(times)],
        [
            Jobs(Message("exercises.neh.next"), (job + 1,), {"shortest": (last + 1,)}, len(times)),
            Jobs(Message("exercises.neh.label"), from_one(order), order_slips, len(times)),
            Number(Message("exercises.neh.length"), span(times, order), slips=span_slips),
        ],
        [
            Table(Message("exercises.neh.totals"), rows, [(1, job + 1)]),
            Message("exercises.neh.taken", job=job + 1, last=last + 1),
            *(
                finishes_table(times, each, Message("exercises.neh.place", place=place))
                for place, each in enumerate(tried, 1)
            ),
            Message("exercises.neh.result", order=named(order), makespan=span(times, order), last=last + 1),
        ],
    )

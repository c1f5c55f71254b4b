"""Taillard's (1990) acceleration: price every place for one job at the cost of about three makespans."""

from typing import NamedTuple

import numpy as np

from iwdcore.solvers.kernels._cost import MAKESPAN, Goal, cost_of
from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels._orders import move
from iwdcore.solvers.kernels._score import Score
from iwdcore.solvers.kernels._types import Orders, Times


class Side(NamedTuple):
    """An order timed from one end. Tails are timed like heads, with jobs and machines reversed."""

    times: Times
    finish: Times  # finish[i, k]: when machine k is done with the first i jobs
    jobs: Orders  # the jobs that `finish` was worked out for, then -1


class Tables(NamedTuple):
    heads: Side
    tails: Side


def make_tables(times: Times) -> Tables:
    n, m = times.shape
    sides = (times, times[:, ::-1].copy())
    return Tables(*(Side(t, np.zeros((n + 1, m), t.dtype), np.full(n + 1, -1, np.int32)) for t in sides))


@kernel
def update(side: Side, order: Orders) -> None:
    """Eqs. 1-4, from the first job that differs from the last call's."""
    same = 0
    while same < len(order) and side.jobs[same] == order[same]:
        same += 1
    for position in range(same, len(order)):
        side.jobs[position] = order[position]
        row, before, after = side.times[order[position]], side.finish[position], side.finish[position + 1]
        job_free = 0
        for machine in range(len(row)):
            job_free = max(job_free, before[machine]) + row[machine]
            after[machine] = job_free
    side.jobs[len(order)] = -1


@kernel
def price(row: Times, head: Times, tail: Times, too_long: int) -> int:
    """The makespan with a job of times `row` between a head and a tail; gives up at `too_long`."""
    job_free, makespan = 0, 0
    for machine in range(len(row)):
        job_free = max(job_free, head[machine]) + row[machine]
        makespan = max(makespan, job_free + tail[np.uint64(len(row) - 1 - machine)])
        if makespan >= too_long:
            break
    return makespan


@kernel
def best_place(tables: Tables, order: Orders, too_long: int, otherwise: int) -> tuple[int, int]:
    """The shortest makespan with the last job of `order` in any place, and the first place that gives it."""
    last = len(order) - 1
    update(tables.heads, order[:last])
    update(tables.tails, order[:last][::-1])
    row = tables.heads.times[order[last]]
    best, found = too_long, otherwise
    for place in range(last + 1):
        makespan = price(row, tables.heads.finish[place], tables.tails.finish[last - place], best)
        if makespan < best:
            best, found = makespan, place
    return best, found


@kernel
def cheapest_place(goal: Goal, order: Orders, too_long: int, otherwise: int) -> tuple[int, int]:
    """The same for the other objectives. They have no such shortcut, so the job visits each place in turn."""
    best, found, at = too_long, otherwise, len(order) - 1
    for place in range(len(order)):
        move(order, at, place)
        cost, at = cost_of(goal, order), place
        if cost < best:
            best, found = cost, place
    return best, found


@kernel
def insert_last(tables: Tables, order: Orders, score: Score, too_long: int, otherwise: int) -> int:
    """Move the last job of `order` to the first of its best places, and return the makespan there.

    If no place is below `too_long`, the job goes to place `otherwise`. Each place counts as one evaluation.
    """
    if score.goal.kind == MAKESPAN:
        best, place = best_place(tables, order, too_long, otherwise)
    else:
        best, place = cheapest_place(score.goal, order, too_long, otherwise)
    move(order, len(order) - 1, place)
    score.evaluations[0] += len(order)
    return best

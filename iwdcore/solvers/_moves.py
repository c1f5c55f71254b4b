"""Taillard's acceleration for WIDTH jobs at once: each lane of a vector takes its own job out of one order.

A job whose times are all zero delays nothing, so a lane "takes out" its job by reading its times as zero.
"""

from typing import NamedTuple

import numpy as np

from iwdcore.solvers._jit import kernel
from iwdcore.solvers._types import Orders, Times
from iwdcore.solvers._vectors import (
    WIDTH,
    add,
    load,
    make_vectors,
    maximum,
    minimum,
    spread,
    store,
    where_equal,
)


class Moves(NamedTuple):
    """All but `times` have a last axis of WIDTH lanes."""

    times: Times
    jobs: Times  # the job that each lane takes out
    own: Times  # [machine]: that job's times
    heads: Times  # [machine]: when the jobs before the present gap leave the machine
    tails: Times  # [gap, machine]: the time that the jobs after the gap need from that machine on
    prices: Times  # [gap]: the makespan with the job in that gap; gap i lies before position i
    lowest: Times  # the lowest price, leaving out the two gaps beside the job, which move nothing


def make_moves(times: Times) -> Moves:
    n, m = times.shape
    shapes = (), (m,), (m,), (n + 1, m), (n + 1,), ()
    return Moves(times, *(make_vectors(times.dtype, *shape) for shape in shapes))


@kernel
def time_tails(moves: Moves, order: Orders) -> None:
    jobs = load(moves.jobs)
    zero = spread(0, jobs)
    for position in range(len(order) - 1, -1, -1):
        row, job = moves.times[order[position]], spread(order[position], jobs)
        after, here, tail = moves.tails[position + 1], moves.tails[position], zero
        for step in range(len(row)):
            machine = np.uint64(len(row) - 1 - step)
            time = where_equal(job, jobs, zero, spread(row[machine], jobs))
            tail = add(maximum(tail, load(after[machine])), time)
            store(here[machine], tail)


@kernel
def price_gaps(moves: Moves, order: Orders) -> None:
    """Price each gap, and in the same pass move the heads on past the job after it."""
    jobs, n = load(moves.jobs), len(order)
    zero = spread(0, jobs)
    for machine in range(len(moves.heads)):
        store(moves.heads[machine], zero)
    lowest, previous = spread(np.iinfo(moves.times.dtype).max, jobs), spread(-1, jobs)
    for gap in range(n + 1):
        passed = order[min(gap, n - 1)]
        row, job, tails = moves.times[passed], spread(passed, jobs), moves.tails[gap]
        inserted, head, price = zero, zero, zero
        for machine in range(len(row)):
            machine_free = load(moves.heads[machine])
            inserted = add(maximum(inserted, machine_free), load(moves.own[machine]))
            price = maximum(price, add(inserted, load(tails[machine])))
            time = where_equal(job, jobs, zero, spread(row[machine], jobs))
            head = add(maximum(head, machine_free), time)
            store(moves.heads[machine], head)
        store(moves.prices[gap], price)
        lowest = where_equal(job, jobs, lowest, where_equal(previous, jobs, lowest, minimum(lowest, price)))
        previous = job
    store(moves.lowest, lowest)


@kernel
def price_moves(moves: Moves, order: Orders) -> None:
    """Fill `prices` and `lowest` for the jobs in `moves.jobs`."""
    for lane in range(WIDTH):
        row = moves.times[moves.jobs[lane]]
        for machine in range(len(row)):
            moves.own[machine, lane] = row[machine]
    time_tails(moves, order)
    price_gaps(moves, order)

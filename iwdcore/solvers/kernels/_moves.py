"""Taillard's acceleration for WIDTH jobs at once: each lane of a vector takes its own job out of one order.

A job whose times are all zero delays nothing, so a lane takes its job out by reading its times as zero.
Gap i lies before position i. With the job in a gap, each machine has a longest path through the job's
operation and on to the next job: the longest of these is the makespan, and their sum is the "strain".
"""

from typing import NamedTuple

import numpy as np

from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels._types import Orders, Times
from iwdcore.solvers.kernels.unofficial._vectors import (
    add,
    load,
    make_vectors,
    maximum,
    spread,
    store,
    where_equal,
    where_less,
)


class Moves(NamedTuple):
    """All but `times` have a last axis of WIDTH lanes."""

    times: Times
    jobs: Times  # the job that each lane takes out
    own: Times  # [machine]: that job's times
    heads: Times  # [machine]: when the jobs before the present gap leave the machine
    tails: Times  # [gap, machine]: the time that the jobs after the gap need from that machine on
    prices: Times  # [gap]: the makespan with the job in that gap
    strains: Times  # [gap]: it only breaks ties, so it may wrap around on huge times
    origins: Times  # the job's position
    gaps: Times  # its best gap elsewhere


def make_moves(times: Times) -> Moves:
    n, m = times.shape
    shapes = (), (m,), (m,), (n + 1, m), (n + 1,), (n + 1,), (), ()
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
    jobs = load(moves.jobs)
    zero = spread(0, jobs)
    for machine in range(len(moves.heads)):
        store(moves.heads[machine], zero)
        for lane in range(len(moves.jobs)):
            moves.own[machine, lane] = moves.times[np.uint32(moves.jobs[lane]), machine]
    for gap in range(len(order) + 1):
        passed = order[min(gap, len(order) - 1)]
        row, job, tails = moves.times[passed], spread(passed, jobs), moves.tails[gap]
        inserted = head = price = strain = zero
        for machine in range(len(row)):
            machine_free = load(moves.heads[machine])
            inserted = add(maximum(inserted, machine_free), load(moves.own[machine]))
            path = add(inserted, load(tails[machine]))
            price, strain = maximum(price, path), add(strain, path)
            time = where_equal(job, jobs, zero, spread(row[machine], jobs))
            head = add(maximum(head, machine_free), time)
            store(moves.heads[machine], head)
        store(moves.prices[gap], price)
        store(moves.strains[gap], strain)


@kernel
def choose_gaps(moves: Moves, order: Orders) -> None:
    """Find each lane's gap of the lowest price, then the least strain, but for the two beside its job."""
    jobs = load(moves.jobs)
    never = spread(np.iinfo(moves.jobs.dtype).max, jobs)
    lowest = least = job = never
    gaps = origins = spread(0, jobs)
    for gap in range(len(order) + 1):
        previous, job = job, spread(order[gap] if gap < len(order) else -1, jobs)
        price, strain, here = load(moves.prices[gap]), load(moves.strains[gap]), spread(gap, jobs)
        price = where_equal(job, jobs, never, where_equal(previous, jobs, never, price))
        new, old = where_equal(price, lowest, strain, price), where_equal(price, lowest, least, lowest)
        lowest, least = where_less(new, old, price, lowest), where_less(new, old, strain, least)
        gaps, origins = where_less(new, old, here, gaps), where_equal(job, jobs, here, origins)
    store(moves.gaps, gaps)
    store(moves.origins, origins)

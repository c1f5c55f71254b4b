"""`price_moves` of `_moves.py`, with all lanes in one vector. `moves` is that file's `Moves`."""

from typing import Any

import numpy as np

from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels._types import Orders
from iwdcore.solvers.kernels.unofficial._vectors import add, load, maximum, spread, store, where_equal, where_less


@kernel
def time_tails(moves: Any, order: Orders) -> None:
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
def price_gaps(moves: Any, order: Orders) -> None:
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
def choose_gaps(moves: Any, order: Orders) -> None:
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


@kernel
def price_moves(moves: Any, order: Orders) -> None:
    time_tails(moves, order)
    price_gaps(moves, order)
    choose_gaps(moves, order)

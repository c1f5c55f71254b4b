"""Makespans (eqs. 1-5) inside the kernels: of one order, and of a whole population at once."""

from typing import NamedTuple

import numpy as np

from iwdcore.solvers.kernels._jit import faster_in, kernel
from iwdcore.solvers.kernels._types import Counts, Orders, Times


@kernel
def makespan_of(times: Times, order: Orders, machine_free: Times) -> int:
    """Eqs. 1-5 for one order, or part of one. `machine_free` is scratch space of one cell per machine."""
    for machine in range(times.shape[1]):
        machine_free[machine] = 0
    job_free = 0
    for position in range(len(order)):
        row = times[np.uint32(order[position])]
        job_free = 0
        for machine in range(len(row)):
            job_free = max(job_free, machine_free[machine]) + row[machine]
            machine_free[machine] = job_free
    return job_free


class Lanes(NamedTuple):
    """What `makespans` works on. Make it with `make_lanes` and only pass it on: the fast path has other fields."""

    times: Times
    machine_free: Times


@faster_in("_vector_evaluate")
def make_lanes(times: Times) -> Lanes:
    return Lanes(times, times[0].copy())


@faster_in("_vector_evaluate")
@kernel
def makespans(lanes: Lanes, orders: Orders, out: Counts) -> None:
    """`makespan_of` for each row of `orders`."""
    for i in range(len(orders)):
        out[i] = makespan_of(lanes.times, orders[i], lanes.machine_free)

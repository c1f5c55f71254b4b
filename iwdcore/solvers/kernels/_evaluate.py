"""Makespans (eqs. 1-5) inside the kernels: of one order, and of a whole population at once."""

from typing import NamedTuple

import numpy as np

from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels._types import Counts, Orders, Times
from iwdcore.solvers.kernels.unofficial._tiles import DEPTH, in_blocks, tile
from iwdcore.solvers.kernels.unofficial._vectors import WIDTH, add, load, make_vectors, maximum, spread, store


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
    """What `makespans` works on. Make it with `make_lanes`."""

    blocks: Times
    jobs: Orders  # positions x lanes
    machine_free: Times  # blocks x DEPTH x lanes


def make_lanes(times: Times) -> Lanes:
    blocks = in_blocks(times)
    return Lanes(blocks, np.zeros((len(times), WIDTH), np.int32), make_vectors(times.dtype, len(blocks), DEPTH))


@kernel
def makespans(lanes: Lanes, orders: Orders, out: Counts) -> None:
    """`makespan_of` for each row of `orders`, with WIDTH orders side by side in the lanes of a vector.

    One order is a chain in which each sum waits for the last. Separate orders do not wait for each other.
    """
    blocks, jobs, machine_free = lanes
    zero = spread(0, load(machine_free[0, 0]))
    for first in range(0, len(orders), WIDTH):
        count = min(WIDTH, len(orders) - first)  # spare lanes work on whatever jobs they hold
        for lane in range(count):
            for position in range(len(jobs)):
                jobs[position, lane] = orders[first + lane, position]
        for block in range(len(blocks)):
            for machine in range(DEPTH):
                store(machine_free[block, machine], zero)
        for position in range(len(jobs)):
            job_free = zero
            for block in range(len(blocks)):
                times = tile(blocks[block], jobs[position])
                for machine in range(DEPTH):
                    job_free = add(maximum(job_free, load(machine_free[block, machine])), times[machine])
                    store(machine_free[block, machine], job_free)
        for lane in range(count):
            out[first + lane] = machine_free[-1, -1, lane]

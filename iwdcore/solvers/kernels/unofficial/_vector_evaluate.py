"""`makespans` of `_evaluate.py`, in vectors."""

from typing import NamedTuple

import numpy as np

from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels._types import WIDTH, Counts, Orders, Times, make_vectors
from iwdcore.solvers.kernels.unofficial._tiles import DEPTH, in_blocks, tile
from iwdcore.solvers.kernels.unofficial._vectors import add, load, maximum, spread, store


class VectorLanes(NamedTuple):
    blocks: Times
    jobs: Orders  # positions x lanes
    machine_free: Times  # blocks x DEPTH x lanes


def make_lanes(times: Times) -> VectorLanes:
    blocks = in_blocks(times)
    return VectorLanes(blocks, np.zeros((len(times), WIDTH), np.int32), make_vectors(times.dtype, len(blocks), DEPTH))


@kernel
def makespans(lanes: VectorLanes, orders: Orders, out: Counts) -> None:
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

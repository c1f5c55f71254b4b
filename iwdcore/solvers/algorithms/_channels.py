"""Soil that learns, and sight. Such soil runs from 1, untouched ground, down to 0, a fully carved channel."""

import numpy as np

from iwdcore.problem._instance import Instance
from iwdcore.problem._tour import lost_time
from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels._types import Orders, Reals

MAX_SIGHT = 10  # up to here, no weight is so small that a float cannot hold it


def view_of(instance: Instance, sight: float) -> Reals:
    """How good each path looks, by junction and job: the less time the machines lose on it, the better."""
    return np.ascontiguousarray((1 / (1 + lost_time(instance))) ** sight)


def flat_soil(n_jobs: int) -> Reals:
    """Each position has a depth of 1 to share among the jobs; at first they share it equally."""
    return np.full((n_jobs, n_jobs), 1 - 1 / n_jobs)


@kernel
def silt_up(soil: Reals, rate: float) -> None:
    """Every channel loses that share of its depth."""
    for row in range(len(soil)):
        for job in range(soil.shape[1]):
            soil[row, job] += rate * (1.0 - soil[row, job])


@kernel
def erode(soil: Reals, order: Orders, taken: float) -> None:
    """A drop takes soil from each channel, soil[position, job], on its route."""
    for position in range(len(order)):
        soil[position, order[position]] = max(0.0, soil[position, order[position]] - taken)

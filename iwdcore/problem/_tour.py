"""The shop in which no job waits, as a tour: what a job costs depends only on the job before it."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from iwdcore.problem._instance import Instance


def _leaves_and_reaches(instance: Instance) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """How long after its own start each job leaves each machine, and reaches it."""
    leaves = instance._ticks.cumsum(axis=1)
    return leaves, leaves - instance._ticks


def gap_ticks(instance: Instance) -> NDArray[np.int64]:
    leaves, reaches = _leaves_and_reaches(instance)
    table = np.zeros((instance.n_jobs, instance.n_jobs), np.int64)
    for machine in range(instance.n_machines):
        np.maximum(table, leaves[:, machine, None] - reaches[:, machine], out=table)
    return table


def gaps(instance: Instance) -> NDArray[Any]:
    """Job b starts gaps[a, b] after job a: so late that it reaches no machine before a has left it."""
    return instance._to_times(gap_ticks(instance))


def lost_time(instance: Instance) -> NDArray[np.float64]:
    """The machines' mean idle time before a job: in row 0 if it comes first, in row a + 1 if it follows job a."""
    leaves, reaches = (each.sum(axis=1, dtype=np.float64) for each in _leaves_and_reaches(instance))
    idle = gap_ticks(instance) * float(instance.n_machines) + reaches - leaves[:, None]
    in_ticks: NDArray[np.float64] = np.vstack([reaches, idle.clip(min=0)]) / instance.n_machines
    return in_ticks / 10.0**instance._decimals

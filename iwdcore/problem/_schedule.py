"""The model, eqs. 1-5: when each job leaves each machine."""

from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass
from itertools import accumulate
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import NDArray

from iwdcore._errors import check_flag, refusal, shown
from iwdcore.problem._catalogue import as_instance
from iwdcore.problem._instance import Instance, Time


def check_order(order: Any, n_jobs: int, first: int = 0) -> tuple[int, ...]:
    """`order`, whose jobs count from `first`, as a permutation of 0..n-1."""
    try:
        jobs = None if isinstance(order, str | bytes | Mapping | Set) else list(order)
    except TypeError:
        jobs = None
    if jobs is None or any(isinstance(job, bool) or not isinstance(job, Integral) for job in jobs):
        raise refusal("errors.order.not_list", value=shown(order))
    if len(jobs) != n_jobs:
        raise refusal("errors.order.length", found=len(jobs), expected=n_jobs)
    every = range(first, first + n_jobs)
    seen = set()
    for job in map(int, jobs):
        if job not in every:
            raise refusal("errors.order.range", value=shown(job), first=first, last=every[-1])
        if job in seen:
            raise refusal("errors.order.repeated", value=job, absent=min(set(every) - set(jobs)))
        seen.add(job)
    return tuple(int(job) - first for job in jobs)


def completion_table(times: list[list[int]]) -> list[list[int]]:
    """c(j_i, k) for rows of times that are already in processing order.

    Eq. 4 is the general case. Eqs. 1-3 are eq. 4 with a 0 for the job or the machine that has no predecessor.
    """
    table = []
    machine_free = [0] * len(times[0])
    for row in times:
        job_free = 0
        for machine, time in enumerate(row):
            job_free = machine_free[machine] = max(machine_free[machine], job_free) + time
        table.append(machine_free.copy())
    return table


def no_wait_table(times: list[list[int]]) -> list[list[int]]:
    """The same when no job may wait: each starts so late that it finds every machine free."""
    table = [[0] * len(times[0])]
    for row in times:
        reaches = [0, *accumulate(row)]  # each machine, and at last the exit, counted from the job's start
        start = max(free - reached for free, reached in zip(table[-1], reaches, strict=False))
        table.append([start + reached for reached in reaches[1:]])
    return table[1:]


def finish_ticks(instance: Instance, jobs: tuple[int, ...], no_wait: bool) -> list[list[int]]:
    return (no_wait_table if no_wait else completion_table)(instance._ticks[list(jobs)].tolist())


def _critical_path(table: list[list[int]]) -> tuple[tuple[int, int], ...]:
    """Walk back from the last cell, always to the predecessor that won the max in eq. 4."""
    position, machine = len(table) - 1, len(table[0]) - 1
    path = [(position, machine)]
    while position or machine:
        if machine == 0 or (position and table[position - 1][machine] >= table[position][machine - 1]):
            position -= 1
        else:
            machine -= 1
        path.append((position, machine))
    return tuple(reversed(path))


@dataclass(frozen=True, eq=False)
class Schedule:
    """The earliest schedule of an order. Row i of `start` and `finish` belongs to the job `order[i]`."""

    order: tuple[int, ...]
    start: NDArray[Any]
    finish: NDArray[Any]
    makespan: Time
    critical_path: tuple[tuple[int, int], ...]  # (position, machine) pairs whose times add up to the makespan
    idle: NDArray[Any]  # per machine: the makespan less its work


def schedule(instance: Instance | str, order: Iterable[int], *, no_wait: bool = False) -> Schedule:
    """Start and finish times, idle times and a critical path of `order`.

    With `no_wait`, a job never waits between machines. No chain of operations then makes up the makespan, so the
    critical path is empty.
    """
    instance = as_instance(instance)
    jobs = check_order(order, instance.n_jobs)
    ticks = instance._ticks[list(jobs)]
    table = finish_ticks(instance, jobs, check_flag("no_wait", no_wait))
    finish = np.array(table, dtype=np.int64)
    return Schedule(
        order=jobs,
        start=instance._to_times(finish - ticks),
        finish=instance._to_times(finish),
        makespan=instance._to_time(table[-1][-1]),
        critical_path=() if no_wait else _critical_path(table),
        idle=instance._to_times(table[-1][-1] - ticks.sum(axis=0)),
    )


def makespan(instance: Instance | str, order: Iterable[int]) -> Time:
    """Eq. 5: when the last job leaves the last machine. Jobs count from 0."""
    return schedule(instance, order).makespan

"""The cost of an order under the objectives other than the makespan, which has faster kernels of its own.

A kernel learns the objective at run time, so one compiled copy of each search serves all four.
"""

from typing import NamedTuple

import numpy as np

from iwdcore.problem._instance import Instance
from iwdcore.problem._objectives import SUMS, counted_from, unit_of
from iwdcore.problem._tour import gap_ticks
from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels._types import Counts, Orders

MAKESPAN = 0
LATENESS = 1  # the total tardiness; with all due dates at 0, that is the total flow time
TOUR = 2  # the no-wait makespan


class Goal(NamedTuple):
    """All numbers have 64 bits, and `unit_of` has checked that no sum of them overflows."""

    kind: int
    table: Counts  # a row per job. LATENESS: its times, then its due date. TOUR: its gaps, then its total time
    machine_free: Counts  # scratch space


SHORTEST = Goal(MAKESPAN, np.zeros((1, 1), np.int64), np.zeros(1, np.int64))


def make_goal(instance: Instance, objective: str) -> Goal:
    ticks = instance._ticks
    if objective in SUMS:
        kind, columns = LATENESS, (ticks * unit_of(instance, objective).per_tick, counted_from(instance, objective))
    elif objective == "no_wait":
        kind, columns = TOUR, (gap_ticks(instance), ticks.sum(axis=1).tolist())
    else:
        return SHORTEST
    table = np.ascontiguousarray(np.column_stack(columns), np.int64)
    return Goal(kind, table, np.zeros(instance.n_machines, np.int64))


@kernel
def cost_of(goal: Goal, order: Orders) -> int:
    """For a whole order, or part of one."""
    table, machine_free, last = goal.table, goal.machine_free, goal.table.shape[1] - 1
    cost = 0
    if goal.kind == TOUR:
        for position in range(len(order)):
            following = order[position + 1] if position + 1 < len(order) else last
            cost += table[np.uint32(order[position]), np.uint32(following)]
        return cost
    for machine in range(last):
        machine_free[machine] = 0
    for position in range(len(order)):
        row, job_free = table[np.uint32(order[position])], 0
        for machine in range(last):
            job_free = max(job_free, machine_free[machine]) + row[machine]
            machine_free[machine] = job_free
        cost += max(0, job_free - row[last])
    return cost

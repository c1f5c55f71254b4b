"""The textbook's rule for each objective. Ties go to the lower job number."""

import numpy as np

from iwdcore.problem._instance import Instance
from iwdcore.problem._tour import lost_time
from iwdcore.solvers._search import tick_type
from iwdcore.solvers.algorithms._johnson import JohnsonParams, johnson_order
from iwdcore.solvers.kernels._types import Orders

MAX_STARTS = 100  # of nearest neighbour. On a larger shop, the jobs that lose least when they come first


def shortest_first(instance: Instance) -> Orders:
    return np.argsort(instance._ticks.sum(axis=1), kind="stable").astype(np.int32)


def earliest_due_date(instance: Instance) -> Orders:
    return np.argsort(np.array(instance._due_ticks), kind="stable").astype(np.int32)


def nearest_neighbours(instance: Instance) -> Orders:
    """An order for each first job. The next job is always the one before which the machines lose least time."""
    lost, n = lost_time(instance), instance.n_jobs
    starts = np.sort(np.argsort(lost[0], kind="stable")[:MAX_STARTS])
    orders, taken = np.empty((len(starts), n), np.int32), np.zeros((len(starts), n))
    orders[:, 0] = starts
    for position in range(1, n):
        before = orders[:, position - 1]
        taken[np.arange(len(starts)), before] = np.inf
        orders[:, position] = (lost[before + 1] + taken).argmin(axis=1)
    return orders


def rule_orders(instance: Instance, objective: str) -> Orders:
    """The orders that the rule writes down, one per row. Its answer is the first best of them."""
    if objective == "no_wait":
        return nearest_neighbours(instance)
    if objective == "makespan":
        k = JohnsonParams().machines_summed(instance.n_machines)
        return np.array([johnson_order(instance._ticks.astype(tick_type(instance)), k)])
    return np.array([shortest_first(instance) if objective == "flow_time" else earliest_due_date(instance)])

"""The value that an instance's errors are measured against."""

from functools import lru_cache

from iwdcore.problem._bounds import Reference, lower_bound
from iwdcore.problem._instance import Instance
from iwdcore.solvers._run import solve
from iwdcore.solvers._task import LIMITS

# The search for a proof is limited by work and not by the clock, so that every computer gives the same value.
_OPERATIONS = 60_000_000
_NODE_OVERHEAD = 8  # a node costs about this many operations, plus one per machine
_FEWEST_DESCENTS = 10  # going from the root to one whole order takes n * n nodes


@lru_cache(maxsize=128)
def _search(instance: Instance, nodes: int) -> Reference:
    result = solve(instance, "exact", evaluations=nodes, time_limit=LIMITS["time_limit"].high)
    return Reference(result.lower_bound, "optimum" if result.optimal else "lower_bound")


def reference(instance: Instance) -> Reference:
    """The published best if there is one; else the optimum if a short search proves it; else a bound."""
    if instance.best_known is not None:
        return Reference(instance.best_known, "optimum" if instance.proven_optimal else "best_known")
    nodes = _OPERATIONS // (instance.n_machines + _NODE_OVERHEAD)
    if nodes < _FEWEST_DESCENTS * instance.n_jobs**2:
        return Reference(lower_bound(instance), "lower_bound")
    return _search(instance, nodes)

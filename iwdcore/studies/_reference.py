"""The value that an instance's errors are measured against."""

from collections.abc import Iterable
from weakref import WeakKeyDictionary

from iwdcore.problem._bounds import lower_bound
from iwdcore.problem._catalogue import UNKNOWN, Reference, best_known
from iwdcore.problem._instance import Instance
from iwdcore.solvers._result import Result
from iwdcore.solvers._run import solve
from iwdcore.solvers._task import LIMITS

# The search for a proof is limited by work and not by the clock, so that every computer gives the same value.
_OPERATIONS = 60_000_000
_NODE_OVERHEAD = 8  # a node costs about this many operations, plus one per machine
_FEWEST_DESCENTS = 10  # going from the root to one whole order takes n * n nodes

_found: WeakKeyDictionary[Instance, Reference] = WeakKeyDictionary()  # an entry goes when its instance does


def reference(instance: Instance, results: Iterable[Result] = (), objective: str | None = None) -> Reference:
    """An optimum that one of `results` proves; else the published best; else what a short search can prove.

    That search takes only the makespan. `objective` is by default that of the results, or else the makespan.
    """
    results = list(results)
    objective = objective or (results[0].objective if results else "makespan")
    for result in results:
        if result.optimal and result.objective == objective and result.instance == instance:
            return Reference(result.value, "optimum")
    if published := best_known(instance, objective):
        return published
    if objective != "makespan":
        return UNKNOWN
    nodes = _OPERATIONS // (instance.n_machines + _NODE_OVERHEAD)
    if nodes < _FEWEST_DESCENTS * instance.n_jobs**2:
        return Reference(lower_bound(instance), "lower_bound")
    found = _found.get(instance)
    if found is None:
        result = solve(instance, "exact", evaluations=nodes, time_limit=LIMITS["time_limit"].high)
        found = _found[instance] = Reference(result.lower_bound, "optimum" if result.optimal else "lower_bound")
    return found

"""A quick search for each side of a what-if. It is limited by work, so every computer gives the same answer."""

from itertools import permutations

from iwdcore.problem._catalogue import Reference
from iwdcore.problem._instance import Instance
from iwdcore.problem._objectives import unit_of
from iwdcore.solvers._own_call import order_timer
from iwdcore.solvers._result import Result
from iwdcore.solvers._task import Task, make_task
from iwdcore.studies._reference import reference

_MAX_EXACT_JOBS = 20
_MAX_LISTED_JOBS = 7  # 5,040 orders
_OPERATIONS = 20_000_000
_MAX_BUILD = 400_000_000  # jobs^3 x machines, which NEH's work grows with where it has no shortcut


def quick_task(instance: Instance, objective: str = "makespan") -> Task:
    n, m = instance.n_jobs, instance.n_machines
    if objective == "makespan":
        evaluations = n**2 + _OPERATIONS // (m + 5)  # the first term pays for NEH
        return make_task(instance, "exact" if n <= _MAX_EXACT_JOBS else "ig", 1, {"evaluations": evaluations})
    evaluations = min(5 * _OPERATIONS // (n * m), 500 * n**2)
    if n**3 * m <= _MAX_BUILD:
        return make_task(instance, "ig", 1, {"objective": objective, "evaluations": n**2 + evaluations})
    return make_task(instance, "sa", 1, {"objective": objective, "evaluations": n + evaluations, "start_from_rule": 1})


def quick_reference(result: Result) -> Reference:
    """Branch and bound takes only the makespan. For another objective, a small shop's optimum comes from all orders."""
    instance, found = result.instance, reference(result.instance, [result])
    if found.kind != "unknown" or instance.n_jobs > _MAX_LISTED_JOBS:
        return found
    timed = order_timer(instance, result.objective)
    least = min(timed(list(order))[1] for order in permutations(range(instance.n_jobs)))
    return Reference(unit_of(instance, result.objective).to_value(least), "optimum")

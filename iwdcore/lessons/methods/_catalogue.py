"""The methods that the stepper knows. Another needs a trace, a line here, and its texts in `texts/methods.toml`."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from iwdcore._errors import refusal
from iwdcore.lessons.methods import _genetic, _insertions, _learning, _pruning, _route, _rules, _walkers
from iwdcore.lessons.methods._steps import Trace
from iwdcore.problem._instance import Instance
from iwdcore.solvers._params import Spec
from iwdcore.solvers._registry import ALGORITHMS, parameters
from iwdcore.solvers._task import make_task

MAX_JOBS, MAX_MACHINES = 10, 8  # what a picture has room for
# The workshop is too easy for a tree. These times were picked so that NEH meets ties and misses the optimum, and
# so that the tree has some levels.
HARDER = Instance(
    [[12, 5, 5, 9], [10, 6, 10, 12], [11, 5, 9, 2], [5, 5, 11, 3], [12, 11, 3, 6], [4, 7, 7, 10], [1, 11, 11, 9]],
    name="harder",
)
_SA_GENERATIONS = 4
_NOT_TRACED = ("start_from_rule", "position_sight")  # these stay off


class Method(NamedTuple):
    trace: Callable[[Trace], None]
    generations: int = 0  # 0 if it ends by itself
    small: Mapping[str, tuple[int, int]] = {}  # settings that a picture has room for: the first value and the highest
    draws: bool = True  # whether the seed matters


METHODS = {
    "johnson": Method(_rules.johnson, draws=False),
    "palmer": Method(_rules.palmer, draws=False),
    "cds": Method(_rules.cds, draws=False),
    "neh": Method(_insertions.neh, draws=False),
    "climb": Method(_walkers.climb, 1),
    "sa": Method(_walkers.annealing, _SA_GENERATIONS, {"cooling_generations": (_SA_GENERATIONS, 1000)}),
    "tabu": Method(_walkers.tabu, 2, {"neighbours": (6, 10), "tenure": (2, MAX_JOBS)}),
    "ga": Method(_genetic.genetic, 2, {"population": (8, 10), "tournament_size": (2, 10)}),
    "ig": Method(_insertions.iterated_greedy, 8, {"removed_jobs": (2, MAX_JOBS)}),
    "iwd-learning": Method(_learning.learning, 5, {"population": (4, 10), "mutation_tries": (1, 3)}),
    "iwd-route": Method(_route.route, 5, {"population": (4, 10), "mutation_tries": (1, 3)}),
    "exact": Method(_pruning.branch_and_bound),
}


def specs_of(method: str) -> dict[str, Spec]:
    """The solver's own defaults and ranges, but for what has to be small."""
    small = METHODS[method].small
    return {
        name: Spec(small[name][0], spec.low, small[name][1]) if name in small else spec
        for name, spec in parameters(method).items()
        if name not in _NOT_TRACED
    }


def settings_of(method: str, chosen: Mapping[str, Any]) -> dict[str, Any]:
    """What `solve` takes to make the traced run."""
    generations = METHODS[method].generations
    checked = {name: spec.check(name, chosen.get(name, spec.default)) for name, spec in specs_of(method).items()}
    return ({"generations": generations} if generations else {}) | checked


def check_small(instance: Instance) -> Instance:
    if instance.n_jobs > MAX_JOBS or instance.n_machines > MAX_MACHINES:
        size = {"jobs": instance.n_jobs, "machines": instance.n_machines}
        raise refusal("methods.page.too_large", most_jobs=MAX_JOBS, most_machines=MAX_MACHINES, **size)
    return instance


def trace_method(instance: Instance, method: str, seed: int, chosen: Mapping[str, Any]) -> Trace:
    """The run of `solve(instance, method, seed=seed, **settings_of(method, chosen))`, step by step."""
    task = make_task(check_small(instance), method, seed, settings_of(method, chosen))
    trace = Trace(ALGORITHMS[method](instance, task.params, task.seed), METHODS[method].generations)
    METHODS[method].trace(trace)
    return trace

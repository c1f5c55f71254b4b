"""Everything that decides a run's result, checked and with no default left open."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from iwdcore._errors import check_whole, refusal, shown
from iwdcore.problem._catalogue import as_instance
from iwdcore.problem._instance import Instance
from iwdcore.problem._objectives import check_fits, check_objective
from iwdcore.solvers._own import Algorithm, Own, OwnSearch, as_algorithm
from iwdcore.solvers._params import POPULATION, Params, Spec, specs
from iwdcore.solvers._registry import ALGORITHMS, parameters
from iwdcore.solvers._search import Work
from iwdcore.solvers.kernels._rng import MAX_SEED

# A run ends at the first of its limits. With none given, it ends after the default generations.
LIMITS = {
    "generations": Spec(100, 0, 10**9),
    "evaluations": Spec(6030, 1, 10**15),
    "time_limit": Spec(0.5, 1e-6, 1e6),
}


@dataclass(frozen=True)
class Task:
    instance: Instance
    algorithm: str
    seed: int
    params: Params
    generations: int | None
    evaluations: int | None
    time_limit: float | None
    own: Own | None = None  # a student's function, of which `algorithm` is then the name
    objective: str = "makespan"

    def settings(self) -> dict[str, Any]:
        """The keyword arguments that make this task again."""
        limits = {name: getattr(self, name) for name in LIMITS if getattr(self, name) is not None}
        return limits | vars(self.params) | ({} if self.objective == "makespan" else {"objective": self.objective})

    def work(self) -> Work:
        """Of one generation of a built-in algorithm."""
        search, n = ALGORITHMS[self.algorithm], self.instance.n_jobs
        work = search.work(self.instance, self.params)
        if self.objective == "makespan" or not search.is_accelerated:
            return work
        per_order = n if self.objective == "no_wait" else self.instance._ticks.size
        return work._replace(cells=work.evaluations * per_order)


def check_names(algorithms: Iterable[Algorithm], settings: Mapping[str, Any]) -> None:
    """Refuse a setting that none of `algorithms` knows. All take `population`; some have no use for it."""
    checked = list(map(as_algorithm, algorithms))
    known = [
        *LIMITS,
        "objective",
        "population",
        *(name for each in checked if isinstance(each, str) for name in parameters(each)),
    ]
    for name in settings:
        if name not in known:
            choices = ", ".join(dict.fromkeys(known))
            raise refusal(
                "errors.unused_parameter",
                algorithms=" / ".join(each if isinstance(each, str) else each.name for each in checked),
                name=shown(name),
                choices=choices,
            )


def make_task(instance: Instance | str, algorithm: Algorithm, seed: int, settings: Mapping[str, Any]) -> Task:
    """The task of one algorithm, from settings that may also hold other algorithms' parameters."""
    checked = as_algorithm(algorithm)
    own, label = (None, checked) if isinstance(checked, str) else (checked, checked.name)
    search = OwnSearch if own else ALGORITHMS[label]
    objective = check_objective(settings.get("objective", "makespan"))
    if objective != "makespan" and search.makespan_only:
        raise refusal(f"objectives.makespan_only.{search.makespan_only}", algorithm=label, objective=objective)
    if "population" in settings:
        POPULATION.check("population", settings["population"])
    limits: dict[str, Any] = {
        name: None if settings.get(name) is None else spec.check(name, settings[name]) for name, spec in LIMITS.items()
    }
    if search.ends_by_itself:
        limits.update(generations=None, time_limit=limits["time_limit"] or search.default_time_limit)
    elif all(limit is None for limit in limits.values()):
        limits["generations"] = LIMITS["generations"].default
    params = search.Params(**{name: settings[name] for name in specs(search.Params) if name in settings})
    instance = as_instance(instance)
    check_fits(instance, objective)
    return Task(instance, label, check_whole("seed", seed, 0, MAX_SEED), params, own=own, objective=objective, **limits)

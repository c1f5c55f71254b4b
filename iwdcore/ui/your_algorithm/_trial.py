"""What a press of Run or Test asks for: the runs for the browser to make, and the rivals' runs for the server.

The code is only ever text here. A trial comes back from the browser with its answer, so reading one checks all of it.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NoReturn

from iwdcore._errors import check_choice, refusal
from iwdcore.lessons import _ladder as ladder
from iwdcore.problem._catalogue import is_bundled, load_instance
from iwdcore.problem._instance import Instance
from iwdcore.problem._json import instance_from_json, instance_to_json
from iwdcore.solvers._menu import groups
from iwdcore.solvers._own import EVALUATIONS_PER_GENERATION, FIRST_EVALUATIONS, Algorithm, Own
from iwdcore.solvers._params import Spec
from iwdcore.solvers._task import Task, make_task
from iwdcore.studies._compare import plan
from iwdcore.studies._statistics import MIN_RUNS
from iwdcore.ui.frame.server._limits import check_work
from iwdcore.ui.frame.state._instances import display_name
from iwdcore.ui.frame.state._store import any_text, list_of, one_of
from iwdcore.ui.frame.widgets._settings import SEED

KINDS = ("race", "test")
VERSIONS = ("yours", "pinned")  # the names of the codes' results
RIVALS = [name for group, names in groups().items() if group != "proof" for name in names]
NUMBERS = {"seed": SEED, "evaluations": Spec(ladder.EVALUATIONS, 100, 100_000), "runs": Spec(ladder.RUNS, MIN_RUNS, 30)}
MAX_CODE = 50_000  # characters
MAX_RIVALS = 3
MAX_INSTANCES = 8
_MAX_STEPS = {"race": 120, "test": 2}  # orders sent for each run; a test needs only the first and the last
_MAX_TICKS = 2**53  # what a browser adds exactly


def _runs_in_the_browser(*_: object) -> NoReturn:
    raise NotImplementedError


def check_code(value: Any) -> str:
    if len(any_text(value)) > MAX_CODE:
        raise refusal("your_algorithm.long_code", most=MAX_CODE)
    return any_text(value)


def check_rival(name: Any) -> str:
    return check_choice("errors.noun.algorithm", name, RIVALS)


@dataclass(frozen=True)
class Trial:
    kind: str
    codes: list[str]  # the visitor's, then the pinned one if that differs
    instances: list[Instance]
    rivals: list[str]
    seed: int
    evaluations: int
    runs: int  # of a test, on each instance

    def __post_init__(self) -> None:
        for name, spec in NUMBERS.items():
            object.__setattr__(self, name, spec.check(name, getattr(self, name)))
        for instance in self.instances:
            if instance._ticks.sum() >= _MAX_TICKS:
                raise refusal("your_algorithm.large_times", name=instance.name)
        check_work(self.rival_tasks)

    @property
    def is_for_ladder(self) -> bool:
        bundled = {instance.name if is_bundled(instance) else None for instance in self.instances}
        setup = self.kind, bundled, self.runs, self.evaluations
        return setup == ("test", set(ladder.INSTANCES), ladder.RUNS, ladder.EVALUATIONS)

    @property
    def all_rivals(self) -> list[str]:
        return list(dict.fromkeys([*(ladder.RUNGS if self.is_for_ladder else ()), *self.rivals]))

    def _tasks(self, algorithm: Algorithm) -> list[Task]:
        """The same that `solve` or `compare` would make."""
        limit = {"evaluations": self.evaluations}
        if self.kind == "race":
            return [make_task(self.instances[0], algorithm, self.seed, limit)]
        return plan(self.instances, algorithm, self.runs, self.seed, limit)

    @cached_property
    def own_tasks(self) -> list[list[Task]]:
        """For each code."""
        return [self._tasks(Own(name, _runs_in_the_browser)) for name in VERSIONS[: len(self.codes)]]

    @cached_property
    def rival_tasks(self) -> list[Task]:
        return [task for rival in self.all_rivals for task in self._tasks(rival)]

    @property
    def max_steps(self) -> int:
        return _MAX_STEPS[self.kind]

    def to_json(self) -> dict[str, Any]:
        instances = [each.name if is_bundled(each) else instance_to_json(each) for each in self.instances]
        plain = {name: getattr(self, name) for name in ("kind", "codes", "rivals", *NUMBERS)}
        return plain | {"instances": instances}

    def job(self) -> dict[str, Any]:
        """What `bench_runner.js` takes."""
        generation = {"first": FIRST_EVALUATIONS, "size": EVALUATIONS_PER_GENERATION}
        return {
            "trial": self.to_json(),
            "common": {"budget": self.evaluations, "generation": generation, "mostSteps": self.max_steps},
            "instances": [
                {"name": display_name(each), "ticks": each._ticks.tolist(), "decimals": each._decimals}
                for each in self.instances
            ],
            "runs": [
                {"code": code, "instance": self.instances.index(task.instance), "seed": str(task.seed)}
                for code, tasks in enumerate(self.own_tasks)
                for task in tasks
            ],
        }


def _instance(value: Any) -> Instance:
    return load_instance(value) if isinstance(value, str) else instance_from_json(value)


def trial_from_json(data: Any) -> Trial:
    """Raises any of the usual errors for JSON of the wrong shape."""
    kind = one_of(KINDS)(data["kind"])
    sizes = {"codes": (1, 2), "instances": (1, 1 if kind == "race" else MAX_INSTANCES), "rivals": (0, MAX_RIVALS)}
    for name, (low, high) in sizes.items():
        if not low <= len(data[name]) <= high:
            raise ValueError(name)
    codes, rivals = list_of(check_code)(data["codes"]), list_of(check_rival)(data["rivals"])
    return Trial(kind, codes, list_of(_instance)(data["instances"]), rivals, **{name: data[name] for name in NUMBERS})

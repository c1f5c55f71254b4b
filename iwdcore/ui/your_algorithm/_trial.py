"""What a press of Run or Test asks for: the runs for the browser to make, and the rivals' runs for the server.

The code is only ever text here. A trial comes back from the browser with its answer, so reading one checks all of it.
"""

import shlex
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, NoReturn

from iwdcore._errors import check_choice, refusal
from iwdcore.exports._own_record import KINDS, from_name_or_json, name_or_json, trial_tasks
from iwdcore.exports._own_verdict import LINKED_VERSIONS, VERSIONS
from iwdcore.exports._repeat import download_stem
from iwdcore.lessons import _ladder as ladder
from iwdcore.problem._catalogue import is_bundled
from iwdcore.problem._instance import Instance
from iwdcore.problem._objectives import SUMS, check_objective
from iwdcore.solvers._menu import groups
from iwdcore.solvers._own import EVALUATIONS_PER_GENERATION, FIRST_EVALUATIONS, Algorithm, Own
from iwdcore.solvers._own_check import MAX_CODE, check
from iwdcore.solvers._params import Spec
from iwdcore.solvers._task import Task
from iwdcore.studies._statistics import MIN_RUNS
from iwdcore.ui.frame.server._limits import check_work
from iwdcore.ui.frame.state._instances import display_name
from iwdcore.ui.frame.state._store import any_text, list_of, one_of
from iwdcore.ui.frame.widgets._objective import DUE_DATE_SEED, as_chosen
from iwdcore.ui.frame.widgets._settings import SEED

NUMBERS = {"seed": SEED, "evaluations": Spec(ladder.EVALUATIONS, 100, 100_000), "runs": Spec(ladder.RUNS, MIN_RUNS, 30)}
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


def rivals_for(objective: str) -> list[str]:
    return [name for group, names in groups(objective).items() if group != "proof" for name in names]


def check_rival(objective: str, name: Any) -> str:
    return check_choice("errors.noun.algorithm", name, rivals_for(objective))


def _in_ticks(instance: Instance, objective: str) -> dict[str, Any]:
    """For `python_worker.js`. Raises InputError if a browser could not work out the objective exactly."""
    time_unit, due_unit, due = 10**instance._decimals, 10**instance._due_decimals, list(instance._due_ticks or ())
    unit = max(time_unit, due_unit) if objective == "tardiness" else time_unit
    terms = instance.n_jobs if objective in SUMS else 1
    if max([int(instance._ticks.sum()) * terms * (unit // time_unit), *due]) >= _MAX_TICKS:
        raise refusal("your_algorithm.large_times", name=instance.name)
    return {"ticks": instance._ticks.tolist(), "dueTicks": due, "units": [time_unit, due_unit, unit]}


@dataclass(frozen=True)
class Trial:
    kind: str
    codes: list[str]  # the visitor's, then the pinned one if that differs
    instances: list[Instance]
    rivals: list[str]
    seed: int
    evaluations: int
    runs: int  # of a test, on each instance
    linked: bool = False  # the first code is a link's, and not the visitor's
    objective: str = "makespan"

    def __post_init__(self) -> None:
        for name, spec in NUMBERS.items():
            object.__setattr__(self, name, spec.check(name, getattr(self, name)))
        for instance in self.instances:
            _in_ticks(instance, self.objective)
        check_work(self.rival_tasks)

    @property
    def versions(self) -> tuple[str, ...]:
        return LINKED_VERSIONS if self.linked else VERSIONS

    @property
    def is_for_ladder(self) -> bool:
        bundled = {instance.name if is_bundled(instance) else None for instance in self.instances}
        setup = self.kind, bundled, self.runs, self.evaluations, self.objective
        return setup == ("test", set(ladder.INSTANCES), ladder.RUNS, ladder.EVALUATIONS, "makespan")

    @property
    def all_rivals(self) -> list[str]:
        return list(dict.fromkeys([*(ladder.RUNGS if self.is_for_ladder else ()), *self.rivals]))

    def _tasks(self, algorithm: Algorithm) -> list[Task]:
        return trial_tasks(self.kind, self.instances, algorithm, self.seed, self.evaluations, self.runs, self.objective)

    @cached_property
    def own_tasks(self) -> list[list[Task]]:
        """For each code."""
        return [self._tasks(Own(name, _runs_in_the_browser)) for name in self.versions[: len(self.codes)]]

    @cached_property
    def rival_tasks(self) -> list[Task]:
        return [task for rival in self.all_rivals for task in self._tasks(rival)]

    @property
    def max_steps(self) -> int:
        return _MAX_STEPS[self.kind]

    def to_json(self) -> dict[str, Any]:
        plain = {name: getattr(self, name) for name in ("kind", "codes", "rivals", "objective", *NUMBERS)}
        return (
            plain | {"instances": list(map(name_or_json, self.instances))} | ({"linked": True} if self.linked else {})
        )

    def command(self) -> str:
        """The same runs outside the browser, for code that needs NumPy."""
        names = [
            each.name if is_bundled(each) else f"{download_stem(each)}.csv" for each in map(as_chosen, self.instances)
        ]
        limits = ["--seed", str(self.seed), "--evaluations", str(self.evaluations)]
        limits += ["--objective", self.objective] if self.objective != "makespan" else []
        if self.objective == "tardiness" and any(each.due_dates_generated for each in self.instances):
            limits += ["--generate-due-dates", str(DUE_DATE_SEED)]
        if self.kind == "race":
            return shlex.join(["iwdlab", "solve", *names, "--algorithm", "mine.py", *limits])
        limits += ["--runs", str(self.runs), *(["--verdict"] if self.all_rivals else [])]
        return shlex.join(["iwdlab", "compare", *names, "--algorithms", "mine.py", *self.all_rivals, *limits])

    def job(self) -> dict[str, Any]:
        """What `bench_runner.js` takes."""
        generation = {"first": FIRST_EVALUATIONS, "size": EVALUATIONS_PER_GENERATION}
        return {
            "trial": self.to_json(),
            "checks": [check(code, self.objective)._asdict() for code in self.codes],
            "command": {"line": self.command(), "needsFile": not all(map(is_bundled, map(as_chosen, self.instances)))},
            "common": {
                "objective": self.objective,
                "budget": self.evaluations,
                "generation": generation,
                "mostSteps": self.max_steps,
            },
            "instances": [{"name": display_name(each)} | _in_ticks(each, self.objective) for each in self.instances],
            "runs": [
                {"code": code, "instance": self.instances.index(task.instance), "seed": str(task.seed)}
                for code, tasks in enumerate(self.own_tasks)
                for task in tasks
            ],
        }


def trial_from_json(data: Any) -> Trial:
    """Raises any of the usual errors for JSON of the wrong shape."""
    kind = one_of(KINDS)(data["kind"])
    sizes = {"codes": (1, 2), "instances": (1, 1 if kind == "race" else MAX_INSTANCES), "rivals": (0, MAX_RIVALS)}
    for name, (low, high) in sizes.items():
        if not low <= len(data[name]) <= high:
            raise ValueError(name)
    objective = check_objective(data.get("objective", "makespan"))
    codes, rivals = list_of(check_code)(data["codes"]), list_of(partial(check_rival, objective))(data["rivals"])
    instances, numbers = list_of(from_name_or_json)(data["instances"]), {name: data[name] for name in NUMBERS}
    return Trial(kind, codes, instances, rivals, **numbers, linked=data.get("linked") is True, objective=objective)

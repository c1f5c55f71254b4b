"""A study: several arms, each an algorithm with its own settings, run again and again on the same instances."""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import pandas as pd

from iwdcore._errors import refusal
from iwdcore._texts import Message
from iwdcore.problem._instance import Instance
from iwdcore.solvers._params import Spec
from iwdcore.solvers._registry import parameters
from iwdcore.solvers._result import Result
from iwdcore.solvers._task import LIMITS, Task
from iwdcore.studies._compare import plan, runs_table


class Arm(NamedTuple):
    algorithm: str
    changes: Mapping[str, Any]  # to the study's settings

    @property
    def variant(self) -> str:
        return " ".join(f"{name}={value}" for name, value in self.changes.items())

    @property
    def name(self) -> str:
        return f"{self.algorithm} {self.variant}".strip()


# Where the course runs its ablation. On most of the paper's instances good methods tie, so no part could show.
HARDER = ("rec01", "rec07", "rec13")
HARDER_RUNS = 30

ABLATION = {
    "iwd": Arm("iwd", {}),
    "printed": Arm("iwd-printed", {}),
    "blind": Arm("iwd-blind", {}),
    "soil_only": Arm("iwd", {"mutation_tries": 0}),
    "neither": Arm("iwd-blind", {"mutation_tries": 0}),
    "learning": Arm("iwd-learning", {}),
}
# Each question is an arm and its baseline, which lacks the one part that is asked about.
QUESTIONS = {
    "soil": (ABLATION["iwd"], ABLATION["blind"]),
    "printed": (ABLATION["printed"], ABLATION["blind"]),
    "soil_only": (ABLATION["soil_only"], ABLATION["neither"]),
    "mutation": (ABLATION["iwd"], ABLATION["soil_only"]),
    "learning": (ABLATION["learning"], ABLATION["blind"]),
}
# A setting of 0 that switches a part off in every arm, and the questions that then compare an arm with itself or
# repeat another question.
SWITCHES = {
    "mutation_tries": ("mutation", "soil_only"),
    "rho": ("soil", "printed", "soil_only"),
    "learning_rate": ("learning",),
    "selectivity": ("learning",),
}


def sweep_arms(algorithm: str, axes: Mapping[str, Sequence[float]]) -> list[Arm]:
    """An arm for each combination of the parameters' values."""
    return [Arm(algorithm, dict(zip(axes, point, strict=True))) for point in itertools.product(*axes.values())]


def sweep_values(spec: Spec) -> list[float]:
    """A first choice of values, around a parameter's default."""
    if spec.high <= 1:
        values = [0, 1] if isinstance(spec.default, int) else [0, 0.1, 0.3, 0.5, 0.7, 0.9, spec.default]
    else:
        values = [0, *(spec.default * factor for factor in (0.25, 0.5, 1, 2, 4))]
    return sorted({type(spec.default)(value) for value in values if spec.low <= value <= spec.high})


@dataclass(frozen=True)
class Study:
    instances: Sequence[Instance]
    arms: Sequence[Arm]
    runs: int
    seed: int
    settings: Mapping[str, Any]

    @property
    def size(self) -> int:
        """The number of runs, known without making their tasks. An instance that is listed twice is run once."""
        return len({instance.name for instance in self.instances}) * len(self.arms) * self.runs

    def _settings(self, arm: Arm) -> dict[str, Any]:
        known = {*LIMITS, "objective", *parameters(arm.algorithm)}
        return {name: value for name, value in {**self.settings, **arm.changes}.items() if name in known}

    @cached_property
    def tasks(self) -> list[Task]:
        """Round by round, one run of each arm on each instance, so that a stopped study is still balanced."""
        if not self.arms:
            raise refusal("errors.empty_list", what=Message("errors.noun.algorithm"))
        plans = [
            plan(self.instances, arm.algorithm, self.runs, self.seed, self._settings(arm), arm.variant)
            for arm in self.arms
        ]
        cells = range(0, len(plans[0]), self.runs)
        return [tasks[cell + run] for run in range(self.runs) for cell in cells for tasks in plans]

    def table(self, results: Mapping[int, Result]) -> pd.DataFrame:
        """A row for each result, keyed by its place in `tasks`: `runs_table`, the arm and every setting."""
        runs = runs_table(list(results.values()))
        runs.insert(1, "arm", [self.arms[index % len(self.arms)].name for index in results])
        settings = pd.DataFrame([result.settings for result in results.values()], dtype=object)
        settings = settings.drop(columns="objective", errors="ignore")  # `runs` has it
        return runs.join(
            settings.rename(columns={"generations": "generation_limit", "evaluations": "evaluation_limit"})
        )

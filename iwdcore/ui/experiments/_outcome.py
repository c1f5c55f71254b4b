"""A study with its finished runs. Its statistics are worked out once, however often the page is drawn."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import pandas as pd

from iwdcore.problem._instance import Instance
from iwdcore.problem._objectives import objective_label
from iwdcore.solvers._result import Result
from iwdcore.studies._compare import summarise
from iwdcore.studies._curves import Curves, mean_curves
from iwdcore.studies._statistics import UNKNOWN, Contrast, Estimate, contrasts, estimate, samples_by_arm
from iwdcore.studies._study import ABLATION, QUESTIONS, SWITCHES, Study
from iwdcore.ui.experiments._setup import Setup
from iwdcore.ui.frame.base._language import lang, t
from iwdcore.ui.frame.state._instances import display_name
from iwdcore.ui.frame.widgets._objective import as_chosen
from iwdcore.ui.frame.widgets._settings import name_of, parameter_label

_LONGEST_NAME = 40


def _shortened(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"


@dataclass(frozen=True, eq=False)
class Outcome:
    """The opening study's outcome is shared by all visitors, so nothing cached may depend on the language."""

    setup: Setup
    study: Study
    runs: pd.DataFrame  # the finished ones
    own_instance: Instance | None = None  # as the visitor has it, without due dates that the study generated
    curves: Curves | None = None  # of a comparison. Those that a release stored have none

    def with_results(self, results: Mapping[int, Result]) -> "Outcome":
        runs, has_curves = self.study.table(results), results and self.setup.kind == "compare"
        return replace(self, runs=runs, curves=mean_curves(runs, list(results.values())) if has_curves else None)

    @property
    def partial(self) -> bool:
        return len(self.runs) < self.study.size

    @property
    def has_generated_dates(self) -> bool:
        return self.setup.objective == "tardiness" and any(each.due_dates_generated for each in self.study.instances)

    @cached_property
    def has_errors(self) -> bool:
        """Not if an instance has no positive best. The plain values are shown then."""
        return bool(self.runs["error"].notna().all())

    @cached_property
    def levels(self) -> dict[str, Estimate]:
        """Each arm's mean error, or else its mean value."""
        samples = samples_by_arm(self.runs, "error" if self.has_errors else "value")
        return {arm.name: estimate(samples[arm.name]) if arm.name in samples else UNKNOWN for arm in self.study.arms}

    def measure(self) -> str:
        """What `levels` holds, for an axis or a heading."""
        name = objective_label(self.setup.objective, lang())
        return t("experiments.mean_error") if self.has_errors else t("experiments.mean_value", name=name)

    @cached_property
    def summary(self) -> pd.DataFrame:
        return summarise(self.runs, ("instance", "arm"))

    @cached_property
    def costs(self) -> pd.DataFrame:
        return self.runs.groupby("arm")[["evaluations", "seconds"]].mean().reindex(list(self.levels))

    @cached_property
    def idle(self) -> list[str]:
        """The settings that keep a part of the ablation from acting at all."""
        if self.setup.kind != "ablation":
            return []
        if self.runs.loc[self.runs["arm"] == ABLATION["iwd"].name, "generations"].max() == 0:
            return ["evaluations"]
        return [name for name in SWITCHES if self.setup.settings.get(name) == 0]

    @cached_property
    def tests(self) -> dict[str, Contrast]:
        """The ablation's questions that its set-up can answer, or each algorithm against the first. None in a sweep."""
        first, *others = self.study.arms
        pairs = {arm.name: (arm, first) for arm in others} if self.setup.kind == "compare" else {}
        if self.setup.kind == "ablation":
            void = {question for name in self.idle for question in SWITCHES.get(name, QUESTIONS)}
            pairs = {question: pair for question, pair in QUESTIONS.items() if question not in void}
        found = contrasts(self.runs, [(arm.name, baseline.name) for arm, baseline in pairs.values()])
        return dict(zip(pairs, found, strict=True))

    def instance_labels(self) -> dict[str, str]:
        return {instance.name: _shortened(display_name(as_chosen(instance))) for instance in self.study.instances}

    def arm_labels(self) -> dict[str, str]:
        if self.setup.kind == "ablation":
            return {arm.name: t(f"experiments.arm.{key}") for key, arm in ABLATION.items()}
        return {
            arm.name: ", ".join(f"{parameter_label(name)} = {value:.12g}" for name, value in arm.changes.items())
            or name_of(arm.algorithm)
            for arm in self.study.arms
        }

"""A study with its finished runs. Its statistics are worked out once, however often the page is drawn."""

from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from iwdcore.problem._instance import Instance
from iwdcore.studies._compare import summarise
from iwdcore.studies._statistics import UNKNOWN, Contrast, Estimate, contrasts, estimate, samples_by_arm
from iwdcore.studies._study import ABLATION, QUESTIONS, SWITCHES, Study
from iwdcore.ui.experiments._setup import Setup
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.state._instances import OWN, display_name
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

    @property
    def partial(self) -> bool:
        return len(self.runs) < self.study.size

    @property
    def own_instance(self) -> Instance | None:
        return dict(zip(self.setup.design["instances"], self.study.instances, strict=True)).get(OWN)

    @cached_property
    def estimates(self) -> dict[str, Estimate]:
        """Each arm's mean error."""
        samples = samples_by_arm(self.runs)
        return {arm.name: estimate(samples[arm.name]) if arm.name in samples else UNKNOWN for arm in self.study.arms}

    @cached_property
    def summary(self) -> pd.DataFrame:
        return summarise(self.runs, ("instance", "arm"))

    @cached_property
    def costs(self) -> pd.DataFrame:
        return self.runs.groupby("arm")[["evaluations", "seconds"]].mean().reindex(list(self.estimates))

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
        return {instance.name: _shortened(display_name(instance)) for instance in self.study.instances}

    def arm_labels(self) -> dict[str, str]:
        if self.setup.kind == "ablation":
            return {arm.name: t(f"experiments.arm.{key}") for key, arm in ABLATION.items()}
        return {
            arm.name: ", ".join(f"{parameter_label(name)} = {value:.12g}" for name, value in arm.changes.items())
            or name_of(arm.algorithm)
            for arm in self.study.arms
        }

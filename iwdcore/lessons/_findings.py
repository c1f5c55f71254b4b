"""The study that answers the course's question, and the sentences that follow from its runs."""

from collections.abc import Mapping
from statistics import fmean
from typing import NamedTuple

import numpy as np
import pandas as pd

from iwdcore._texts import Message
from iwdcore.problem._catalogue import load_instance
from iwdcore.solvers._task import LIMITS
from iwdcore.studies._statistics import Contrast, Estimate, contrasts, estimate, samples_by_arm
from iwdcore.studies._study import ABLATION, HARDER, HARDER_RUNS, Arm, Study
from iwdcore.studies._wording import in_words

RUNS = 10
EVALUATIONS = int(LIMITS["evaluations"].default)  # what IWD spends at the settings of the paper's Table 4
INERTIA = 0.4


class _OnPlainSeeds(Arm):
    """An arm whose changes leave its seeds alone, as when a visitor changes PSO's inertia in the lesson Paper."""

    @property
    def variant(self) -> str:
        return ""

    @property
    def name(self) -> str:
        return Arm(*self).name


ARMS = {
    "random": Arm("random", {}),
    "pso": Arm("pso", {}),
    "calm_pso": _OnPlainSeeds("pso", {"w": INERTIA}),
    "iwd": ABLATION["iwd"],
    "blind": ABLATION["blind"],
    "soil_only": ABLATION["soil_only"],
    "learning": ABLATION["learning"],
    "climb": Arm("climb", {}),
    "neh": Arm("neh", {}),
    "ig": Arm("ig", {}),
}
# Each is an arm and the baseline that it is held against.
COMPARISONS = {
    "guessing": ("iwd", "random"),
    "rival": ("iwd", "pso"),
    "weak_rival": ("pso", "random"),
    "calm_rival": ("iwd", "calm_pso"),
    "soil": ("iwd", "blind"),
    "mutation": ("iwd", "soil_only"),
    "learning": ("learning", "blind"),
    "climb": ("climb", "iwd"),
}
QUESTIONS = ("effort", "rivals", "part", "luck", "repeat")
GUESSES = ("better", "not_found", "worse")  # of how drops that follow the soil do against blind ones


def right_guess(soil: Contrast) -> str:
    return soil.finding if soil.finding in GUESSES else "not_found"


def _label(arm: str) -> Message:
    return Message(f"findings.arm.{arm}.name", w=INERTIA)


def runs_on(instances: tuple[str, ...]) -> int:
    """As many as in the lesson that uses these instances, so that the runs are the very same."""
    return HARDER_RUNS if instances == HARDER else RUNS


def study_of(instances: tuple[str, ...], seed: int) -> Study:
    limit = {"evaluations": EVALUATIONS}
    return Study(list(map(load_instance, instances)), list(ARMS.values()), runs_on(instances), seed, limit)


class Standing(NamedTuple):
    """How one arm did."""

    error: Estimate  # in percent, over all instances
    by_instance: dict[str, float]
    milliseconds: float  # the median run's
    evaluations_a_generation: float


class Findings:
    """What `runs`, a table of `study_of`, show. `printed` is the paper's mean error of IWD, by instance."""

    def __init__(self, runs: pd.DataFrame, printed: Mapping[str, float]) -> None:
        runs = runs.assign(arm=runs["arm"].map({arm.name: name for name, arm in ARMS.items()}))
        self._printed, self._samples = printed, samples_by_arm(runs)
        self.tests = dict(zip(COMPARISONS, contrasts(runs, list(COMPARISONS.values())), strict=True))
        self.instances: list[str] = list(runs["instance"].unique())
        standings = {
            str(name): Standing(
                estimate(self._samples[str(name)]),
                dict(zip(self.instances, map(fmean, self._samples[str(name)]), strict=True)),
                1000 * float(own["seconds"].median()),
                float(own["evaluations"].sum() / max(own["generations"].sum(), 1)),
            )
            for name, own in runs.groupby("arm")
        }
        self.standings = dict(sorted(standings.items(), key=lambda item: item[1].error.mean))

    def sentences(self, comparison: str) -> list[Message]:
        test = self.tests[comparison]
        values = {
            "arm": self.standings[test.arm].error.mean,
            "baseline": self.standings[test.baseline].error.mean,
            "ahead": len(test.named(-1)),
            "behind": len(test.named(1)),
            "count": len(test.instances),
            "w": INERTIA,
            "evaluations": EVALUATIONS,
        }
        names = {name: name.capitalize() for name in self.instances}
        return in_words(test, _label(test.arm), _label(test.baseline), names, f"findings.says.{comparison}", values)

    def headline(self) -> Message:
        guessing, soil = (self.tests[name].finding for name in ("guessing", "soil"))
        if guessing != "better":
            return Message("findings.headline.mixed" if guessing == "mixed" else "findings.headline.no")
        if soil == "mixed":
            return Message("findings.headline.mixed_soil")
        return Message("findings.headline.yes" if soil == "better" else "findings.headline.but")

    def winner(self) -> Message:
        name, best = next(iter(self.standings.items()))
        yardstick = {arm: self.standings[arm].error.mean for arm in ("neh", "iwd")}
        return Message("findings.winner", name=_label(name), error=best.error.mean, **yardstick)

    def simpler_and_better(self) -> list[Message]:
        """The names of the plain methods whose mean error is below IWD's."""
        drops = self.standings["iwd"].error.mean
        return [_label(name) for name in ("climb", "neh", "ig") if self.standings[name].error.mean < drops]

    def answer(self) -> dict[str, list[Message]]:
        """The points under the headline, each of a sentence or two."""
        say = self.sentences
        return {
            "guessing": say("guessing"),
            "rival": [Message("findings.against_pso"), *say("rival")],
            "parts": say("soil") + say("mutation"),
            "learning": say("learning"),
            "climb": say("climb"),
        }

    def _luck(self) -> Message:
        """How often a single run of one arm beats a single run of another."""

        def wins(arm: str, baseline: str) -> float:
            pairs = zip(self._samples[arm], self._samples[baseline], strict=True)
            return fmean(float(np.mean(mine[:, None] < theirs)) for mine, theirs in pairs)

        return Message("findings.luck", pso=wins("pso", "iwd"), soil=wins("iwd", "blind"), blind=wins("blind", "iwd"))

    def _repeated(self) -> Message:
        shared = [name for name in self.instances if name in self._printed]
        ours = fmean(self.standings["iwd"].by_instance[name] for name in shared)
        printed = fmean(self._printed[name] for name in shared)
        where = shared[0].capitalize() if len(shared) == 1 else Message("findings.shared", count=len(shared))
        return Message("findings.repeated", ours=ours, printed=printed, where=where)

    def replies(self) -> dict[str, list[Message]]:
        """What the runs add to the paper's own answer, for each of `QUESTIONS`."""
        iwd, pso = (self.standings[name].evaluations_a_generation for name in ("iwd", "pso"))
        say = self.sentences
        return {
            "effort": [Message("findings.effort", times=iwd / pso), *say("rival")],
            "rivals": say("weak_rival") + say("calm_rival"),
            "part": say("soil") + say("mutation"),
            "luck": [self._luck()],
            "repeat": [self._repeated()],
        }


def where_soil_helps(makespan: Contrast, no_wait: Contrast) -> Message:
    """Each test holds drops whose soil learns against drops without soil."""
    helps = makespan.finding == "better", no_wait.finding == "better"
    where = {(True, True): "both", (True, False): "makespan", (False, True): "no_wait", (False, False): "no"}[helps]
    return Message(f"findings.elsewhere.{where}")

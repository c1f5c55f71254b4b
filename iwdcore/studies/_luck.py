"""What luck alone can do: an algorithm against itself, and a finding tried again on other seeds."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from iwdcore.solvers._task import Task
from iwdcore.studies._compare import plan, run_seed
from iwdcore.studies._rank_test import rank_test
from iwdcore.studies._statistics import LEVEL, Contrast, contrasts
from iwdcore.studies._study import Study

DUEL_INSTANCE = "rec01"
DUEL_RUNS = 10  # of each side, as in the paper's Table 4
SMALL = 1.0  # percentage points of error, below which a finding is worth repeating before it is believed


class Duel(NamedTuple):
    """The errors of two sets of runs that differ in nothing but their seeds."""

    first: list[float]
    second: list[float]
    gap: float  # the first set's mean less the second's
    p: float

    @property
    def false_alarm(self) -> bool:
        return self.p < LEVEL


def duel_tasks(number: int) -> list[Task]:
    return plan(DUEL_INSTANCE, "iwd", 2 * DUEL_RUNS, number, {}, variant="luck")


def judge_duel(errors: Sequence[float]) -> Duel:
    first, second = np.split(np.array(errors, dtype=float), 2)
    gap = float(first.mean() - second.mean())
    return Duel(first.tolist(), second.tolist(), gap, rank_test([first], [second])[1])


def is_small(test: Contrast) -> bool:
    return test.finding in ("better", "worse") and abs(test.difference.mean) < SMALL


def repeat_study(study: Study, test: Contrast, times: int, done: int) -> Study:
    """The two arms of `test`, `times` over, on seeds that neither `study` nor the `done` earlier repeats had."""
    arms = [arm for arm in study.arms if arm.name in (test.arm, test.baseline)]
    return replace(study, arms=arms, runs=study.runs * times, seed=run_seed(study.seed, "repeat", done))


def judge_repeats(runs: pd.DataFrame, study: Study, test: Contrast) -> list[Contrast]:
    """`test` again for each whole repeat of `study`. `runs` are those of `repeat_study`, indexed by their task."""
    size = 2 * study.size // len(study.arms)
    repeats = [own for _, own in runs.groupby(runs.index // size) if len(own) == size]
    return [contrasts(own, [(test.arm, test.baseline)])[0] for own in repeats]

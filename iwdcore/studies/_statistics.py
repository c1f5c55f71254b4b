"""Intervals and tests for runs on several instances. Runs are only ever compared within one instance."""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd

from iwdcore.solvers._registry import ALGORITHMS
from iwdcore.solvers.kernels._types import Reals
from iwdcore.studies._rank_test import rank_test

LEVEL = 0.05
MIN_RUNS = 5  # of each arm on each instance; fewer say too little about its spread
_BUDGET_MARGIN = 1.05  # a run ends with a whole generation, so equal limits give nearly equal evaluations

Finding = Literal["better", "worse", "mixed", "not_found", "too_few"]


class Estimate(NamedTuple):
    """A mean and its 95% confidence interval. What the runs cannot tell is NaN."""

    mean: float
    low: float
    high: float


UNKNOWN = Estimate(math.nan, math.nan, math.nan)


class InstanceMeans(NamedTuple):
    """Both sides' mean errors on one instance, or their mean values if a contrast has no percentage."""

    name: str
    arm: float
    baseline: float

    @property
    def sign(self) -> float:
        """-1 if the arm is ahead, 1 if it is behind, 0 for a tie, and NaN if a side has no run."""
        return 0.0 if math.isclose(self.arm, self.baseline, rel_tol=1e-12) else float(np.sign(self.arm - self.baseline))


class Contrast(NamedTuple):
    """One arm against another. A negative difference is a smaller error, so `arm` is then the better.

    `better` and `worse` need the test and the means to agree. Put it into words with `_wording.in_words` only.
    """

    arm: str
    baseline: str
    difference: Estimate  # NaN if an instance has no reference
    p: float
    p_holm: float
    finding: Finding
    instances: tuple[InstanceMeans, ...] = ()
    unequal_budget: tuple[float, float] | None = None  # both sides' mean evaluations, if they are unequal

    def named(self, sign: int) -> list[InstanceMeans]:
        """The instances on which the arm is ahead (-1), level (0) or behind (1)."""
        return [each for each in self.instances if each.sign == sign]


def samples_by_arm(runs: pd.DataFrame, column: str = "error") -> dict[str, list[Reals]]:
    """Each arm's errors, as a sample per instance. A stopped study may have empty ones."""
    errors, rows = runs[column].to_numpy(dtype=float), runs.groupby(["arm", "instance"], sort=False).indices
    instances = runs["instance"].unique()
    return {arm: [errors[rows.get((arm, name), [])] for name in instances] for arm in runs["arm"].unique()}


def judged_column(runs: pd.DataFrame) -> str:
    """Without a positive reference there is no error. The values rank in the same order within an instance."""
    if runs["error"].notna().all():
        return "error"
    return "value" if "value" in runs else "makespan"


def _mean(sample: Reals) -> float:
    return math.fsum(sample) / len(sample) if len(sample) else math.nan


def estimate(samples: Sequence[Reals], minus: Sequence[Reals] = ()) -> Estimate:
    """The mean over instances of each one's mean error, less that of `minus`, with Welch's interval."""
    from scipy import stats

    cells = [*samples, *minus]
    if not all(len(cell) and np.isfinite(cell).all() for cell in cells):
        return UNKNOWN
    plus, less = (math.fsum(map(_mean, side)) for side in (samples, minus))
    mean = 0.0 if math.isclose(plus, less, rel_tol=1e-12) else (plus - less) / len(samples)
    sizes = np.array([len(cell) for cell in cells])
    if sizes.min() < 2 or not any(map(np.ptp, cells)):  # an interval of no width would claim certainty
        return Estimate(mean, math.nan, math.nan)
    variances = np.array([cell.var(ddof=1) for cell in cells]) / sizes / len(samples) ** 2
    freedom = variances.sum() ** 2 / (variances**2 / (sizes - 1)).sum()
    margin = float(stats.t.ppf(1 - LEVEL / 2, freedom) * math.sqrt(variances.sum()))
    return Estimate(mean, mean - margin, mean + margin)


def sign_test(wins: int, losses: int) -> float:
    """The chance of a count at least as uneven, either way, if each instance were a coin toss. Ties are left out."""
    total = wins + losses
    return min(1.0, 2 * sum(math.comb(total, count) for count in range(min(wins, losses) + 1)) / (1 << total))


def holm(p_values: Sequence[float]) -> list[float]:
    """Holm's correction: the smallest p times their number, the next times one fewer, and so on."""
    adjusted, floor = list(p_values), 0.0
    for rank, index in enumerate(np.argsort(p_values, kind="stable")):
        adjusted[index] = floor = min(1.0, max(floor, (len(p_values) - rank) * p_values[index]))
    return adjusted


def budgets(runs: pd.DataFrame) -> dict[str, float]:
    """The mean evaluations of each arm that searches until it is stopped. A rule or a proof has no budget."""
    if "evaluations" not in runs:
        return {}
    finite = [name for name, search in ALGORITHMS.items() if search.ends_by_itself]
    searches = runs[~runs["algorithm" if "algorithm" in runs else "arm"].isin(finite)]
    spent = samples_by_arm(searches, "evaluations")
    return {arm: float(np.mean([_mean(each) for each in own if len(each)])) for arm, own in spent.items()}


def are_unequal(spent: Sequence[float]) -> bool:
    return len(spent) > 1 and max(spent) > _BUDGET_MARGIN * min(spent)


def _finding(z: float, p: float, difference: float, instances: Sequence[InstanceMeans]) -> Finding:
    if math.isnan(p):
        return "too_few"
    if p >= LEVEL:
        return "not_found"
    # Values of different instances cannot be averaged, so without percentages the instances are counted.
    by_means = sum(each.sign for each in instances) if math.isnan(difference) else difference
    if z * by_means <= 0:
        return "mixed"
    return "better" if z < 0 else "worse"


def contrasts(runs: pd.DataFrame, pairs: Sequence[tuple[str, str]]) -> list[Contrast]:
    """Test each (arm, baseline). The correction counts every pair, also one with too few runs for a test."""
    column, names, spent = judged_column(runs), runs["instance"].unique(), budgets(runs)
    samples, empty = samples_by_arm(runs, column), [np.empty(0)] * len(names)
    sides = [(samples.get(arm, empty), samples.get(baseline, empty)) for arm, baseline in pairs]
    tests = [rank_test(a, b) if min(map(len, [*a, *b]), default=0) >= MIN_RUNS else None for a, b in sides]
    adjusted = holm([test[1] if test else 1.0 for test in tests])
    found = []
    for pair, (a, b), test, corrected in zip(pairs, sides, tests, adjusted, strict=True):
        z, p, p_holm = (*test, corrected) if test else (math.nan,) * 3
        difference = estimate(a, b) if column == "error" and len(names) else UNKNOWN
        instances = tuple(map(InstanceMeans, names, map(_mean, a), map(_mean, b)))
        both = [spent[side] for side in pair if side in spent]
        budget = (both[0], both[1]) if are_unequal(both) else None
        finding = _finding(z, p_holm, difference.mean, instances)
        found.append(Contrast(*pair, difference, p, p_holm, finding, instances, budget))
    return found

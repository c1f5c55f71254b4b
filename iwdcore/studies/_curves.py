"""How the best so far falls as evaluations are spent, and how a study stood at a smaller budget."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from iwdcore.solvers._registry import ALGORITHMS
from iwdcore.solvers._result import Result
from iwdcore.studies._statistics import judged_column

_POINTS = 60


class Curves(NamedTuple):
    """Each arm's mean error, or else its mean value. It is NaN before the arm's runs begin and once they end."""

    evaluations: list[float]
    means: dict[str, list[float]]


def read_at(runs: pd.DataFrame, results: Sequence[Result], budgets: Sequence[float]) -> pd.DataFrame:
    """A column for each budget, with each run's error so far, or else its value. `runs` has a row per result."""
    rows = []
    for result in results:
        spent = [each.evaluations for each in result.improvements]
        values = np.array([math.nan, *(each.value for each in result.improvements)])
        rows.append(values[np.searchsorted(spent, budgets, side="right")])
    table = pd.DataFrame(rows, index=runs.index, columns=list(budgets))
    if judged_column(runs) != "error":
        return table
    return table.sub(runs["reference"], axis=0).div(runs["reference"], axis=0) * 100


def mean_curves(runs: pd.DataFrame, results: Sequence[Result]) -> Curves:
    """Instances weigh equally. A rule or a proof keeps its last value, since more evaluations would not change it."""
    first = min(result.improvements[0].evaluations for result in results)
    ends = runs.groupby("arm")["evaluations"].max()
    budgets = np.unique([*np.geomspace(max(first, 1), max(ends.max(), 1), _POINTS).round(), *ends.clip(lower=1)])
    table, means = read_at(runs, results, budgets.tolist()), {}
    for arm, own in runs.groupby("arm", sort=False):
        by_instance = [table.loc[each.index].mean(skipna=False) for _, each in own.groupby("instance")]
        is_over = (budgets > ends[arm]) & (not ALGORITHMS[own["algorithm"].iloc[0]].ends_by_itself)
        if len(by_instance) == runs["instance"].nunique():
            means[str(arm)] = np.where(is_over, math.nan, np.mean(by_instance, axis=0)).tolist()
    return Curves(budgets.tolist(), means)

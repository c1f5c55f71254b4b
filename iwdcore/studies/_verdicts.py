"""`verdicts`: the pages' tests, for a table of runs."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from iwdcore._errors import check_choice, refusal, shown
from iwdcore.studies._statistics import Contrast, contrasts, judged_column

_COLUMNS = "algorithm baseline difference low high p wins ties losses unequal_budget verdict"


def against(runs: pd.DataFrame, baseline: str, others: Sequence[str]) -> list[Contrast]:
    return contrasts(runs.assign(arm=runs["algorithm"]), [(name, baseline) for name in others])


def verdict_table(tests: Sequence[Contrast]) -> pd.DataFrame:
    rows = [
        (
            *(test.arm, test.baseline, *test.difference, test.p_holm),
            *(len(test.named(sign)) for sign in (-1, 0, 1)),
            *(test.unequal_budget is not None, test.finding),
        )
        for test in tests
    ]
    return pd.DataFrame(rows, columns=_COLUMNS.split())


def _numbers(runs: pd.DataFrame, column: str, gaps: bool = False) -> pd.Series:
    """`gaps` allows empty cells."""
    if column not in runs:
        raise refusal("verdict.refused.column", name=column)
    numbers = pd.to_numeric(runs[column], errors="coerce").astype(float)
    if (bad := ~np.isfinite(numbers) & (runs[column].notna() | (not gaps))).any():
        raise refusal("verdict.refused.number", name=column, value=shown(runs[column][bad].tolist()[0]))
    return numbers


def _checked(runs: object) -> pd.DataFrame:
    if not isinstance(runs, pd.DataFrame):
        raise refusal("errors.expected", name="runs", kind="pandas.DataFrame", value=shown(runs))
    for column in ("instance", "algorithm", "error"):
        if list(runs.columns).count(column) != 1:
            raise refusal("verdict.refused.column", name=column)
    if runs.empty or runs[["instance", "algorithm"]].isna().to_numpy().any():
        raise refusal("verdict.refused.names")
    if "objective" in runs and len(objectives := runs["objective"].dropna().astype(str).unique()) > 1:
        raise refusal("objectives.mixed", objectives=shown(", ".join(objectives), 80))
    table = runs.reset_index(drop=True).astype({"instance": str, "algorithm": str})
    table["error"] = _numbers(table, "error", gaps=True)
    for column in {judged_column(table), *table.columns.intersection(["evaluations"])}:
        table[column] = _numbers(table, column)
    return table


def verdicts(runs: pd.DataFrame, baseline: str | None = None) -> pd.DataFrame:
    """Test each other algorithm against `baseline`, by default the first; return a row for each.

    `runs` has a row per run, as from `compare(..., per_run=True)`. A negative `difference` is a smaller error than
    the baseline's. `verdict` is `better`, `worse`, `mixed`, `not_found` or `too_few` (docs/studies.md).
    """
    table = _checked(runs)
    names = list(table["algorithm"].unique())
    first = names[0] if baseline is None else check_choice("verdict.refused.baseline", baseline, names)
    return verdict_table(against(table, first, [name for name in names if name != first]))

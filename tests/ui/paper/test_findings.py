"""Each sentence that states a finding follows the runs that it is given."""

import io
import re

import pandas as pd
import pytest

from iwdcore.paper._claims import Verdict
from iwdcore.paper._printed import TABLE_4, Hits, beside_table4, table4
from iwdcore.solvers.continuous._minimize import Minimum
from iwdcore.ui.paper._claims import tally
from iwdcore.ui.paper._fair import lead_finding
from iwdcore.ui.paper._figures import figure_finding
from iwdcore.ui.paper._functions import functions_finding
from iwdcore.ui.paper._table4 import _example, _files, _notes, agreement, table4_finding


def runs_as_printed(**shifts):
    """Three runs a row with the printed BRE, ARE and WRE as their errors, each algorithm's moved by its shift."""
    rows = [
        (name, algorithm, error + shifts.get(algorithm, 0))
        for name, both in TABLE_4.items()
        for algorithm, errors in both.items()
        for error in errors
    ]
    runs = pd.DataFrame(rows, columns=["instance", "algorithm", "error"])
    runs = runs.assign(objective="makespan", value=100 + runs["error"])
    return runs.assign(makespan=100 + runs["error"], reference=100, reference_kind="", seed=0, evaluations=0, seconds=0)


def printed_table():
    table = beside_table4(runs_as_printed())
    return table.assign(are=table["paper_are"])


def test_table_4():
    table = printed_table()
    assert "on 8 of 8 instances.** IWD's mean error is 1.57% and PSO's 4.74%" in table4_finding(table)
    assert re.search("16 of our 16 averages.* 16 of the best runs and 16 of the worst", agreement(table))
    assert "no mean is further apart" in agreement(table)
    assert len(_notes(table)) == 1

    table.loc[table["algorithm"] == "pso", "bre"] += 2
    table.loc[table["instance"] == "rec13", "are"] = 20
    assert "on 7 of 8 instances" in table4_finding(table)
    assert re.search("14 of our 16 averages.* 8 of the best runs and 16 of the worst", agreement(table))
    assert "PSO's mean BRE, 2.89 against the paper's 0.89" in agreement(table)
    assert "far off on Rec13" in _notes(table)[1]


@pytest.mark.parametrize(("shift", "best", "worst"), [(0, "4.04% more", "7.05%"), (1, "5.04% more", "8.05%")])
def test_the_worked_example(shift, best, worst):
    example = _example(runs_as_printed(iwd=shift))
    assert best in example
    assert worst in example


@pytest.mark.parametrize(
    ("pso", "random", "words"),
    [(1, 10, ["could not reproduce", "no more often"]), (8, 3, ["can stand in", "there more often"])],
)
def test_figures(pso, random, words):
    hits = {name: Hits(10, count, 1, 1, 1) for name, count in {"iwd": 9, "pso": pso, "random": random}.items()}
    sentence = figure_finding("figure4", hits)
    assert f"9 of 10 runs, PSO in {pso} and random orders in {random}" in sentence
    assert [each for each in words if each not in sentence] == []


@pytest.mark.parametrize(
    ("ours", "one", "words"),
    [(0, 4, "only thanks to"), (0, 0, "Table 1.**"), (1e-9, 1e-9, "in part"), (2, 4, "do not match")],
)
def test_functions(ours, one, words):
    def runs(value):
        return {name: [Minimum((), value, 0, ())] for name in ("f1", "f2", "f14")}

    sentence = functions_finding({30: runs(ours), 1: runs(one)})
    assert words in sentence
    assert sentence.endswith(f"it ends at {one:g}.")


@pytest.mark.parametrize(
    ("yours", "words"),
    [
        (3, "3.00 − 1.00 = 2.00 percentage points.** It was 5.00 − 1.00 = 4.00"),
        (6, "is now 5.00"),
        (0.5, "your PSO leads by 0.50"),
    ],
)
def test_what_remains_of_the_lead(yours, words):
    iwd, pso, tuned = (pd.DataFrame({"instance": ["a", "b"], "error": error}) for error in (1, 5, yours))
    assert words in lead_finding(iwd, pso, tuned)
    assert f"on {2 * (yours > 1)} of 2" in lead_finding(iwd, pso, tuned)


@pytest.mark.parametrize("holding", [0, 2])
def test_the_tally(holding):
    verdicts = [Verdict("", "holds", {})] * holding + [Verdict("", "no_baseline", {})]
    assert f"into {holding + 1} checks. **Holding: {holding}." in tally(verdicts, 1)


def test_table_4s_csv_ends_with_the_means():
    table = pd.read_csv(io.BytesIO(_files(table4(seed=1, runs=1), seed=1)["csv"]))
    means = table[-2:].set_index("algorithm")
    assert list(means["instance"]) == ["mean", "mean"]
    for column in ("bre", "are", "wre", "paper_are"):
        assert means[column].to_dict() == pytest.approx(table[:-2].groupby("algorithm")[column].mean().to_dict())

import math

import numpy as np
import pandas as pd
import pytest

import iwdcore as iwd
from iwdcore._texts import translate
from iwdcore.cli import main
from iwdcore.studies._verdicts import against
from iwdcore.studies._wording import in_words

STEPS = np.arange(10) / 100


def runs_of(**algorithms):
    """Each algorithm has a list of errors per instance."""
    rows = [
        (name, f"i{number}", error)
        for name, samples in algorithms.items()
        for number, sample in enumerate(samples)
        for error in sample
    ]
    return pd.DataFrame(rows, columns=["algorithm", "instance", "error"])


def words(runs, lang="en"):
    (test,) = against(runs, "b", ["a"])
    return " ".join(translate(each, lang) for each in in_words(test, "A", "B"))


def test_the_table_by_hand():
    runs = runs_of(b=[STEPS + 3, STEPS + 2, STEPS], a=[STEPS, STEPS + 1.4, STEPS], c=[STEPS[:4]] * 3)
    table = iwd.verdicts(runs)
    assert " ".join(table) == "algorithm baseline difference low high p wins ties losses unequal_budget verdict"
    a, c = table.to_dict("records")
    assert (a["algorithm"], a["baseline"], a["verdict"], a["wins"], a["ties"], a["losses"]) == (
        "a",
        "b",
        "better",
        2,
        1,
        0,
    )
    assert a["low"] < a["difference"] == pytest.approx(-1.2)
    assert a["p"] == pytest.approx(2 * iwd.verdicts(runs[runs["algorithm"] != "c"])["p"][0])
    assert (c["verdict"], math.isnan(c["p"])) == ("too_few", True)
    assert iwd.verdicts(runs, baseline="a")["verdict"][0] == "worse"
    assert iwd.verdicts(runs[runs["algorithm"] == "a"]).empty


def test_when_ranks_and_means_disagree_each_instance_is_shown():
    runs = runs_of(b=[STEPS, STEPS, STEPS, STEPS + 9, STEPS], a=[STEPS + 1, STEPS + 1, STEPS + 2, STEPS, STEPS])
    assert iwd.verdicts(runs)[["verdict", "wins", "ties", "losses"]].values.tolist() == [["mixed", 1, 1, 3]]
    assert words(runs).startswith("The instances disagree about A and B, so neither wins. A is ahead on i3 (0.0")
    assert all(f"i{number}" in words(runs, lang) for number in range(5) for lang in ("en", "zh"))


def test_one_instance_cannot_disagree_with_itself():
    assert "most runs favour one" in words(runs_of(b=[STEPS + 1], a=[[*STEPS[:9], 50]]))


def test_a_lead_too_small_to_print_is_not_called_zero():
    assert "better than B, by under 0.01 points" in words(runs_of(b=[[0.001] * 6], a=[[0] * 6]))


@pytest.mark.parametrize("column", ["value", "makespan"])
def test_without_a_reference_values_are_ranked_and_there_is_no_percentage(column):
    runs = runs_of(b=[STEPS + 5, STEPS + 900], a=[STEPS, STEPS + 800])
    runs[column] = runs["error"]
    runs.loc[runs["instance"] == "i0", "error"] = math.nan
    (row,) = iwd.verdicts(runs).to_dict("records")
    assert (row["verdict"], row["wins"]) == ("better", 2)
    assert np.isnan([row["difference"], row["low"], row["high"]]).all()
    assert words(runs) == "A is better than B."


def test_a_reference_of_zero_gives_no_error():
    runs = iwd.compare(iwd.Instance([[0, 0], [0, 0]]), ["iwd", "neh"], runs=5, per_run=True)
    assert runs["error"].isna().all()
    assert iwd.verdicts(runs)[["verdict", "ties"]].values.tolist() == [["not_found", 1]]


def test_ties_on_car3_get_the_exact_p():
    runs = iwd.compare("car3", ["neh", "iwd-learning"], per_run=True)
    assert iwd.verdicts(runs)[["p", "verdict"]].values.tolist() == [[pytest.approx(0.087, abs=0.0005), "not_found"]]


@pytest.mark.parametrize(("limit", "unequal"), [({}, [True, False]), ({"evaluations": 3000}, [False, False])])
def test_budgets(limit, unequal):
    runs = iwd.compare("car1", ["iwd", "pso", "neh"], runs=2, per_run=True, **limit)
    assert iwd.verdicts(runs)["unequal_budget"].tolist() == unequal


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda runs: [1], "must be a pandas.DataFrame"),
        (lambda runs: runs.drop(columns="error"), "per_run=True"),
        (lambda runs: runs[:0], "at least one row"),
        (lambda runs: runs.assign(instance=None), "each row an instance"),
        (lambda runs: runs.assign(error="low"), "not 'low'"),
        (lambda runs: runs.assign(error=math.inf), "not inf"),
        (lambda runs: runs.assign(error=math.nan), "'makespan'"),
        (lambda runs: runs.assign(algorithm="c"), "baseline"),
    ],
)
def test_a_bad_table_is_refused_with_its_cause(change, cause):
    with pytest.raises(iwd.InputError, match=cause):
        iwd.verdicts(change(runs_of(b=[STEPS], a=[STEPS])), "b")


def test_the_command_prints_the_verdict_of_python(capsys):
    assert main(["compare", "rec01", "--verdict"]) == 0
    out, err = capsys.readouterr()
    (row,) = iwd.verdicts(iwd.compare("rec01", per_run=True)).to_dict("records")
    assert out.splitlines()[-3].split()[:3] == ["pso", "iwd", f"{row['difference']:.2f}"]
    assert f"pso is worse than iwd, by {row['difference']:.2f} points" in out
    assert "3,030 evaluations a run for pso, and 6,030 for iwd" in out
    assert "iwd 6,030, pso 3,030" in err


def test_the_command_notes_unequal_budgets_unasked(capsys):
    for flags, noted in (([], True), (["--evaluations", "630"], False)):
        main(["compare", "car1", "--runs", "1", *flags])
        assert ("budgets differ" in capsys.readouterr().err) == noted
    assert main(["compare", "car1", "--algorithms", "iwd", "--verdict"]) == 2
    assert "two algorithms" in capsys.readouterr().err

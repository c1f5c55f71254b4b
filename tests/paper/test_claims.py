import itertools
from statistics import fmean

import numpy as np
import pandas as pd
import pytest

import iwdcore as iwd
from iwdcore.paper._claims import differs, judge_figure, judge_table1, judge_table4
from iwdcore.paper._printed import TABLE_4, Hits, count_hits, figure_tasks, table4, table4_tasks
from iwdcore.solvers.continuous._minimize import Minimum
from iwdcore.solvers.kernels._evaluate import makespan_of
from iwdcore.studies._compare import execute
from tests import plain

GRADES = ("holds", "in_part", "fails")
CHANCE = Hits(10, 6, 1, 30, 1500)


def grades(verdicts):
    return {verdict.claim: verdict.grade for verdict in verdicts}


def made_up_table(ahead=8, reached=(), pso=5):
    """IWD has the lower ARE on the first `ahead` instances, ties on the others, and a BRE of 0 on `reached`."""
    rows = [(name, "pso", 0, pso) for name in TABLE_4]
    rows += [(name, "iwd", 0 if name in reached else 0.01, 4 if i < ahead else pso) for i, name in enumerate(TABLE_4)]
    return pd.DataFrame(rows, columns=["instance", "algorithm", "bre", "are"])


@pytest.mark.parametrize(("ahead", "grade"), [(8, "holds"), (7, "in_part"), (4, "in_part"), (3, "fails")])
def test_smaller_error(ahead, grade):
    assert grades(judge_table4(made_up_table(ahead)))["smaller_error"] == grade


@pytest.mark.parametrize(("cars", "grade"), [(6, "holds"), (5, "in_part"), (3, "in_part"), (2, "fails")])
def test_optimum_on_car(cars, grade):
    assert grades(judge_table4(made_up_table(reached=[*list(TABLE_4)[:cars], "rec01"])))["car_optimum"] == grade


@pytest.mark.parametrize(("count", "grade"), list(enumerate(GRADES)))
def test_no_optimum_on_rec(count, grade):
    assert grades(judge_table4(made_up_table(reached=["rec01", "rec13"][:count])))["rec_missed"] == grade


def test_the_printed_table_bears_out_its_own_text_only_in_part():
    rows = [(name, algorithm, *row[:2]) for name, both in TABLE_4.items() for algorithm, row in both.items()]
    table = pd.DataFrame(rows, columns=["instance", "algorithm", "bre", "are"])
    assert judge_table4(table)[1] == ("car_optimum", "in_part", {"count": 4, "total": 6})
    assert table.groupby("algorithm")["are"].mean().round(2).to_dict() == {"iwd": 1.57, "pso": 4.74}


@pytest.mark.parametrize(
    ("figure", "drops", "particles", "grade"),
    [
        ("figure3", 10, 10, "holds"),
        ("figure3", 10, 9, "in_part"),
        ("figure3", 9, 9, "fails"),
        ("figure4", 10, 8, "holds"),
        ("figure4", 9, 8, "in_part"),
        ("figure4", 9, 7, "fails"),
    ],
)
def test_hits(figure, drops, particles, grade):
    hits = {"iwd": Hits(10, drops, 1, 1, 1), "pso": Hits(10, particles, 1, 1, 1), "random": CHANCE}
    assert grades(judge_figure(figure, hits))[f"{figure}_hits"] == grade


@pytest.mark.parametrize(
    ("generations", "sooner", "cheaper"),
    [
        (5, "holds", "holds"),
        (6, "holds", "in_part"),
        (10, "holds", "fails"),
        (11, "in_part", "fails"),
        (20, "fails", "fails"),
    ],
)
def test_speed(generations, sooner, cheaper):
    hits = {"iwd": Hits(10, 10, 1, generations, 100 * generations), "pso": Hits(10, 10, 1, 20, 1000), "random": CHANCE}
    assert list(grades(judge_figure("figure3", hits)).values())[1:] == [sooner, cheaper]


@pytest.mark.parametrize(
    ("f1", "f2", "f14", "expected"),
    [
        ([0, 1e-15], 3.92e-8, 0.998004, ["holds", "holds"]),
        ([0, 2e-6], 3.92e-8, 0.998004, ["in_part", "in_part"]),
        ([0, 0], 3.92e-8, 0.999, ["holds", "in_part"]),
        ([0, 1, 1], 3.93e-8, 0.998004, ["fails", "fails"]),
    ],
)
def test_functions(f1, f2, f14, expected):
    values = {"f1": f1, "f2": [f2], "f14": [f14]}
    runs = {name: [Minimum((), value, 0, ()) for value in own] for name, own in values.items()}
    assert list(grades(judge_table1(runs, one_try=runs)).values()) == expected
    lost = {name: [Minimum((), 4, 0, ())] for name in values}
    hanging = ["fails" if grade == "fails" else "our_choice" for grade in expected]
    assert list(grades(judge_table1(runs, one_try=lost)).values()) == hanging


@pytest.mark.parametrize(
    ("figure", "particles", "generations", "grade"),
    [
        ("figure3", 9, 5, "holds"),
        ("figure3", 8, 5, "no_baseline"),
        ("figure4", 7, 5, "holds"),
        ("figure4", 6, 15, "no_baseline"),
        ("figure4", 1, 20, "fails"),
    ],
)
def test_a_win_over_a_weaker_pso_than_the_papers_settles_nothing(figure, particles, generations, grade):
    hits = {"iwd": Hits(10, 10, 1, generations, generations), "pso": Hits(10, particles, 1, 20, 20), "random": CHANCE}
    assert list(grades(judge_figure(figure, hits)).values())[1:] == [grade, grade]


@pytest.mark.parametrize(("pso", "grade"), [(5.7, "holds"), (5.8, "no_baseline")])
def test_table_4_needs_its_baseline_too(pso, grade):
    assert grades(judge_table4(made_up_table(pso=pso)))["smaller_error"] == grade


def test_agreement_follows_the_digits_on_screen():
    assert not differs(4.699, 5.70)
    assert differs(4.69, 5.70)


def test_table_4_is_made_of_single_runs():
    row = table4(seed=7, runs=3).set_index(["instance", "algorithm"]).loc["rec13", "iwd"]
    seeds = [task.seed for task in table4_tasks(7, 3) if (task.instance.name, task.algorithm) == ("rec13", "iwd")]
    errors = [(iwd.solve("rec13", "iwd", seed=seed).makespan - 1930) / 19.3 for seed in seeds]
    assert row.tolist() == pytest.approx([1930, min(errors), fmean(errors), max(errors), 4.04, 5.70, 7.05])


def test_hits_are_counted_from_the_histories():
    results = execute(figure_tasks("figure3", 1))
    first = [run.history.index(7038) for run in results if run.algorithm == "pso" and 7038 in run.history]
    assert 0 < len(first) < 10
    spent = fmean(first + [50] * (10 - len(first)))
    assert count_hits(results)["pso"] == pytest.approx((10, len(first), fmean(first), spent, 50 * (spent + 1)))


@pytest.mark.slow
def test_the_rule_for_equal_keys_hurts_pso_on_rec13_and_helps_it_on_rec01(monkeypatch):
    def cost_of_our_rule(name):
        """In points of error, against plain Python that ranks equal keys from the right."""
        instance = iwd.load_instance(name)
        times, free = instance.times.astype(np.int32), np.empty(instance.n_machines, np.int32)
        monkeypatch.setattr(plain, "makespan", lambda _, order: makespan_of(times, np.array(order, np.int32), free))
        runs = (itertools.islice(plain.pso(instance.times, seed), 101) for seed in range(6))
        theirs = fmean(min(min(fits) for _, fits, _ in run) for run in runs)
        ours = fmean(iwd.solve(instance, "pso", seed=seed).makespan for seed in range(6))
        return (ours - theirs) / instance.best_known * 100

    from_left = plain.rov
    monkeypatch.setattr(plain, "rov", lambda keys: from_left(keys[::-1])[::-1])
    assert cost_of_our_rule("rec13") > 2
    assert cost_of_our_rule("rec01") < -1

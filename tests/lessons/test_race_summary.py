from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import iwdcore as iwd
from iwdcore.lessons._race_summary import is_fair, race_summary, route_standing, why_flat


def summary(*results):
    return " ".join(race_summary(results, lambda own: "+".join(result.algorithm for result in own)))


def run(algorithm, instance="rec13", **settings):
    return iwd.solve(instance, algorithm, record=True, **settings)


def test_the_demo_is_called_unequal_and_says_where_iwd_stood_at_equal_effort():
    assert summary(run("iwd"), run("pso")) == (
        "iwd ends ahead with 1993, against 2214 for pso. "
        "An unequal race: iwd tried 2.0 times as many orders (evaluations) as pso. "
        f"At equal effort, iwd had {run('iwd', evaluations=3030).makespan}. "
        "The soil of iwd shows no clear channel along the best route."
    )


def test_only_searches_that_spent_different_effort_are_called_unequal():
    assert "iwd tried 10.0 times as many orders" in summary(run("climb"), run("iwd", population=300))
    assert "unequal" not in summary(*(run(name, evaluations=6030) for name in ("iwd", "pso", "neh")))
    timed = [replace(run(name), settings={"time_limit": 1}) for name in ("iwd", "pso")]
    assert "Under the same time limit, iwd made 2.0 times" in summary(*timed)
    assert "At equal effort" not in summary(run("climb", generations=0), run("pso"))  # pso had not yet begun


@pytest.mark.parametrize(("generations", "fair"), [(190, False), (191, True), (210, True), (211, False), (250, False)])
def test_a_race_is_fair_where_verdicts_says_so(generations, fair):
    results = [run("iwd"), run("pso", generations=generations)]
    table = pd.DataFrame(
        [
            {"instance": "a", "algorithm": each.algorithm, "error": 1.0, "evaluations": each.evaluations}
            for each in results
        ]
    )
    assert is_fair(results) == ("unequal" not in summary(*results)) == fair
    assert iwd.verdicts(table, baseline="iwd")["unequal_budget"].tolist() == [not fair]


def test_only_a_flat_curve_of_a_restless_swarm_is_explained():
    [reason] = why_flat([run("iwd"), run("pso")])
    assert "flat from generation 13? With inertia ω = 1 " in reason
    assert why_flat([run("pso", w=0.4, generations=300), run("pso", generations=200), run("pso", generations=0)]) == []


def test_the_outcome_follows_the_makespans():
    alone = run("pso")
    assert summary(alone) == f"pso improves from {alone.history[0]} to 2214."
    assert summary(run("palmer")).startswith("palmer starts and ends at")
    assert summary(run("ig", "car1"), run("neh", "car1")) == "ig+neh end level, at 7038."
    assert summary(run("palmer"), run("neh")).startswith("neh ends ahead")


@pytest.mark.parametrize("algorithm", ["iwd", "iwd-learning", "aco"])
def test_the_soil_is_judged_by_its_cells_and_not_by_its_algorithm(algorithm):
    result = run(algorithm, generations=2)
    last, order = result.frames[-1], result.order
    rows = [0, *(job + 1 for job in order[:-1])] if algorithm == "iwd" else range(len(order))
    said = []
    for depth, standing in ((1, 1), (0, 0.5), (-1, 0)):
        soil = np.zeros_like(last.soil)
        soil[rows, order] = depth if algorithm == "aco" else -depth
        changed = replace(result, frames=(replace(last, soil=soil),))
        assert route_standing(changed) == standing
        said.append(race_summary([changed], str)[-1].key.rpartition("_")[2])
    assert said == ["marks", "blank", "blank"]


def test_a_run_without_frames_or_choices_says_nothing_of_soil():
    assert "soil" not in summary(iwd.solve("car1")) + summary(run("iwd", iwd.Instance([[1, 2]])))

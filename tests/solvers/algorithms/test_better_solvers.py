"""Our own solvers, and the promises that they share with the yardsticks."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import iwdcore as iwd
from iwdcore._texts import has_text
from iwdcore.solvers._registry import parameters
from iwdcore.solvers.kernels import _moves, _settle
from iwdcore.solvers.kernels._score import new_score
from tests import plain
from tests.solvers.algorithms.test_yardsticks import random_times
from tests.strategies import tables

SEARCHES = ["iwd-learning", "iwd-route", "iwd-plus", "ig", "exact"]
AWKWARD = {
    "one cell": [[7]],
    "one job": [[3, 0, 4]],
    "two jobs": [[5, 1], [1, 5]],
    "one machine": [[4], [2], [9], [1], [6], [3]],
    "all zero": [[0, 0]] * 5,
    "decimals": [[0.1, 0.25, 3], [2.5, 0, 0.7], [1.2, 1.3, 0.05], [0.3, 2, 1]],
    "largest int32": (np.array(random_times(6, 9)) * (2**30 // np.sum(random_times(6, 9)))).tolist(),
    "int64": (np.array(random_times(6, 4)) * 10**10).tolist(),
}


@pytest.mark.parametrize("algorithm", [*SEARCHES, "neh"])
@pytest.mark.parametrize("case", AWKWARD)
def test_awkward_instances_are_solved(algorithm, case):
    times = AWKWARD[case]
    result = iwd.solve(iwd.Instance(times), algorithm)
    assert sorted(result.order) == list(range(len(times)))
    assert result.makespan == pytest.approx(plain.makespan(times, result.order), rel=1e-14)
    assert algorithm == "neh" or result.makespan == pytest.approx(plain.optimum(times), rel=1e-14)


@pytest.mark.parametrize("algorithm", SEARCHES)
def test_slices_and_recording_change_nothing(algorithm):
    settings = {"seed": 5, "evaluations": 3000 if algorithm in SEARCHES[:2] else 200_000, "time_limit": 1000}
    whole = iwd.solve("rec19", algorithm, **settings)
    run = iwd.Run("rec19", algorithm, record=True, **settings)
    while not run.done:
        run.advance(3)
    for name in ("order", "improvements", "generations", "evaluations", "lower_bound"):
        assert getattr(run.result(), name) == getattr(whole, name)


@pytest.mark.parametrize("algorithm", SEARCHES)
def test_the_evaluation_limit_is_used_but_never_passed(algorithm):
    times = iwd.load_instance("rec19").times.tolist()
    for limit in range(530, 9000, 211):
        result = iwd.solve("rec19", algorithm, evaluations=limit)
        assert limit - 16 * 30 < result.evaluations <= limit
        assert result.makespan == plain.makespan(times, result.order)


@pytest.mark.parametrize("algorithm", SEARCHES[:4])
@pytest.mark.parametrize("end", ["low", "high"])
def test_each_parameter_works_at_the_ends_of_its_range(algorithm, end):
    for name, spec in parameters(algorithm).items():
        result = iwd.solve("car1", algorithm, generations=5, **{name: getattr(spec, end)})
        assert result.makespan == iwd.makespan("car1", result.order)


def test_a_parameter_has_texts_and_one_meaning():
    seen = {}
    for algorithm in iwd.algorithm_names():
        assert has_text(f"algorithms.{algorithm}.about")
        for name, spec in parameters(algorithm).items():
            assert seen.setdefault(name, spec) == spec
            assert has_text(f"params.{name}.label")
            assert has_text(f"params.{name}.help")


@given(tables(jobs=(1, 18)), st.randoms(use_true_random=False))
def test_the_lanes_price_every_move_and_choose_the_best(times, random):
    n = len(times)
    order = random.sample(range(n), n)
    moves = _moves.make_moves(np.array(times, np.int32))
    moves.jobs[:] = random.choices(order, k=len(moves.jobs))
    _moves.price_moves(moves, np.array(order, np.int32))
    for lane in (0, 7, 15):
        job = moves.jobs[lane]
        before = [[each for each in order[:gap] if each != job] for gap in range(n + 1)]
        prices = [plain.makespan(times, [*head, job, *before[n][len(head) :]]) for head in before]
        assert moves.prices[:, lane].tolist() == prices
        assert moves.origins[lane] == order.index(job)
        if elsewhere := [gap for gap in range(n + 1) if gap - order.index(job) not in (0, 1)]:
            assert moves.gaps[lane] == min(elsewhere, key=lambda gap: (prices[gap], moves.strains[gap, lane]))


@pytest.mark.parametrize("n_jobs", [5, 16, 17, 40])
def test_settling_shortens_an_order_and_reports_its_makespan(n_jobs):
    times, order = random_times(n_jobs, 6), np.arange(n_jobs, dtype=np.int32)
    before, moves = plain.makespan(times, order.tolist()), _moves.make_moves(np.array(times, np.int32))
    after = _settle.settle(order, before, _settle.make_queue(n_jobs), moves, new_score(n_jobs))
    assert sorted(order) == list(range(n_jobs))
    assert after == plain.makespan(times, order.tolist()) < before


@pytest.mark.parametrize("algorithm", ["iwd-learning", "iwd-plus"])
def test_the_best_order_is_carved_into_the_soil(algorithm):
    result = iwd.solve("rec07", algorithm, generations=200, record=True)
    first, soil = result.frames[0].soil, result.frames[-1].soil
    assert np.ptp(first) == 0
    assert soil.min() >= 0
    assert (1 - soil).sum(axis=1) == pytest.approx(np.ones(20))
    assert soil[np.arange(20), result.order].mean() < 0.75 < 0.94 < soil.mean()


def test_learning_soil_beats_blind_drops_and_unlearning_soil_does_not():
    names = [name for name in iwd.instance_names() if name.startswith("rec")]
    means = iwd.compare(names, ["iwd-blind", "iwd-learning"], runs=3).groupby("algorithm").mean(numeric_only=True)
    assert means.are["iwd-learning"] <= 0.65 * means.are["iwd-blind"]
    assert means.evaluations["iwd-learning"] == means.evaluations["iwd-blind"]
    assert iwd.compare(names, "iwd-learning", runs=3, learning_rate=0).are.mean() > 0.9 * means.are["iwd-blind"]


def test_soil_influence_zero_makes_iwd_plus_ignore_the_soil():
    def order(influence, carve):
        run = iwd.Run("rec41", "iwd-plus", soil_influence=influence)
        run._search.soil[::2] *= 1 - carve
        run.advance()
        return run.result().order

    assert order(0, carve=0) == order(0, carve=1)
    assert order(0.5, carve=0) != order(0.5, carve=1)

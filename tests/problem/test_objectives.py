"""The objectives' values, schedules without waiting, and the bundled best values."""

import csv
import itertools
import math
from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import iwdcore as iwd
from iwdcore.problem._catalogue import UNKNOWN, Reference, best_known
from iwdcore.problem._objectives import OBJECTIVES, bound_ticks, objective_value, unit_of
from iwdcore.problem._tour import gaps, lost_time
from iwdcore.solvers._own_call import order_timer
from tests import plain_objectives as plain
from tests.strategies import tables


@st.composite
def shops(draw):
    """Times and due dates, each with decimals of its own, and an order."""
    places, due_places = draw(st.integers(0, 2)), draw(st.integers(0, 3))
    times = [[Decimal(cell).scaleb(-places) for cell in row] for row in draw(tables())]
    due_dates = [Decimal(draw(st.integers(0, 99))).scaleb(-due_places) for _ in times]
    return times, due_dates, draw(st.permutations(range(len(times))))


@pytest.mark.parametrize("objective", OBJECTIVES)
@given(shop=shops())
def test_library_and_kernel_equal_plain_python(objective, shop):
    times, due_dates, order = shop
    instance = iwd.Instance(times, due_dates=due_dates)
    timed, unit = order_timer(instance, objective), unit_of(instance, objective)
    assert objective_value(instance, order, objective) == float(plain.value(objective, times, due_dates, order))
    for length in range(1, len(order) + 1):
        ticks = timed(order[:length], whole=False)[1]
        assert unit.to_value(ticks) == float(plain.value(objective, times, due_dates, order[:length]))
    assert bound_ticks(instance, objective) <= ticks


@given(shop=shops())
def test_without_waiting_no_job_waits_and_none_could_start_sooner(shop):
    times, _, order = shop
    plan = iwd.schedule(iwd.Instance(times), order, no_wait=True)
    assert (plan.start[:, 1:] == plan.finish[:, :-1]).all()
    assert plan.start[0, 0] == 0
    assert ((plan.start[1:] - plan.finish[:-1]).min(axis=1) == 0).all()
    assert plan.makespan == plan.finish.max() == float(plain.value("no_wait", times, None, order))
    assert plan.idle == pytest.approx(plan.makespan - np.array(times, float).sum(axis=0))
    assert plan.critical_path == ()


@given(shop=shops())
def test_gaps_and_lost_time_follow_their_definitions(shop):
    times, jobs = shop[0], range(len(shop[0]))
    instance = iwd.Instance(times)
    assert gaps(instance).tolist() == [[float(plain.gap(times, a, b)) for b in jobs] for a in jobs]
    expected = [[float(plain.lost(times, a, b)) for b in jobs] for a in (None, *jobs)]
    assert lost_time(instance) == pytest.approx(np.array(expected))


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("jobs", [2, 1000])
def test_the_largest_times_that_are_taken_stay_exact(objective, jobs):
    largest = (2**62 - 1) // jobs // (jobs if objective in ("flow_time", "tardiness") else 1)
    times, due_dates = [[largest - 7, 7]] * jobs, [5] * jobs
    result = iwd.solve(iwd.Instance(times, due_dates=due_dates), "climb", objective=objective, generations=1)
    assert result.value == plain.value(objective, times, due_dates, result.order) > 2**60


@pytest.mark.parametrize("objective", ["flow_time", "tardiness"])
def test_a_sum_that_could_overflow_is_refused(objective):
    with pytest.raises(iwd.InputError, match="larger unit of time"):
        iwd.solve(iwd.Instance([[2**58]] * 8, due_dates=[0] * 8), "sa", objective=objective)


def test_fine_due_dates_beside_large_times_keep_six_decimals():
    times, due_dates = [[10**10, 3], [5, 10**10]], [1 / 3, 1 / 7]
    result = iwd.solve(iwd.Instance(times, due_dates=due_dates), "neh", objective="tardiness")
    assert result.value == pytest.approx(plain.value("tardiness", times, due_dates, result.order), abs=1e-5)


def test_a_far_due_date_beside_fine_times_is_never_late():
    shop = iwd.Instance([[0.000001], [0.000002]], due_dates=[2**61, 0])
    assert iwd.solve(shop, "neh", objective="tardiness").value == 0.000002


def test_published_orders_give_their_values(reference):
    rows = list(csv.DictReader((reference / "other_objectives.csv").read_text(encoding="utf-8").splitlines()))
    assert len(rows) == 235
    for row in rows:
        instance, objective = iwd.load_instance(row["name"]), row["objective"]
        order = [int(job) - 1 for job in row["order_from_1"].split()]
        timed = order_timer(instance, objective)(order)[1]
        assert objective_value(instance, order, objective) == timed == int(row["order_value"])
        kind = "optimum" if row["proven_optimal"] == "true" else "best_known"
        assert best_known(instance, objective) == (int(row["best_known"]), kind)


@pytest.mark.parametrize("objective", ["flow_time", "no_wait"])
def test_a_bundled_optimum_is_that_of_brute_force(objective):
    car7 = iwd.load_instance("car7")
    timed = order_timer(car7, objective)
    assert best_known(car7, objective) == (min(timed(list(o))[1] for o in itertools.permutations(range(7))), "optimum")


def test_only_the_bundled_times_have_the_bundled_values():
    assert best_known(iwd.Instance([[1, 2]], name="car1", best_known=3), "no_wait") is None
    assert best_known(iwd.load_instance("car1"), "tardiness") is None


def test_there_is_no_error_against_0_or_against_nothing():
    assert math.isnan(Reference(0, "optimum").error(12))
    assert math.isnan(UNKNOWN.error(12))
    assert Reference(10, "optimum").error(12) == 20

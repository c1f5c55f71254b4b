"""The syllabus's searches."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import iwdcore as iwd
from iwdcore.exports._repeat import repeat_settings
from iwdcore.solvers._registry import parameters
from iwdcore.solvers.algorithms._sa import Cooling, acceptance_chance, temperature
from tests import plain_rivals
from tests.strategies import tables

VARIANTS = [
    ("climb", {}),
    ("sa", {}),
    ("sa", {"start_temperature": 2, "end_temperature": 0.1, "cooling_generations": 2}),
    ("sa", {"start_temperature": 1, "end_temperature": 0, "cooling_generations": 1}),
    ("tabu", {}),
    ("tabu", {"neighbours": 7, "tenure": 5}),
    ("tabu", {"neighbours": 61, "tenure": 0}),
    ("ga", {}),
    ("ga", {"population": 5, "tournament_size": 3, "crossover_rate": 0.5, "mutation_rate": 0.5}),
    ("aco", {}),
    ("aco", {"population": 3, "evaporation": 0.9, "trail_floor": 0.5, "mutation_tries": 2}),
    ("aco", {"population": 4, "mutation_tries": 0}),
]
SEARCHES = list(dict(VARIANTS))


def check_against_plain(times, algorithm, changes, seed, generations):
    params = {name: spec.default for name, spec in parameters(algorithm).items()} | changes
    result = iwd.solve(iwd.Instance(times), algorithm, seed=seed, generations=generations, record=True, **params)
    assert len(result.frames) == generations + 1
    assert not params.pop("start_from_rule", 0)  # the plain version starts at random
    for frame, (orders, fits, trail) in zip(
        result.frames, getattr(plain_rivals, algorithm)(times, seed, **params), strict=False
    ):
        assert (frame.population.tolist(), frame.population_makespans.tolist()) == (orders, fits)
        assert (None if frame.soil is None else frame.soil.tolist()) == trail
        assert frame.makespan <= min(fits)


@pytest.mark.parametrize(("algorithm", "changes"), VARIANTS)
def test_a_search_follows_the_plain_version(algorithm, changes):
    check_against_plain(iwd.load_instance("car2").times.tolist(), algorithm, changes, seed=3, generations=8)


@pytest.mark.parametrize(("algorithm", "changes"), VARIANTS)
@settings(max_examples=12)
@given(times=tables(), seed=st.integers(0, 2**63 - 1))
def test_it_does_so_through_ties_and_zeros(algorithm, changes, times, seed):
    check_against_plain(times, algorithm, changes, seed, generations=2)


@pytest.mark.parametrize("algorithm", SEARCHES)
def test_the_default_race_with_iwd_is_fair(algorithm):
    assert 6000 <= iwd.solve("car1", algorithm).evaluations <= iwd.solve("car1", "iwd").evaluations


@pytest.mark.parametrize("algorithm", [*SEARCHES, "johnson", "palmer", "cds"])
def test_decimal_and_huge_times_give_the_same_order(algorithm):
    times = iwd.load_instance("rec01").times
    assert len({iwd.solve(iwd.Instance(each), algorithm).order for each in (times, times / 100, times * 2**48)}) == 1


@pytest.mark.parametrize("limit", [{"time_limit": 0.02}, {"evaluations": 20_000}, {"generations": 333}])
def test_annealing_is_repeated_by_its_generations_whatever_ended_it(limit):
    first = iwd.solve("rec19", "sa", **limit)
    again = iwd.solve("rec19", "sa", **repeat_settings(first))
    assert (again.order, again.history) == (first.order, first.history)
    assert iwd.solve("rec19", "sa", generations=first.generations + 50).history[:-50] == first.history


def test_annealing_cools_then_heats_up_and_cools_twice_as_slowly():
    heat = [temperature(Cooling(32.0, 1.0, 3), generation) for generation in range(10)]
    assert heat == pytest.approx([32, math.sqrt(32), 1, 32, 16, 8, 4, 2, 1, 32])


def test_the_chance_to_accept():
    chances = [acceptance_chance(*case) for case in ((-3, 5.0), (0, 0.0), (5, 5.0), (1, 0.0))]
    assert chances == pytest.approx([1, 1, 1 / math.e, 0])

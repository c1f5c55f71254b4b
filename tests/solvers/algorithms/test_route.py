"""Soil by path and soil by position, with and without sight."""

from functools import partial

import numpy as np
import pytest

import iwdcore as iwd
from iwdcore.problem._generate import random_instance
from tests import plain_objectives as plain

NAMES = {
    "iwd-route": ("sight", "path_learning_rate", "path_selectivity", "path_exploration"),
    "iwd-learning": ("position_sight", "learning_rate", "selectivity", "exploration"),
}


@pytest.mark.parametrize("algorithm", NAMES)
@pytest.mark.parametrize("objective", ["makespan", "no_wait"])
@pytest.mark.parametrize("values", [(4, 0.2, 2, 0.05), (0, 1, 15, 0.5), (1.5, 0, 0, 3)])
@pytest.mark.parametrize(("jobs", "tries"), [(2, 1), (7, 0), (8, 2)])
def test_each_generation_equals_plain_python(algorithm, objective, values, jobs, tries):
    shop = random_instance(jobs, 3, 0, 20, seed=jobs)
    times, settings = shop.times.tolist(), dict(zip(NAMES[algorithm], values, strict=True))
    settings |= {"population": 5, "mutation_tries": tries, "generations": 12, "objective": objective}
    frames = iwd.solve(shop, algorithm, seed=9, record=True, **settings).frames
    cost = partial(plain.value, objective, times, None)
    steps = plain.learning_drops(times, cost, 9, algorithm == "iwd-route", 5, *values, tries)
    assert len(frames) == 13
    for frame, (orders, costs, soil) in zip(frames, steps, strict=False):
        assert (frame.population.tolist(), frame.population_values.tolist()) == (orders, costs)
        assert frame.soil == pytest.approx(np.array(soil), abs=1e-12)


def test_the_strongest_sight_on_huge_times_leaves_every_path_a_weight():
    shop = iwd.Instance([[2**58, 1], [1, 2**58], [2**57, 2**57]])
    search = iwd.Run(shop, "iwd-route", sight=10)._search
    assert (search.view * 0.001 / 1000 > 0).all()


def test_without_waiting_it_is_near_the_optimum_and_ahead_of_annealing():
    rec = [name for name in iwd.instance_names() if name.startswith("rec")]
    table = iwd.compare(rec, ["iwd-route", "sa"], objective="no_wait", evaluations=6030, runs=2)
    errors = table.groupby("algorithm")["are"].mean()
    assert errors["iwd-route"] <= 2.2
    assert errors["iwd-route"] < errors["sa"]

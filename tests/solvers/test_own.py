"""A student's function, in `solve`, `Run` and `compare`."""

import gc
import threading
import traceback
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from functools import partial
from multiprocessing import get_context
from random import Random

import numpy as np
import pytest

import iwdcore as iwd
from iwdcore import charts
from iwdcore.lessons.templates._climb import search as climb
from iwdcore.lessons.templates._random import search


def sampled(instance, seed, count):
    """What the template of random orders must see, worked out without it."""
    random, order, seen = Random(seed), list(range(iwd.load_instance(instance).n_jobs)), []
    for _ in range(count):
        random.shuffle(order)
        seen.append((iwd.makespan(instance, order), tuple(order)))
    return seen


@pytest.mark.parametrize(
    ("limit", "evaluations", "generations"),
    [
        ({"evaluations": 1}, 1, 0),
        ({"evaluations": 30}, 30, 0),
        ({"evaluations": 31}, 31, 1),
        ({"generations": 4}, 270, 4),
    ],
)
def test_it_gets_its_whole_budget_and_the_first_best_order_counts(limit, evaluations, generations):
    result, seen = iwd.solve("car1", search, seed=7, **limit), sampled("car1", 7, evaluations)
    assert (result.makespan, result.order) == min(seen, key=lambda each: each[0])
    assert (result.algorithm, result.evaluations, result.generations) == ("search", evaluations, generations)
    assert result.history == tuple(min(seen[: 30 + 60 * each])[0] for each in range(generations + 1))


def test_with_no_limit_it_gets_what_iwd_spends():
    assert iwd.solve("car1", search).evaluations == iwd.solve("car1", "iwd").evaluations


def test_slices_and_recording_change_nothing():
    whole, run = iwd.solve("rec13", climb, evaluations=1000), iwd.Run("rec13", climb, evaluations=1000, record=True)
    run.advance(3)
    assert run.result().evaluations == 210
    while not run.done:
        run.advance(2)
    assert (run.result().order, run.result().improvements) == (whole.order, whole.improvements)
    assert tuple(frame.makespan for frame in run.result().frames) == whole.history


def test_it_sees_decimal_times_cannot_change_them_and_may_return_early():
    seen = []

    def once(problem, random):
        seen.append((problem.n_jobs, problem.n_machines, [row.copy() for row in problem.times]))
        problem.times[0][0] = 0
        seen.extend(problem.makespan(order) for order in (np.array([0, 1]), (1, 0), range(2)))

    result = iwd.solve(iwd.Instance([[0.3, 0.2], [0.1, 0.4]]), once)
    assert seen == [(2, 2, [[0.3, 0.2], [0.1, 0.4]]), 0.9, 0.7, 0.9]
    assert (result.order, result.evaluations, result.optimal) == ((1, 0), 3, True)


def catches_all(problem, random):
    while True:
        try:  # noqa: SIM105
            search(problem, random)
        except:  # noqa: E722
            pass


def catches_twice(problem, random):
    while True:
        with suppress(BaseException):
            catches_all(problem, random)


def spins_afterwards(problem, random):
    with suppress(BaseException):
        search(problem, random)
    while True:
        pass


@pytest.mark.parametrize("function", [search, catches_all, catches_twice, spins_afterwards])
def test_catching_everything_does_not_defeat_the_budget(function):
    before = set(threading.enumerate())
    result = iwd.solve("car1", function, seed=7, evaluations=100)
    assert (result.evaluations, result.makespan) == (100, min(sampled("car1", 7, 100))[0])
    if function is not catches_twice:  # whose thread can only be put to sleep
        for thread in set(threading.enumerate()) - before:
            thread.join(30)
            assert not thread.is_alive()


def test_the_time_limit_ends_a_loop_that_no_longer_evaluates():
    def stuck(problem, random):
        problem.makespan(range(problem.n_jobs))
        while True:
            pass

    assert iwd.solve("car1", stuck, time_limit=0.3).evaluations == 1
    assert iwd.solve("car1", search, time_limit=0.3).seconds >= 0.3


def test_a_dropped_run_ends_its_function():
    ended = threading.Event()

    def tidy(problem, random):
        try:
            search(problem, random)
        finally:
            ended.set()

    iwd.Run("car1", tidy).advance(1)
    gc.collect()
    assert ended.wait(30)


@pytest.mark.parametrize("call", [iwd.solve, iwd.compare])
def test_its_own_exception_keeps_its_traceback(call):
    def broken(problem, random):
        for left in range(100, -1, -1):
            problem.makespan(range(problem.n_jobs)) / left

    with pytest.raises(ZeroDivisionError) as caught:
        call("car1", broken)
    assert traceback.extract_tb(caught.tb)[-1].line.endswith("/ left")


@pytest.mark.parametrize(
    ("order", "words"),
    [
        ([0, 0], "job 0 is repeated"),
        ([1, 2], "holds 2"),
        ([0], "has 1 jobs"),
        (None, "not None"),
        ([0.0, 1.0], "whole"),
    ],
)
def test_a_bad_order_ends_the_run_even_if_it_is_caught(order, words):
    def careless(problem, random):
        while True:
            with suppress(Exception):
                problem.makespan(order)

    with pytest.raises(iwd.InputError, match=words) as caught:
        iwd.solve(iwd.Instance([[1], [2]]), careless)
    assert "careless" in [frame.name for frame in traceback.extract_tb(caught.tb)]


def test_refusals(tmp_path):
    with pytest.raises(iwd.InputError, match="made no evaluation"):
        iwd.solve("car1", lambda problem, random: list(range(problem.n_jobs)))
    with pytest.raises(iwd.InputError, match="rho"):
        iwd.solve("car1", search, rho=0.5)
    (file := tmp_path / "mine.py").write_text("raise SystemError")
    with pytest.raises(iwd.InputError, match="algorithm"):
        iwd.solve("car1", str(file))


def test_compare_tells_functions_apart_and_gives_each_run_as_solve_does():
    def random(problem, dice):
        search(problem, dice)

    algorithms = ["random", search, climb, search, random, partial(climb)]
    runs = iwd.compare("car1", algorithms, runs=2, evaluations=90, per_run=True)
    makespans = runs.groupby("algorithm", sort=False).makespan.agg(list)
    assert list(makespans.index) == ["random", "search", "search (2)", "random (own)", "search (3)"]
    assert makespans["search"] == makespans["random (own)"]
    assert makespans["search"] == [min(sampled("car1", seed, 90))[0] for seed in runs.seed[2:4]]


@pytest.mark.slow
def test_processes_give_the_same_table():
    table = partial(iwd.compare, "car1", climb, runs=3, evaluations=200, per_run=True)
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        assert list(table(executor=pool).makespan) == list(table().makespan)


def test_charts_and_notebooks_show_names_as_text():
    def named(problem, random):
        climb(problem, random)

    named.__name__ = "<b>"
    instance = iwd.Instance([[3, 2], [1, 4]], name="<i>", job_names=["<u>", "desk"])
    results = [iwd.solve(instance, each, evaluations=40) for each in (named, search)]
    first, second, _ = charts.convergence(results).data
    assert (first.name, first.line.color != second.line.color) == ("&lt;b&gt;", True)
    assert "&lt;b&gt; on &lt;i&gt;, seed 1" in results[0]._repr_html_()
    assert "<th>order</th><td>[1, 0]</td>" in results[0]._repr_html_()
    assert "<th>&lt;u&gt;</th><td>3</td><td>2</td>" in instance._repr_html_()
    large = iwd.load_instance("ta111")._repr_html_()
    assert ("500 jobs on 20 machines; best known" in large, large.count("<tr>")) == (True, 22)


def neh(problem, random):
    order = []
    for job in sorted(range(problem.n_jobs), key=lambda job: -sum(problem.times[job])):
        order = min(([*order[:i], job, *order[i:]] for i in range(len(order) + 1)), key=problem.partial_cost)
    problem.cost(order)


def test_neh_from_partial_costs_is_the_built_in_neh():
    result = iwd.solve("rec13", neh, record=True)
    assert (result.order, result.evaluations) == (iwd.solve("rec13", "neh").order, 20 * 21 // 2 + 1)
    assert set(result.history) == {frame.makespan for frame in result.frames} == {result.makespan}
    assert result.improvements[0].evaluations == result.evaluations


def test_parts_count_against_every_limit_and_are_never_a_result():
    def neh_then_random(problem, random):
        neh(problem, random)
        search(problem, random)

    def only_parts(problem, random):
        while True:
            problem.partial_cost(range(problem.n_jobs))

    result = iwd.solve("rec13", neh_then_random, generations=10)
    assert (result.generations, result.evaluations) == (10, 630)
    for limit in ({}, {"generations": 2}, {"evaluations": 50}, {"time_limit": 0.05}):
        with pytest.raises(iwd.InputError, match="only_parts timed no whole order"):
            iwd.solve("car1", only_parts, **limit)


def test_a_part_costs_what_those_jobs_alone_would():
    seen = []

    def parts(problem, random):
        seen.extend(map(problem.partial_cost, ([], [1], np.array([2, 0]), iter([0, 2]))))
        problem.cost([0, 1, 2])

    iwd.solve(iwd.Instance([[0.3, 0.2], [0.1, 0.4], [1, 2]]), parts)
    assert seen == [0, 0.5, 3.2, 3.3]


@pytest.mark.parametrize("part", [[0, 0], [11], [-1], [True], [0.0], {0}, "0", None, [[0]]])
def test_a_bad_part_is_refused(part):
    with pytest.raises(iwd.InputError, match="different jobs from 0 to 10"):
        iwd.solve("car1", lambda problem, random: problem.partial_cost(part))

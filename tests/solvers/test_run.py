"""What holds for every algorithm in the registry."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import iwdcore as iwd
from iwdcore.solvers import _recorder
from iwdcore.solvers._registry import ALGORITHMS, parameters
from iwdcore.solvers._task import make_task
from iwdcore.studies._batch import Batch
from tests import plain

every_algorithm = pytest.mark.parametrize("algorithm", iwd.algorithm_names())


def outcome(result):
    return result.order, result.history, result.evaluations, result.improvements


@every_algorithm
def test_slicing_recording_and_threads_change_nothing(algorithm):
    settings = {"seed": 5, "generations": 25}
    whole = iwd.solve("rec07", algorithm, **settings)
    run = iwd.Run("rec07", algorithm, record=True, **settings)
    for generations in (0, 1, 7, 2):
        run.advance(generations)
    while not run.done:
        run.advance(seconds=0.0005)
    with ThreadPoolExecutor(4) as pool:
        threaded = list(pool.map(lambda _: iwd.solve("rec07", algorithm, **settings), range(4)))
    assert {outcome(result) for result in (run.result(), *threaded)} == {outcome(whole)}
    assert whole.makespan == whole.history[-1] == plain.makespan(whole.instance.times.tolist(), whole.order)
    assert list(whole.history) == sorted(whole.history, reverse=True)
    assert len(whole.history) == whole.generations + 1
    assert all(frame.makespan == whole.history[frame.generation] for frame in run.result().frames)


@every_algorithm
@pytest.mark.parametrize("times", [[[4, 2, 7]], [[3], [1], [2]], [[0, 0], [0, 0]], [[0, 5], [5, 0], [0, 0]], [[0]]])
def test_one_job_one_machine_and_zero_times(algorithm, times):
    result = iwd.solve(iwd.Instance(times), algorithm, generations=3)
    assert result.makespan == plain.optimum(times) == plain.makespan(times, result.order)
    assert result.optimal


@pytest.mark.parametrize("algorithm", ["johnson", "palmer", "cds", "climb", "sa", "tabu", "ga", "aco"])
def test_the_largest_instance(algorithm):
    instance = iwd.Instance(np.random.default_rng(1).integers(0, 100, (1000, 100)))
    result = iwd.solve(instance, algorithm, generations=1, population=3)
    assert result.makespan == iwd.makespan(instance, result.order)


@every_algorithm
def test_the_evaluation_limit_is_kept(algorithm):
    assert iwd.solve("rec19", algorithm, evaluations=2000).evaluations <= 2000


def test_limits():
    assert iwd.solve("car1").generations == 100
    assert iwd.solve("car1", generations=0).evaluations == 30
    assert [iwd.solve("car1", evaluations=limit).generations for limit in (149, 150, 12030)] == [1, 2, 200]
    assert iwd.solve("car1", generations=3, time_limit=60).generations == 3
    assert "generations" not in iwd.solve("car1", time_limit=0.01).settings


def test_matching_a_published_optimum_is_no_proof():
    result = iwd.solve("car6")
    assert (result.makespan, result.optimal) == (8505, False)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"algorithm": "iwdd"}, "Did you mean iwd"),
        ({"rho": 1.01}, "rho must be a number from 0 to 1, not 1.01"),
        ({"rho": float("nan")}, "rho must be"),
        ({"rho": "high"}, "rho must be"),
        ({"b_v": 0}, "b_v must be"),
        ({"population": 0}, "population must be"),
        ({"population": 2.5}, "population must be a whole number"),
        ({"population": True}, "population must be"),
        ({"generations": -1}, "generations must be"),
        ({"time_limit": 0}, "time_limit must be"),
        ({"evaluations": 29}, "needs 30 evaluations"),
        ({"seed": -1}, "seed must be"),
        ({"seed": 10**5000}, "seed must be"),
        ({"record": "no"}, "record must be"),
        ({"w": 1}, "iwd has no parameter 'w'"),
        ({"instance": [[1, 2]]}, "Wrap a table"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_arguments_name_their_cause(arguments, cause):
    with pytest.raises(iwd.InputError, match=cause) as caught:
        iwd.solve(**{"instance": "car1"} | arguments)
    assert pickle.loads(pickle.dumps(caught.value)).args == caught.value.args


@every_algorithm
def test_each_parameter_works_at_both_ends_of_its_range(algorithm):
    for name, spec in parameters(algorithm).items():
        for value in (spec.low, spec.high):
            result = iwd.solve("car7", algorithm, generations=2, **{name: value})
            assert result.makespan == iwd.makespan("car7", result.order), (name, value)


def test_a_parameter_name_means_one_thing():
    """Algorithms share a widget and a link key for each name."""
    specs = {(name, spec) for algorithm in ALGORITHMS for name, spec in parameters(algorithm).items()}
    assert len(specs) == len(dict(specs))


def test_a_long_recording_thins_out_and_keeps_both_ends():
    frames = iwd.solve("car1", generations=1001, record=True).frames
    assert [frame.generation for frame in frames] == [*range(0, 1001, 4), 1001]


@every_algorithm
@pytest.mark.parametrize("limit", [{"generations": 12}, {"evaluations": 2500}])
def test_frames_that_a_kernel_copies_are_those_seen_between_generations(algorithm, limit):
    instance = iwd.Instance(iwd.load_instance("rec07").times / 4)
    run = iwd.Run(instance, algorithm, **{"evaluations": 10**5} | limit)
    seen = [_recorder.take_frame(run._search, 0)]
    while not run.done:
        run.advance(1)
        if run.result().generations == len(seen):
            seen.append(_recorder.take_frame(run._search, len(seen)))
    frames = iwd.solve(instance, algorithm, record=True, **{"evaluations": 10**5} | limit).frames
    np.testing.assert_equal(list(map(vars, frames)), list(map(vars, seen)))


def test_a_small_recording_needs_few_calls_and_its_last_frame_holds_no_others(monkeypatch):
    monkeypatch.setattr("iwdcore.solvers._run.perf_counter", lambda: 0.0)
    run, calls = iwd.Run("rec13", record=True), []
    advance = run._search.advance
    run._search.advance = lambda log: calls.append(len(log)) or advance(log)
    run.advance()
    assert calls == [1, 99]
    last = run.result().frames[-1]
    assert last.soil.base is last.population.base is last.population_makespans.base is None


def test_a_large_recording_stays_within_its_bytes():
    frames = iwd.solve("ta111", population=1, record=True).frames
    assert sum(frame.soil.nbytes for frame in frames[:-1]) <= _recorder.MAX_BYTES


def test_a_batch_gives_the_results_of_solve_and_its_best_so_far():
    tasks = [make_task("rec13", name, seed, {"generations": 30}) for name in ("iwd", "pso") for seed in range(9)]
    batch, endless = Batch(tasks), Batch([make_task("rec13", "iwd", 1, {"generations": 10**9})])
    with ThreadPoolExecutor(2) as pool:
        while not batch.done:
            batch.advance(pool, 0.001)
        endless.advance(pool, 0.05)
    for task, result in zip(tasks, batch.results().values(), strict=True):
        assert outcome(result) == outcome(iwd.solve("rec13", task.algorithm, seed=task.seed, generations=30))
    assert endless.results() == {}
    stopped = endless.results(unfinished=True)[0]
    assert outcome(stopped) == outcome(iwd.solve("rec13", generations=stopped.generations))

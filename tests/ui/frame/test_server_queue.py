"""Who may run, whose turn is next, and what that takes."""

import gc
import threading
import tracemalloc
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import ExitStack

import pytest
import streamlit as st

import iwdcore as iwd
from iwdcore.solvers._task import make_task
from iwdcore.solvers._warmup import warm_up
from iwdcore.studies._batch import CORES, Batch
from iwdcore.ui.frame.server import _admission, _work_queue
from iwdcore.ui.frame.server._admission import Admission
from iwdcore.ui.frame.server._costs import held_bytes, peak_bytes
from iwdcore.ui.frame.server._limits import MAX_RUN_BYTES
from iwdcore.ui.frame.server._turns import Turns
from iwdcore.ui.views._replay import lightened, replay_data
from tests.ui.apps import labelled, open_app


def race(instance, **settings):
    return Batch([make_task(instance, name, 1, settings) for name in ("iwd", "pso")], record=True)


def heavy():
    return race("ta111", time_limit=60)


def finish(batch):
    while not batch.done:
        batch.advance(Turns(0), 0.1)
    return batch


class Hall:
    """Visitors at a queue of their own, with a clock that the test moves."""

    def __init__(self):
        self.now, self.tabs = 0, {}
        self.queue = Admission(lambda: self.now)

    def enter(self, batch):
        self.tabs[batch] = ExitStack()
        self.tabs[batch].enter_context(self.queue.attending(batch))
        return self.queue.place(batch)

    def leave(self, batch):
        self.tabs.pop(batch).close()


@pytest.fixture
def hall(monkeypatch):
    monkeypatch.setattr(_admission, "_LONG_AT_ONCE", 4)
    return Hall()


def allow_only(monkeypatch, size):
    monkeypatch.setattr(_admission, "MAX_RUN_BYTES", size + _admission.RESERVED_BYTES)


def test_heavy_runs_wait_in_order_and_shorter_ones_pass_them(hall):
    assert [hall.enter(heavy()) for _ in range(100)] == [0] * 4 + list(range(1, 97))
    assert hall.enter(race("rec13")) == 0
    assert hall.enter(race("ta111", time_limit=5)) == 0
    assert hall.enter(race("ta111", time_limit=50)) == 1


def test_memory_bounds_the_runs_however_many_cores_there_are(hall, monkeypatch):
    monkeypatch.setattr(_admission, "_LONG_AT_ONCE", 1000)
    admitted = [batch for batch in (heavy() for _ in range(100)) if not hall.enter(batch)]
    assert MAX_RUN_BYTES / 2 < sum(peak_bytes(batch.tasks, True) for batch in admitted) <= MAX_RUN_BYTES
    assert [hall.enter(race("rec13")) for _ in range(50)] == [0] * 50


def test_a_rerun_keeps_its_place_and_a_closed_tab_gives_it_up(hall):
    first, *_, fifth, sixth = batches = [heavy() for _ in range(6)]
    assert list(map(hall.enter, batches))[4:] == [1, 2]
    hall.leave(first)
    hall.leave(fifth)
    assert (hall.queue.place(sixth), hall.enter(fifth)) == (2, 1)
    hall.now += 10
    assert [hall.queue.place(each) for each in (sixth, fifth, sixth)] == [2, 0, 1]


def test_a_run_that_was_left_gives_up_its_memory_and_later_gives_the_same_result(hall, monkeypatch):
    left, other = race("ta111", generations=4), race("ta111", generations=4)
    allow_only(monkeypatch, peak_bytes(left.tasks, True))
    assert (hall.enter(left), hall.enter(other)) == (0, 1)
    left.advance(Turns(0), 0.01)
    assert left.results(unfinished=True)
    hall.leave(left)
    hall.now += 10
    assert hall.queue.place(other) == 0
    assert (left.results(unfinished=True), hall.enter(left)) == ({}, 1)
    orders = [result.order for result in finish(left).results().values()]
    assert orders == [iwd.solve("ta111", name, generations=4).order for name in ("iwd", "pso")]


def test_finished_results_count_until_their_session_is_freed(hall, monkeypatch):
    done, waiting = race("ta111", generations=2), race("ta111", generations=2)
    allow_only(monkeypatch, peak_bytes(done.tasks, True))
    assert hall.enter(done) == 0
    session = {"held": hall.queue.finish(finish(done))}
    hall.leave(done)
    del done
    assert hall.enter(waiting) == 1
    session.clear()
    assert hall.queue.place(waiting) == 0


@pytest.fixture
def busy_cores():
    """All threads but one are taken for the whole test. Setting the event frees that one."""
    started, one, rest = threading.Barrier(CORES + 1), threading.Event(), threading.Event()
    for event in [one] + [rest] * (CORES - 1):
        Turns(0).submit(lambda event: (started.wait(), event.wait()), event)
    started.wait()
    yield one
    one.set()
    rest.set()


def test_the_turn_of_short_work_is_taken_first(busy_cores):
    taken = []
    turns = [Turns(seconds).submit(taken.append, seconds) for seconds in (120, 60, 2, 0.01)]
    busy_cores.set()
    wait(turns)
    assert taken == [0.01, 2, 120, 60]  # long ones go round


def test_the_turns_of_a_closed_tab_are_withdrawn(busy_cores):
    def closed():
        raise InterruptedError

    batch = heavy()
    with pytest.raises(InterruptedError):
        batch.advance(Turns(0), 0.1, watch=closed)
    busy_cores.set()
    Turns(100).submit(int).result()
    assert (batch.results(unfinished=True), batch.seconds) == ({}, 0)


@pytest.mark.parametrize("algorithm", iwd.algorithm_names())
def test_memory_is_estimated_from_above(algorithm):
    warm_up(algorithm)
    for instance, settings in [("rec13", {"generations": 700}), ("ta111", {"generations": 20, "evaluations": 10**6})]:
        batch = Batch([make_task(instance, algorithm, 1, settings | {"time_limit": 2})], record=True)
        with ThreadPoolExecutor(1) as pool:
            tracemalloc.start()
            try:
                while not batch.done:
                    batch.advance(pool, 1)
                peak, estimate = tracemalloc.get_traced_memory()[1], peak_bytes(batch.tasks, True)
                results = list(batch.results().values())
                held, shown = held_bytes(results), (lightened(results[0]), replay_data(results[0]))
                del batch, results
                gc.collect(0)
                kept = tracemalloc.get_traced_memory()[0]
            finally:
                tracemalloc.stop()
        assert shown
        assert peak <= estimate, instance
        assert kept <= held + 200_000, instance  # Python keeps freed tuples for later


@pytest.mark.parametrize("page", ["lab", "experiments"])
def test_a_page_shows_its_place_and_can_be_stopped_in_the_queue(page, monkeypatch):
    sentences = []

    def queued(batch, usual=_work_queue._wait_in_queue):
        sentences.append(next(usual(batch)))
        st.stop()

    monkeypatch.setattr(_work_queue._ADMISSION, "place", lambda _: 7)
    monkeypatch.setattr(_work_queue, "_wait_in_queue", queued)
    app = open_app(page, seed="5")
    next(each for each in app.button if (each.key or "").endswith(".run")).click().run()
    assert "Your place in the queue: 7." in sentences[0]
    labelled(app.button, "Stop").click().run()
    assert (len(sentences), list(app.exception)) == (1, [])

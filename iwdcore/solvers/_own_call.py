"""Calls a student's `search(problem, random)`, and stays in charge of when it pauses and ends.

The function is an endless loop that knows no slices. So it gets a thread of its own, which waits inside
`problem.cost` whenever it has spent what it was granted. It and its caller never work at the same time.
"""

import ctypes
import sys
import threading
import warnings
from collections.abc import Callable, Iterable, Mapping, Set
from numbers import Integral
from random import Random
from types import FrameType
from typing import Any, NoReturn

import numpy as np

from iwdcore._errors import InputError, refusal, shown
from iwdcore._texts import text
from iwdcore.problem._instance import Instance, Time
from iwdcore.problem._objectives import unit_of
from iwdcore.problem._schedule import check_order, makespan
from iwdcore.solvers._search import tick_type
from iwdcore.solvers.kernels._cost import MAKESPAN, cost_of, make_goal
from iwdcore.solvers.kernels._evaluate import makespan_of
from iwdcore.solvers.kernels._types import Times

Function = Callable[[Any, Random], object]

_POLL_SECONDS = 0.02
_GRACE_SECONDS = 0.5  # for the function's `finally` blocks
_MAX_REFUSALS = 10


class RunOver(BaseException):
    """Ends the function. Like KeyboardInterrupt, it passes through `except Exception`."""


class Problem:
    """What the function is given. `ui/your_algorithm/_in_browser.py` makes the same in the browser."""

    def __init__(self, instance: Instance, call: "Call") -> None:
        self.n_jobs, self.n_machines = instance.n_jobs, instance.n_machines
        self.times: list[list[Time]] = instance.times.tolist()
        self.due_dates: list[Time] | None = None if instance.due_dates is None else instance.due_dates.tolist()
        self.objective = call.objective
        self.cost, self.partial_cost, self.makespan = call.cost, call.partial_cost, call.makespan

    def __repr__(self) -> str:
        return f"<Problem: {self.n_jobs} jobs x {self.n_machines} machines>"


def _check_part(part: Any, n_jobs: int) -> tuple[int, ...]:
    jobs = list(part) if np.iterable(part) and not isinstance(part, str | bytes | Mapping | Set) else None
    are_jobs = jobs is not None and all(
        isinstance(job, Integral) and not isinstance(job, bool) and 0 <= int(job) < n_jobs for job in jobs
    )
    if jobs is None or not are_jobs or len(set(jobs)) < len(jobs):
        raise refusal("your_algorithm.fault.part", value=shown(part if jobs is None else jobs), last=n_jobs - 1)
    return tuple(map(int, jobs))


def _check_whole(order: Any, n_jobs: int) -> tuple[int, ...]:
    try:
        return check_order(order, n_jobs)
    except InputError as error:
        if error.args[0].values.get("found", n_jobs) < n_jobs:
            raise refusal("your_algorithm.fault.short", reason=error.args[0]) from None
        raise


def order_timer(instance: Instance, objective: str = "makespan") -> Callable[..., tuple[tuple[int, ...], int]]:
    """A function that checks an order, or with `whole=False` a part of one. It returns the jobs and their cost."""
    times: Times = instance._ticks.astype(tick_type(instance))
    jobs, scratch, goal = set(range(instance.n_jobs)), times[0].copy(), make_goal(instance, objective)

    def timed(order: Any, whole: bool = True) -> tuple[tuple[int, ...], int]:
        is_plain = (
            type(order) is list
            and set(map(type, order)) == {int}
            and len(jobs.intersection(order)) == len(order)
            and (len(order) == len(jobs) or not whole)
        )
        checked = tuple(order) if is_plain else (_check_whole if whole else _check_part)(order, len(jobs))
        array = np.array(checked, np.int32)
        return checked, int(makespan_of(times, array, scratch) if goal.kind == MAKESPAN else cost_of(goal, array))

    return timed


def _raise_in_handler() -> None:
    """Raise RunOver again at the next line that a caller runs, which is inside the `except` that caught it."""

    def trace(_frame: FrameType, event: str, _value: object) -> Any:
        if event == "line":
            raise RunOver
        return trace

    frame: FrameType | None = sys._getframe()
    while frame := frame and frame.f_back:
        if frame.f_code is Call._work.__code__:
            break
        if frame.f_globals is not globals():
            frame.f_trace = trace
    sys.settrace(lambda *_: None)


class Call:
    """One call of `function`. It begins with the first `spend`."""

    def __init__(self, function: Function, instance: Instance, seed: int, objective: str = "makespan") -> None:
        self.objective, self.evaluations = objective, 0
        self.records: list[tuple[int, tuple[int, ...], int]] = []  # evaluations, order and ticks of each new best
        self.fault: BaseException | None = None
        self.over = False
        self._instance, self._timed = instance, order_timer(instance, objective)
        self._unit, self._warned = unit_of(instance, objective), False
        self._best: int | None = None
        self._granted = self._refusals = 0
        self._waiting, self._resumed, self._left = threading.Event(), threading.Semaphore(0), threading.Event()
        arguments = function, Problem(instance, self), Random(seed)
        self._thread = threading.Thread(target=self._work, args=arguments, daemon=True)

    def __deepcopy__(self, _memo: object) -> "Call":
        """A copy of the problem spends the same budget."""
        return self

    def _work(self, function: Function, problem: Problem, random: Random) -> None:
        try:
            function(problem, random)
        except (RunOver, SystemExit):
            pass
        except BaseException as error:
            if self.fault or not self.over:  # what follows from catching RunOver does not spoil the result
                self.fault = error
        finally:
            self.over = True
            self._left.set()
            self._waiting.set()

    def cost(self, order: Iterable[int]) -> Time:
        """The objective's value for `order`, a list that holds each job once, from 0. It costs one evaluation."""
        return self._evaluate(order, whole=True)[1]

    def makespan(self, order: Iterable[int]) -> Time:
        """The makespan of `order`. It costs one evaluation, and the run judges the order by its own objective."""
        jobs, cost = self._evaluate(order, whole=True)
        if self.objective == "makespan":
            return cost
        if not self._warned:
            self._warned = True
            warnings.warn(text("objectives.own_makespan", objective=self.objective), stacklevel=2)
        return makespan(self._instance, jobs)

    def partial_cost(self, jobs: Iterable[int]) -> Time:
        """The cost of only these jobs, in this order. It costs one evaluation, and is never a result."""
        return self._evaluate(jobs, whole=False)[1]

    def _evaluate(self, order: Iterable[int], whole: bool) -> tuple[tuple[int, ...], Time]:
        if self.evaluations >= self._granted and not self.over:
            self._waiting.set()
            self._resumed.acquire()
        if self.over:
            self._refuse()
        try:
            jobs, ticks = self._timed(order, whole)
        except InputError as error:
            self.fault, self.over = error, True  # or a loop that catches it would never spend its budget
            raise
        self.evaluations += 1
        if whole and (self._best is None or ticks < self._best):
            self._best = ticks
            self.records.append((self.evaluations, jobs, ticks))
        return jobs, self._unit.to_value(ticks)

    def _refuse(self) -> NoReturn:
        self._refusals += 1
        if self._refusals > _MAX_REFUSALS:  # nothing gets it out of its loop, so it sleeps here for good
            self._left.set()
            threading.Event().wait()
        if self._refusals > 1:
            _raise_in_handler()
        raise RunOver

    def spend(self, total: int, give_up: Callable[[], bool]) -> None:
        """Let the function go on until it has made `total` evaluations, or ends, or `give_up()`."""
        if self.over or self.evaluations >= total:
            return
        self._granted = total
        self._waiting.clear()
        if self._thread.ident is None:
            self._thread.start()
        else:
            self._resumed.release()
        try:
            while not self._waiting.wait(_POLL_SECONDS) and not self.over and not give_up():
                pass
        finally:  # also after Ctrl-C
            if self.over or not self._waiting.is_set():
                self.end()

    def dismiss(self) -> None:
        """Make the next evaluation end the function."""
        self.over = True
        self._resumed.release()

    def end(self) -> None:
        """Also waits for that. A function that evaluates no more is interrupted where it is."""
        self.dismiss()
        if self._thread.ident is not None and not self._left.wait(_GRACE_SECONDS):
            ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(self._thread.ident), ctypes.py_object(RunOver))
            self._left.set()

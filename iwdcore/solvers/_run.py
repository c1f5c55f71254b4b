"""Drives one algorithm: limits, slices, timing and recording."""

import math
from collections.abc import Callable
from time import perf_counter
from typing import Any

import numpy as np

from iwdcore._errors import check_flag, check_real, check_whole, refusal
from iwdcore.problem._instance import Instance
from iwdcore.problem._objectives import bound_ticks
from iwdcore.problem._schedule import makespan
from iwdcore.solvers._long_generation import advance_unless, has_long_generations
from iwdcore.solvers._own import Algorithm, OwnSearch
from iwdcore.solvers._own_call import order_timer
from iwdcore.solvers._recorder import Recorder
from iwdcore.solvers._registry import ALGORITHMS
from iwdcore.solvers._result import Improvement, Result
from iwdcore.solvers._search import Search
from iwdcore.solvers._task import Task, check_names, make_task
from iwdcore.solvers._warmup import warm_up_for
from iwdcore.solvers.kernels._score import UNLIMITED
from iwdcore.solvers.kernels._types import Counts

_CALL_SECONDS = 0.02  # how long one kernel call aims to take; limits and Ctrl-C are seen between calls
_GRACE_SECONDS = 0.25  # how far past the time limit a generation may go before it is given up


class Run:
    """A run that advances in slices. It takes the arguments of `solve`, and slicing never changes its result."""

    def __init__(
        self,
        instance: Instance | str,
        algorithm: Algorithm = "iwd",
        *,
        seed: int = 1,
        record: bool = False,
        objective: str = "makespan",
        **settings: Any,
    ) -> None:
        check_names([algorithm], settings)
        record = check_flag("record", record)
        self._begin(make_task(instance, algorithm, seed, settings | {"objective": objective}), record, lambda: False)

    def _begin(self, task: Task, record: bool, stopped: Callable[[], bool]) -> None:
        self._task, limit = task, task.evaluations or UNLIMITED
        search: Search
        if task.own:
            order_timer(task.instance, task.objective)(range(task.instance.n_jobs))  # compiles before the clock starts
            began = perf_counter()
            search = OwnSearch(task.own, task.instance, task.seed, limit, task.generations, task.objective)
            search.start(lambda: perf_counter() > began + (task.time_limit or math.inf) or stopped())
        else:
            warm_up_for(task)
            began = perf_counter()
            search = ALGORITHMS[task.algorithm](task.instance, task.params, task.seed, limit, task.objective)
            search.start()
        self._search = search
        spent, self._best = int(search.score.evaluations[0]), int(search.score.makespan[0])
        if spent > limit:
            raise refusal("errors.too_few_evaluations", algorithm=task.algorithm, needed=spent, limit=limit)
        self._improvements = [Improvement(0, spent, search.unit.to_value(self._best))]
        self._generation, self._over = 0, False
        self._long = not task.own and has_long_generations(task)
        self._pace = math.inf  # seconds per generation
        self._seconds = perf_counter() - began
        self._recorder = Recorder(search, has_kernel=not task.own) if record else None

    @property
    def done(self) -> bool:
        task = self._task
        return self._over or self._generation == task.generations or self._seconds >= (task.time_limit or math.inf)

    @property
    def progress(self) -> float:
        """How near the run is to its first limit, from 0 to 1."""
        task = self._task
        used = (
            (self._generation, task.generations),
            (int(self._search.score.evaluations[0]), task.evaluations),
            (self._seconds, task.time_limit),
        )
        return 1.0 if self.done else max((spent / limit for spent, limit in used if limit), default=0.0)

    def advance(self, generations: int | None = None, *, seconds: float | None = None) -> None:
        """Go on for that many generations or about that long, whichever ends first; with neither, to the end."""
        self._advance(generations, seconds, lambda: False)

    def _advance(self, generations: int | None, seconds: float | None, stopped: Callable[[], bool]) -> None:
        """Also returns as soon as `stopped()`. If that cuts a long generation short, the run is over."""
        task = self._task
        last = UNLIMITED if task.generations is None else task.generations
        if generations is not None:
            last = min(last, self._generation + check_whole("generations", generations, 0, UNLIMITED))
        deadline = task.time_limit or math.inf
        if seconds is not None:
            deadline = min(deadline, self._seconds + check_real("seconds", seconds, 0, math.inf))
        while not self._over and self._generation < last and self._seconds < deadline and not stopped():
            affordable = int(min(_CALL_SECONDS, (deadline - self._seconds) / 2) / self._pace)
            count = min(max(affordable, 1), last - self._generation, 100 * (self._generation + 1))
            log = self._recorder.next_log(self._generation, count) if self._recorder else np.empty((count, 2), np.int64)
            self._call_kernel(log, stopped)
        if isinstance(self._search, OwnSearch) and self.done:
            self._search.end()

    def _call_kernel(self, log: Counts, stopped: Callable[[], bool]) -> None:
        began, count = perf_counter(), len(log)
        latest = began + (self._task.time_limit or math.inf) - self._seconds
        if isinstance(self._search, OwnSearch):
            ran = self._search.advance(log, lambda: perf_counter() > latest or stopped())
        elif self._long:
            ran = advance_unless(lambda: perf_counter() > latest + _GRACE_SECONDS or stopped(), self._search, log)
        else:
            ran = self._search.advance(log)
        self._over = ran < count
        if ran and log[ran - 1, 1] < self._best:
            improved = log[:ran, 1] < np.append(self._best, log[: ran - 1, 1])
            for row in np.flatnonzero(improved).tolist():
                evaluations, self._best = log[row, :2].tolist()
                value = self._search.unit.to_value(self._best)
                self._improvements.append(Improvement(self._generation + row + 1, evaluations, value))
        self._generation += ran
        elapsed = perf_counter() - began
        self._seconds += elapsed
        self._pace = max(elapsed, 1e-6) / count
        if self._recorder and ran:
            self._recorder.observe(self._generation, log[:ran])

    def result(self) -> Result:
        """The run so far."""
        task, search = self._task, self._search
        order, value = tuple(search.score.order.tolist()), search.unit.to_value(self._best)
        return Result(
            instance=task.instance,
            algorithm=task.algorithm,
            seed=task.seed,
            settings=task.settings(),
            order=order,
            makespan=value if task.objective == "makespan" else makespan(task.instance, order),
            lower_bound=search.unit.to_value(max(search.lower_bound, bound_ticks(task.instance, task.objective))),
            generations=self._generation,
            evaluations=int(search.score.evaluations[0]),
            seconds=self._seconds,
            improvements=tuple(self._improvements),
            frames=self._recorder.up_to(self._generation) if self._recorder else (),
        )


def solve(
    instance: Instance | str,
    algorithm: Algorithm = "iwd",
    *,
    seed: int = 1,
    record: bool = False,
    objective: str = "makespan",
    **settings: Any,
) -> Result:
    """Search for a good job order.

    `algorithm` is a name, or your own function `search(problem, random)` (docs/your_algorithm.md).
    `objective` is what to minimise: `makespan`, `flow_time`, `tardiness` or `no_wait`.
    `settings` are the algorithm's parameters (docs/api.md) and the limits `generations`, `evaluations` and
    `time_limit` (seconds). The run ends at the first limit given, or after 100 generations if none is.
    `record` keeps frames of the soil and the population in `Result.frames`.
    """
    run = Run(instance, algorithm, seed=seed, record=record, objective=objective, **settings)
    run.advance()
    return run.result()

"""A flow-shop instance."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from iwdcore._errors import check_flag, check_real, refusal, shown, well_formed
from iwdcore._texts import Message, text
from iwdcore.problem._notebook import times_table
from iwdcore.problem._ticks import MAX_WHOLE_SUM, due_ticks, to_ticks

MAX_JOBS = 1000
MAX_MACHINES = 100

Time = int | float


def check_size(n_jobs: int, n_machines: int) -> None:
    if n_jobs < 1 or n_machines < 1:
        raise refusal("errors.instance.empty")
    for count, limit, what in (
        (n_jobs, MAX_JOBS, "errors.noun.jobs"),
        (n_machines, MAX_MACHINES, "errors.noun.machines"),
    ):
        if count > limit:
            raise refusal("errors.instance.too_many", count=count, limit=limit, what=Message(what))


def _as_list(items: Any, name: str | None = None) -> list[Any]:
    """`name` is the argument's, unless it is the table of times."""
    if hasattr(items, "to_numpy"):  # a DataFrame
        items = items.to_numpy(dtype=object)
    if isinstance(items, np.ndarray):
        items = items.tolist() if items.dtype != np.float32 or items.ndim == 0 else list(items)
    if isinstance(items, str | bytes | Mapping | set | frozenset) or not isinstance(items, Iterable):
        raise (
            refusal("errors.not_list", name=name, value=shown(items)) if name else refusal("errors.instance.not_table")
        )
    return list(items)


def _names(given: Iterable[object] | None, count: int, prefix: str, what: str, name: str) -> tuple[str, ...]:
    if given is None:
        return tuple(f"{prefix}{number}" for number in range(1, count + 1))
    names = tuple(well_formed(str(each)) for each in (given if isinstance(given, str) else _as_list(given, name)))
    if len(names) != count:
        raise refusal("errors.instance.names", count=count, found=len(names), what=Message(what))
    return names


def _labels(table: Any, axis: str) -> list[str] | None:
    """A DataFrame's `index` or `columns`, unless they only count from 0."""
    if not (hasattr(table, "to_numpy") and hasattr(table, "columns")):
        return None
    labels = list(getattr(table, axis, ()))
    names = [" ".join(map(str, label)) if isinstance(label, tuple) else str(label) for label in labels]
    return None if names == list(map(str, range(len(names)))) else names


class Instance:
    """The processing times of n jobs on m machines, one row per job. It cannot be changed once made.

    A DataFrame gives its index and columns as the names of the jobs and machines, unless others are given.
    It may have a due date for each job. Two instances are equal when their times, due dates and names of jobs and
    machines are.
    """

    name: str
    job_names: tuple[str, ...]
    machine_names: tuple[str, ...]
    best_known: Time | None
    proven_optimal: bool
    notes: tuple[str, ...]
    _ticks: NDArray[np.int64]  # the times as whole numbers: times = _ticks / 10**_decimals
    _decimals: int
    # An instance that an earlier release pickled has none of these.
    due_dates_generated: bool = False
    _due_ticks: tuple[int, ...] | None = None
    _due_decimals: int = 0  # their own, so that they never change how the times are held

    def __init__(
        self,
        times: Any,
        *,
        name: str = "custom",
        job_names: Iterable[object] | None = None,
        machine_names: Iterable[object] | None = None,
        best_known: Time | None = None,
        proven_optimal: bool = False,
        notes: Iterable[str] = (),
        due_dates: Any = None,
        due_dates_generated: bool = False,
    ) -> None:
        rows = [_as_list(row) for row in _as_list(times)]
        width = len(rows[0]) if rows else 0
        check_size(len(rows), width)
        job_names = _labels(times, "index") if job_names is None else job_names
        machine_names = _labels(times, "columns") if machine_names is None else machine_names
        jobs = _names(job_names, len(rows), "J", "errors.noun.jobs", "job_names")
        for job, row in zip(jobs, rows, strict=True):
            if len(row) != width:
                raise refusal("errors.instance.ragged", job=job, found=len(row), expected=width)
        machines = _names(machine_names, width, "M", "errors.noun.machines", "machine_names")
        ticks, decimals, rounding = to_ticks(rows, jobs, machines)
        ticks.flags.writeable = False
        if best_known is not None:
            check_real("best_known", best_known, 0, MAX_WHOLE_SUM)
            best_known = int(best_known) if best_known == int(best_known) else float(best_known)
        vars(self).update(
            name=well_formed(str(name)),
            job_names=jobs,
            machine_names=machines,
            best_known=best_known,
            proven_optimal=check_flag("proven_optimal", proven_optimal) and best_known is not None,
            notes=(*_as_list(notes, "notes"), *rounding),
            _ticks=ticks,
            _decimals=decimals,
        )
        is_generated = check_flag("due_dates_generated", due_dates_generated)
        if due_dates is not None:
            due, due_decimals = due_ticks(_as_list(due_dates, "due_dates"), jobs)
            vars(self).update(_due_ticks=due, _due_decimals=due_decimals, due_dates_generated=is_generated)

    @property
    def due_dates(self) -> NDArray[Any] | None:
        """One for each job, read-only and typed as `times` is; or None."""
        if self._due_ticks is None:
            return None
        ticks = np.array(self._due_ticks, dtype=np.int64)
        dates = ticks / 10**self._due_decimals if self._due_decimals else ticks
        dates.flags.writeable = False
        return dates

    @property
    def times(self) -> NDArray[Any]:
        """Jobs x machines, read-only: integers, or floats if any time has decimals."""
        return self._to_times(self._ticks)

    @property
    def n_jobs(self) -> int:
        return len(self.job_names)

    @property
    def n_machines(self) -> int:
        return len(self.machine_names)

    def _to_time(self, ticks: Any) -> Time:
        unit: int = 10**self._decimals
        return int(ticks) / unit if int(ticks) % unit else int(ticks) // unit

    def _to_times(self, ticks: NDArray[Any]) -> NDArray[Any]:
        times = ticks / 10**self._decimals if self._decimals else ticks.view()
        times.flags.writeable = False
        return times

    def _identity(self) -> tuple[object, ...]:
        due_dates = self._due_ticks, self._due_decimals
        return self._ticks.tobytes(), self._decimals, self.job_names, self.machine_names, due_dates

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Instance) and self._identity() == other._identity())

    def __hash__(self) -> int:
        return hash(self._identity())

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("An Instance cannot be changed; make a new one.")

    def __repr__(self) -> str:
        return f"<Instance {self.name}: {self.n_jobs} jobs x {self.n_machines} machines>"

    def _repr_html_(self) -> str:
        caption = text("your_algorithm.notebook.instance", name=self.name, jobs=self.n_jobs, machines=self.n_machines)
        if self.best_known is not None:
            caption += f"; {text('your_algorithm.notebook.best_known', value=self.best_known)}"
        return times_table(caption, self.times, self.job_names, self.machine_names)

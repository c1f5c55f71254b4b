"""What-if changes to an instance. Each gives a new one, with exact times and no best known value."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import count
from typing import Any

from iwdcore._errors import check_real, refusal
from iwdcore.problem._instance import Instance

MAX_PERCENT = 1000


def exact_times(instance: Instance) -> list[list[Any]]:
    """The times as ints, or as Decimals if any has decimals."""
    rows = instance._ticks.tolist()
    if not instance._decimals:
        return list(rows)
    unit = Decimal(10) ** instance._decimals
    return [[tick / unit for tick in row] for row in rows]


def _edited(instance: Instance, times: list[list[Any]], jobs: Sequence[str] | None = None) -> Instance:
    job_names = instance.job_names if jobs is None else jobs
    return Instance(times, name=instance.name, job_names=job_names, machine_names=instance.machine_names)


def scale_machine(instance: Instance, machine: int, percent: int) -> Instance:
    """Every time on `machine` at `percent` of what it was."""
    check_real("percent", percent, 0, MAX_PERCENT)
    times = exact_times(instance)
    for row in times:
        row[machine] = Decimal(row[machine]) * percent / 100
    return _edited(instance, times)


def change_time(instance: Instance, job: int, machine: int, time: Any) -> Instance:
    times = exact_times(instance)
    times[job][machine] = time
    return _edited(instance, times)


def unused_job_name(instance: Instance) -> str:
    return next(name for number in count(instance.n_jobs + 1) if (name := f"J{number}") not in instance.job_names)


def add_job(instance: Instance, name: str, times: Sequence[Any]) -> Instance:
    return _edited(instance, [*exact_times(instance), list(times)], [*instance.job_names, name])


def drop_job(instance: Instance, job: int) -> Instance:
    if instance.n_jobs == 1:
        raise refusal("errors.instance.empty")
    times, names = exact_times(instance), list(instance.job_names)
    del times[job], names[job]
    return _edited(instance, times, names)


def bottleneck(instance: Instance) -> tuple[int, int | float]:
    """The first of the machines with the most work, and that work."""
    loads = instance._ticks.sum(axis=0)
    return int(loads.argmax()), instance._to_time(loads.max())

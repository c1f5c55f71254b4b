"""What-if changes to an instance. Each gives a new one, with exact times and no best known value."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import count
from typing import Any

from iwdcore._errors import check_real
from iwdcore.problem._catalogue import entries
from iwdcore.problem._instance import Instance

MAX_PERCENT = 1000


def exact_times(instance: Instance) -> list[list[Any]]:
    """The times as ints, or as Decimals if any has decimals."""
    rows = instance._ticks.tolist()
    if not instance._decimals:
        return list(rows)
    unit = Decimal(10) ** instance._decimals
    return [[tick / unit for tick in row] for row in rows]


def edited(instance: Instance, times: Any, jobs: Sequence[str], machines: Sequence[str]) -> Instance:
    """A changed copy, which never goes by the name of a bundled instance."""
    name = f"{instance.name}-edited" if instance.name.lower() in entries() else instance.name
    return Instance(times, name=name, job_names=jobs, machine_names=machines)


def _with_times(instance: Instance, times: list[list[Any]], jobs: Sequence[str] | None = None) -> Instance:
    return edited(instance, times, instance.job_names if jobs is None else jobs, instance.machine_names)


def scale_machine(instance: Instance, machine: int, percent: int) -> Instance:
    """Every time on `machine` at `percent` of what it was."""
    check_real("percent", percent, 0, MAX_PERCENT)
    times = exact_times(instance)
    for row in times:
        row[machine] = Decimal(row[machine]) * percent / 100
    return _with_times(instance, times)


def change_time(instance: Instance, job: int, machine: int, time: Any) -> Instance:
    times = exact_times(instance)
    times[job][machine] = time
    return _with_times(instance, times)


def unused_name(names: Sequence[str], prefix: str) -> str:
    return next(name for number in count(len(names) + 1) if (name := f"{prefix}{number}") not in names)


def add_job(instance: Instance, name: str, times: Sequence[Any]) -> Instance:
    return _with_times(instance, [*exact_times(instance), list(times)], [*instance.job_names, name])


def drop_job(instance: Instance, job: int) -> Instance:
    times, names = exact_times(instance), list(instance.job_names)
    del times[job], names[job]
    return _with_times(instance, times, names)


def rename_machine(instance: Instance, machine: int, name: str) -> Instance:
    names = list(instance.machine_names)
    names[machine] = name
    return edited(instance, exact_times(instance), instance.job_names, names)


def add_machine(instance: Instance, after: int) -> Instance:
    """A new machine, on which every time is 0."""
    times, names = exact_times(instance), list(instance.machine_names)
    names.insert(after + 1, unused_name(names, "M"))
    return edited(instance, [[*row[: after + 1], 0, *row[after + 1 :]] for row in times], instance.job_names, names)


def drop_machine(instance: Instance, machine: int) -> Instance:
    times, names = exact_times(instance), list(instance.machine_names)
    for line in (*times, names):
        del line[machine]
    return edited(instance, times, instance.job_names, names)


def bottleneck(instance: Instance) -> tuple[int, int | float]:
    """The first of the machines with the most work, and that work."""
    loads = instance._ticks.sum(axis=0)
    return int(loads.argmax()), instance._to_time(loads.max())


def time_text(time: int | float | Decimal) -> str:
    """All its digits, with no exponent and no zeros after its decimals."""
    return str(time) if isinstance(time, int) else f"{Decimal(str(time)).normalize():f}"

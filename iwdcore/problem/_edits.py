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


def exact_due_dates(instance: Instance) -> list[Any] | None:
    if instance._due_ticks is None:
        return None
    unit = Decimal(10) ** instance._due_decimals
    return [tick / unit if instance._due_decimals else tick for tick in instance._due_ticks]


def changed(instance: Instance, **changes: Any) -> Instance:
    """A copy with no best known value, and with other values for these arguments of `Instance`."""
    kept = {name: getattr(instance, name) for name in ("name", "job_names", "machine_names", "due_dates_generated")}
    kept.update(times=exact_times(instance), due_dates=exact_due_dates(instance))
    return Instance(**kept | changes)


def edited(instance: Instance, **changes: Any) -> Instance:
    """A changed copy, which never goes by the name of a bundled instance."""
    name = f"{instance.name}-edited" if instance.name.lower() in entries() else instance.name
    return changed(instance, name=name, **changes)


def scale_machine(instance: Instance, machine: int, percent: int) -> Instance:
    """Every time on `machine` at `percent` of what it was."""
    check_real("percent", percent, 0, MAX_PERCENT)
    times = exact_times(instance)
    for row in times:
        row[machine] = Decimal(row[machine]) * percent / 100
    return edited(instance, times=times)


def change_time(instance: Instance, job: int, machine: int, time: Any) -> Instance:
    times = exact_times(instance)
    times[job][machine] = time
    return edited(instance, times=times)


def unused_name(names: Sequence[str], prefix: str) -> str:
    return next(name for number in count(len(names) + 1) if (name := f"{prefix}{number}") not in names)


def add_job(instance: Instance, name: str, times: Sequence[Any]) -> Instance:
    """Where jobs have due dates, the new one gets the latest."""
    rows, due = [*exact_times(instance), list(times)], exact_due_dates(instance)
    return edited(instance, times=rows, job_names=[*instance.job_names, name], due_dates=due and [*due, max(due)])


def drop_job(instance: Instance, job: int) -> Instance:
    times, names, due = exact_times(instance), list(instance.job_names), exact_due_dates(instance)
    del times[job], names[job]
    if due:
        del due[job]
    return edited(instance, times=times, job_names=names, due_dates=due)


def rename_machine(instance: Instance, machine: int, name: str) -> Instance:
    names = list(instance.machine_names)
    names[machine] = name
    return edited(instance, machine_names=names)


def add_machine(instance: Instance, after: int) -> Instance:
    """A new machine, on which every time is 0."""
    times, names = exact_times(instance), list(instance.machine_names)
    names.insert(after + 1, unused_name(names, "M"))
    return edited(instance, times=[[*row[: after + 1], 0, *row[after + 1 :]] for row in times], machine_names=names)


def drop_machine(instance: Instance, machine: int) -> Instance:
    times, names = exact_times(instance), list(instance.machine_names)
    for line in (*times, names):
        del line[machine]
    return edited(instance, times=times, machine_names=names)


def bottleneck(instance: Instance) -> tuple[int, int | float]:
    """The first of the machines with the most work, and that work."""
    loads = instance._ticks.sum(axis=0)
    return int(loads.argmax()), instance._to_time(loads.max())


def time_text(time: int | float | Decimal) -> str:
    """All its digits, with no exponent and no zeros after its decimals."""
    return str(time) if isinstance(time, int) else f"{Decimal(str(time)).normalize():f}"

"""What a search can minimise (docs/method.md), in exact whole numbers. The kernels' version is `kernels/_cost.py`."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any, NamedTuple

from numpy.typing import NDArray

from iwdcore._errors import check_choice, refusal
from iwdcore._texts import Message, text
from iwdcore.problem._bounds import lower_bound_ticks
from iwdcore.problem._instance import Instance, Time
from iwdcore.problem._schedule import check_order, finish_ticks
from iwdcore.problem._ticks import KEPT_DECIMALS, MAX_WHOLE_SUM

OBJECTIVES = ("makespan", "flow_time", "tardiness", "no_wait")
SUMS = ("flow_time", "tardiness")  # these add up a time for each job


def check_objective(name: object) -> str:
    return check_choice("objectives.noun", name, OBJECTIVES)


def objective_label(objective: str, lang: str = "en") -> str:
    return text(f"objectives.{objective}.label", lang)


def objective_about(objective: str, lang: str = "en") -> str:
    return text(f"objectives.{objective}.about", lang)


class Unit(NamedTuple):
    """The tick in which an objective is counted. It is the instance's own, unless due dates have more decimals."""

    decimals: int
    per_tick: int  # how many of them make one tick of the instance

    def to_value(self, ticks: Any) -> Time:
        one: int = 10**self.decimals
        return int(ticks) / one if int(ticks) % one else int(ticks) // one

    def to_values(self, ticks: NDArray[Any]) -> NDArray[Any]:
        values = ticks / 10**self.decimals if self.decimals else ticks.view()
        values.flags.writeable = False
        return values


def unit_of(instance: Instance, objective: str) -> Unit:
    """The finest unit in which no order's value can overflow. Refuses an instance that the objective cannot take."""
    own = instance._decimals
    if objective not in SUMS:
        return Unit(own, 1)
    if objective == "tardiness" and instance._due_ticks is None:
        raise refusal("objectives.no_due_dates", name=instance.name)
    most = instance.n_jobs * int(instance._ticks.sum())  # no job finishes later than the sum of all times
    finest = max(own, instance._due_decimals) if objective == "tardiness" else own
    coarsest = max(own, min(finest, KEPT_DECIMALS))
    for decimals in range(finest, coarsest - 1, -1):
        if most * 10 ** (decimals - own) < MAX_WHOLE_SUM:
            return Unit(decimals, 10 ** (decimals - own))
    limit = MAX_WHOLE_SUM / 10**coarsest / instance.n_jobs
    raise refusal("objectives.too_large", objective=Message(f"objectives.{objective}.label"), limit=limit)


def check_fits(instance: Instance, objective: str) -> None:
    unit_of(instance, check_objective(objective))


def counted_from(instance: Instance, objective: str) -> list[int]:
    """For `SUMS`: the time after which a job's wait counts, in the objective's unit. For the flow time that is 0."""
    if objective == "flow_time":
        return [0] * instance.n_jobs
    scale = Fraction(10) ** (unit_of(instance, objective).decimals - instance._due_decimals)
    return [min(round(due * scale), MAX_WHOLE_SUM) for due in instance._due_ticks or ()]


def _lateness(instance: Instance, objective: str, jobs: Iterable[int], finishes: Iterable[int]) -> int:
    per_tick, due = unit_of(instance, objective).per_tick, counted_from(instance, objective)
    return sum(max(0, finish * per_tick - due[job]) for job, finish in zip(jobs, finishes, strict=True))


def objective_value(instance: Instance, order: Iterable[int], objective: str) -> Time:
    unit, jobs = unit_of(instance, check_objective(objective)), check_order(order, instance.n_jobs)
    finishes = [row[-1] for row in finish_ticks(instance, jobs, no_wait=objective == "no_wait")]
    return unit.to_value(_lateness(instance, objective, jobs, finishes) if objective in SUMS else finishes[-1])


def bound_ticks(instance: Instance, objective: str) -> int:
    """No order's value is lower. Only for the makespan is that near the optimum: a sum takes each job as if alone."""
    if objective in SUMS:
        return _lateness(instance, objective, range(instance.n_jobs), instance._ticks.sum(axis=1).tolist())
    return lower_bound_ticks(instance)

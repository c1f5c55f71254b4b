"""How good a makespan can be, and how far one is from that."""

from typing import Literal, NamedTuple

from iwdcore.problem._catalogue import as_instance
from iwdcore.problem._instance import Instance, Time


def lower_bound_ticks(instance: Instance) -> int:
    ticks = instance._ticks
    through = ticks.cumsum(axis=1)
    totals = through[:, -1:]
    lead_in, run_out = (through - ticks).min(axis=0), (totals - through).min(axis=0)
    return int(max((lead_in + ticks.sum(axis=0) + run_out).max(), totals.max()))


def lower_bound(instance: Instance | str) -> Time:
    """Taillard's bound: no order beats the longest job, nor a machine's work plus its shortest waits."""
    instance = as_instance(instance)
    return instance._to_time(lower_bound_ticks(instance))


class Reference(NamedTuple):
    """The C* that errors are measured against, and what kind of value it is."""

    value: Time
    kind: Literal["optimum", "best_known", "lower_bound"]

    def error(self, makespan: float) -> float:
        """The paper's RE: (C - C*) / C* in percent. A C* of 0 means that every time, and so every C, is 0."""
        return (makespan - self.value) / self.value * 100 if self.value else 0.0

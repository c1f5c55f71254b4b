"""How good a makespan can be."""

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

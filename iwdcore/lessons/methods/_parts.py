"""The parts that every picture is made of. `ui/methods/methods_parts.js` draws them.

Jobs, machines and positions count from 0. Numbers to be read are already text. A title, label or note names a text
under `label` in `texts/methods.toml`.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal

from iwdcore.solvers.kernels._types import Reals

Part = dict[str, Any]
Label = str | tuple[str, int | str]  # with the number that the text takes
Jobs = Iterable[Any]  # None stands for a place that is still empty
State = Literal["now", "chosen", "out"]


def listed(jobs: Jobs) -> list[Any]:
    return [None if job is None else int(job) for job in jobs]


def _part(**fields: Any) -> Part:
    return {name: value for name, value in fields.items() if value not in (None, "", [], ())}


def row(
    label: Label,
    jobs: Jobs,
    value: str | None = None,
    *,
    marked: Jobs = (),
    faded: Jobs = (),
    linked: Jobs = (),
    cuts: tuple[int, int] | None = None,
    state: State | None = None,
    note: Label | None = None,
) -> Part:
    """One order as chips. A line joins each `linked` job to its chip in the row above; `cuts` frame a stretch."""
    marks = {"marked": listed(marked), "faded": listed(faded), "linked": listed(linked)}
    return _part(label=label, value=value, cuts=cuts, state=state, note=note, **marks) | {"jobs": listed(jobs)}


def orders(title: Label, *rows: Part) -> Part:
    """Orders or candidates, one below the other."""
    return _part(kind="orders", title=title, rows=rows)


def table(
    columns: Mapping[str, Sequence[str]],
    *,
    job: int | None = None,
    machines: Iterable[int] = (),
    jobs: Jobs | None = None,
    weights: Sequence[str] = (),
) -> Part:
    """The processing times, then `columns` with a cell per job. One `job` and some `machines` can be marked."""
    order = None if jobs is None else listed(jobs)
    return _part(
        kind="table", columns=list(columns.items()), job=job, machines=[*machines], jobs=order, weights=weights
    )


def completions(order: Jobs) -> Part:
    """When each job leaves each machine: the table that a student works a makespan out in."""
    return _part(kind="completions", jobs=listed(order))


def matrix(title: Label, cells: Reals, *, route: Jobs = (), rows: int | None = None) -> Part:
    """Position x job, in hundredths from 0 to 1. `route` marks a cell per position; only the first `rows` count."""
    hundredths = (100 * cells).round().astype(int).tolist()
    return _part(kind="matrix", title=title, cells=hundredths, route=listed(route), rows=rows)


def paths(title: Label, cells: Reals, *, route: Jobs, junction: int | None = None, idle: Sequence[str] = ()) -> Part:
    """A matrix whose rows are the source and then each job. A drop may stand at a `junction`, and see `idle` times."""
    return matrix(title, cells, route=route) | _part(kind="paths", junction=junction, idle=idle)


def wheel(slices: Sequence[tuple[int | str, float]], draw: float) -> Part:
    """Chances laid end to end, each for a job or with a label, and where the random number fell."""
    return _part(kind="wheel", slices=[(name, round(chance, 5)) for name, chance in slices], draw=round(draw, 5))


def gantt(title: Label, order: Jobs) -> Part:
    return _part(kind="gantt", title=title, order=listed(order))


# These two grow with the trace, which holds their data once: its `nodes` and its `points`.
TREE: Part = {"kind": "tree"}


def curve(title: Label, axis: Label) -> Part:
    return _part(kind="curve", title=title, axis=axis)

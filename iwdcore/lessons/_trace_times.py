"""A typed table of times that is small enough for the debugger to show whole."""

from iwdcore._errors import refusal, shown
from iwdcore.problem._instance import Instance
from iwdcore.problem._typed_times import Typed, typed_rows

MOST_JOBS, MOST_MACHINES, LONGEST = 6, 5, 9999


def read_times(typed: str) -> Instance:
    """A job to a row, as every box of times is read."""
    rows = typed_rows(typed)
    machines = max(map(len, rows), default=0)
    if not 2 <= len(rows) <= MOST_JOBS or machines > MOST_MACHINES:
        found = {"jobs": len(rows), "machines": machines}
        raise refusal("equations.own.size", **found, most_jobs=MOST_JOBS, most_machines=MOST_MACHINES)
    return Instance([[_time(job, cell) for cell in row] for job, row in enumerate(rows, 1)])


def _time(job: int, cell: Typed) -> int:
    if isinstance(cell, str) or not 0 <= cell <= LONGEST or cell % 1:
        raise refusal("equations.own.time", job=job, value=shown(str(cell)), longest=LONGEST)
    return int(cell)


def write_times(instance: Instance, between_times: str = " ", between_jobs: str = "\n") -> str:
    return between_jobs.join(between_times.join(map(str, row)) for row in instance.times.tolist())

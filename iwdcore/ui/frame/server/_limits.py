"""What visitors may ask of the app. The library and the command line have no such caps."""

from collections.abc import Sequence

from iwdcore._errors import refusal
from iwdcore.solvers._registry import ALGORITHMS
from iwdcore.solvers._search import Work
from iwdcore.solvers._task import Task

# Work is counted in cells, as each `Search.work` estimates them. A cell takes about a nanosecond.
MAX_GENERATION_WORK = 5 * 10**8  # Stop and other visitors wait for a generation to end
MAX_RUN_WORK = 6 * 10**10
MAX_STUDY_WORK = 6 * 10**11
MAX_RUN_SECONDS = 60
MAX_STUDY_SECONDS = 600
MAX_STUDY_RUNS = 20_000
MAX_POPULATION_CELLS = 500_000  # population x jobs, which sets a run's memory
MAX_RUN_BYTES = 1200 * 10**6  # of all visitors' runs together, with the results that their sessions hold
RESERVED_BYTES = 200 * 10**6  # of those, for the batches that need no more than SMALL_BYTES, as the lessons' do
SMALL_BYTES = 20 * 10**6
MAX_TABS = 500  # of all visitors together; a student in a room needs none


def _run_cells(task: Task, work: Work) -> float:
    """0 if the clock or the search itself ends the run."""
    if task.time_limit or ALGORITHMS[task.algorithm].ends_by_itself:
        return 0
    return work.cells * ((task.evaluations or 0) / work.evaluations if task.generations is None else task.generations)


def check_work(tasks: Sequence[Task]) -> None:
    """Refuse, before anything runs, what would hold the server for long."""
    if len(tasks) > MAX_STUDY_RUNS:
        raise refusal("app.limit.runs", count=len(tasks), limit=MAX_STUDY_RUNS)
    total = 0.0
    for task in tasks:
        work = task.work()
        run = _run_cells(task, work)
        total += run
        excess = max(work.cells / MAX_GENERATION_WORK, work.orders * task.instance.n_jobs / MAX_POPULATION_CELLS)
        if excess > 1:
            raise refusal("app.limit.generation", algorithm=task.algorithm, name=task.instance.name, times=excess)
        if run > MAX_RUN_WORK:
            raise refusal("app.limit.run", algorithm=task.algorithm, name=task.instance.name, times=run / MAX_RUN_WORK)
        if (task.time_limit or 0) > MAX_RUN_SECONDS:
            raise refusal("app.limit.seconds", seconds=task.time_limit, limit=MAX_RUN_SECONDS)
    timed = sum(task.time_limit or 0 for task in tasks if not ALGORITHMS[task.algorithm].ends_by_itself)
    excess = total / MAX_STUDY_WORK + timed / MAX_STUDY_SECONDS
    if excess > 1:
        raise refusal("app.limit.study", times=excess)

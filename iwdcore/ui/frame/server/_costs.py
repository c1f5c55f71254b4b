"""What runs will take, in time and in memory. Memory is estimated from above, and a test holds it against the truth."""

import math
from collections.abc import Iterable

from iwdcore.solvers._recorder import MAX_BYTES, MAX_FRAMES
from iwdcore.solvers._registry import ALGORITHMS
from iwdcore.solvers._result import Result
from iwdcore.solvers._task import Task
from iwdcore.studies._batch import MOST_OPEN

_CELL_SECONDS = 1e-9
_QUICK_PROOF_JOBS = 20
_JOB_BYTES = 40  # of an order that is a Python tuple
_RESULT_BYTES = 10_000  # beside its order: mostly its improvements
_ROW_BYTES = 1_000  # of a table of runs
_REPLAY_SOIL_BYTES = 1_400_000  # at most, as `views/_replay.py` packs it


def _generations(task: Task) -> float:
    """Infinite if only the clock ends the run."""
    by_evaluations = (task.evaluations or math.inf) / task.work().evaluations
    return by_evaluations if task.generations is None else min(task.generations, by_evaluations)


def _seconds(task: Task) -> float:
    search = ALGORITHMS[task.algorithm]
    is_long_proof = search.default_time_limit and task.instance.n_jobs > _QUICK_PROOF_JOBS
    generations = 1 if search.ends_by_itself and not is_long_proof else _generations(task)
    cells = task.work().cells * max(generations, 1)
    return min(cells * _CELL_SECONDS, task.time_limit or math.inf)


def expected_seconds(tasks: Iterable[Task]) -> float:
    """On one core."""
    return sum(map(_seconds, tasks))


def _open_bytes(task: Task, record: bool) -> int:
    """The search's arrays, and the frames of a recorded run."""
    search, jobs = ALGORITHMS[task.algorithm], task.instance.n_jobs
    population = task.work().orders * (jobs + 8)
    soil = 8 * (jobs + 1) ** 2 if search.soil_rows else 0
    tree = 16 * jobs**2 if search.default_time_limit else 0
    tour = 24 * (jobs + 1) ** 2 if task.objective == "no_wait" else 0
    arrays = 100_000 + 120 * task.instance.times.size + 48 * population + 4 * soil + tree + tour
    if not record:
        return arrays
    frame = soil + 2 * population
    frames = min(MAX_FRAMES, max(3, MAX_BYTES // frame), _generations(task)) + 3
    is_logged = 2 * soil * MAX_FRAMES <= MAX_BYTES  # small frames first stand in a kernel's log, in 8-byte cells
    log = min(frames * (soil + 8 * population), MAX_BYTES) if is_logged else 0
    return arrays + int(log + frames * (frame + _JOB_BYTES * jobs + population + 2_000))


def peak_bytes(tasks: Iterable[Task], record: bool) -> int:
    """The most that a batch holds at one time. A recorded run keeps its frames to the end."""
    tasks = list(tasks)
    runs = sorted((_open_bytes(task, record) for task in tasks), reverse=True)
    results = sum(_RESULT_BYTES + _JOB_BYTES * task.instance.n_jobs for task in tasks)
    return results + sum(runs if record else runs[:MOST_OPEN])


def _held_bytes(result: Result) -> int:
    if not result.frames:
        return _ROW_BYTES
    last = result.frames[-1]
    arrays = sum(each.nbytes for each in (last.soil, last.population) if each is not None)
    orders = len({frame.makespan for frame in result.frames}) * _JOB_BYTES * len(result.order)
    soil = 0 if last.soil is None else min(2 * last.soil.size * len(result.frames), _REPLAY_SOIL_BYTES)
    sent = soil + orders // 8  # Streamlit holds what it sent, in two forms
    return _RESULT_BYTES + 500 * len(result.improvements) + arrays + orders + soil + 2 * sent


def held_bytes(results: Iterable[Result]) -> int:
    """What a page goes on holding: a replay and the last frame of a recorded run, or else a row of a table."""
    return sum(map(_held_bytes, results))

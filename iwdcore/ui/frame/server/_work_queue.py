"""Runs a visitor's batch with a progress bar and a Stop button.

The page's own script drives the batch, a short turn at a time, on a pool that all visitors queue for. So a heavy
run cannot starve the others, and when a tab closes, Streamlit ends its script and the run stops with it.
"""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor

import streamlit as st

from iwdcore._errors import InputError
from iwdcore.solvers._result import Result
from iwdcore.solvers._search import tick_type
from iwdcore.solvers._task import Task
from iwdcore.solvers._warmup import is_ready, warm_up
from iwdcore.studies._batch import CORES, Batch
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.server._limits import MAX_STUDY_SECONDS, check_work

POOL = ThreadPoolExecutor(CORES, thread_name_prefix="runs")
_TURN_SECONDS = 0.1


def begin_work(key: str, tasks: Sequence[Task], record: bool = False) -> None:
    """Queue `tasks` for `finish_work`. Raises InputError, and changes nothing, if they pass the app's limits."""
    check_work(tasks)
    st.session_state[f"{key}.batch"] = Batch(tasks, record)


def cancel_work(key: str) -> None:
    st.session_state.pop(f"{key}.batch", None)


def is_working(key: str) -> bool:
    return f"{key}.batch" in st.session_state


def _wait_for_kernels(batch: Batch) -> None:
    cold = {(task.algorithm, tick_type(task.instance)) for task in batch.tasks if not is_ready(task)}
    if cold:
        with st.spinner(t("app.work.compiling"), show_time=True):
            for algorithm, ticks in cold:
                warm_up(algorithm, ticks)


def finish_work(key: str, status: Callable[[Batch], str] | None = None) -> Batch | None:
    """Carry the batch begun under `key` to its end or to Stop, and hand it over once; None if there is none.

    Call this on every rerun: touching a widget interrupts the script, and the batch then goes on from where it was.
    Raises InputError if a run cannot start within its limit.
    """
    batch: Batch | None = st.session_state.get(f"{key}.batch")
    if batch is None:
        return None
    slot = st.empty()
    try:
        if not st.session_state.get(f"{key}.stop"):
            with slot:
                _wait_for_kernels(batch)
            batch.advance(POOL, _TURN_SECONDS)
            if not batch.done:  # quick work is spared the flash of a progress bar
                with slot.container(horizontal=True, vertical_alignment="center"):
                    _work_with_bar(key, batch, status or _count_runs)
    except InputError:
        slot.empty()
        cancel_work(key)
        raise
    slot.empty()
    cancel_work(key)
    return batch


def _work_with_bar(key: str, batch: Batch, status: Callable[[Batch], str]) -> None:
    bar = st.empty()
    st.button(t("app.work.stop"), key=f"{key}.stop", icon=":material/stop:")
    while not batch.done and batch.seconds < MAX_STUDY_SECONDS:  # how long a proof takes is not known beforehand
        bar.progress(min(batch.progress, 1.0), status(batch))
        batch.advance(POOL, _TURN_SECONDS)


def _count_runs(batch: Batch) -> str:
    return t("app.work.runs", done=int(batch.progress * len(batch.tasks)), total=len(batch.tasks))


def run_now(tasks: Sequence[Task]) -> list[Result]:
    """The results of a few short tasks, with no Stop button."""
    batch = Batch(tasks)
    _wait_for_kernels(batch)
    while not batch.done:
        batch.advance(POOL, _TURN_SECONDS)
    return list(batch.results().values())

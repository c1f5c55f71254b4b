"""Runs a visitor's batch, with its place in the queue, a progress bar and a Stop button.

The page's own script drives the batch, a short turn at a time. So when a tab closes, Streamlit ends its script and
the run stops with it. `_admission.py` says when a batch may begin, and `_turns.py` whose turn is next.
"""

import time
from collections.abc import Callable, Iterator, Sequence

import streamlit as st

from iwdcore._errors import InputError
from iwdcore.solvers._result import Result
from iwdcore.solvers._search import tick_type
from iwdcore.solvers._task import Task
from iwdcore.solvers._warmup import is_ready, warm_up
from iwdcore.studies._batch import Batch
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.server._admission import Admission
from iwdcore.ui.frame.server._limits import MAX_STUDY_SECONDS, check_work
from iwdcore.ui.frame.server._turns import Turns

POOL = Turns(seconds=0.1)  # for a short job that is no batch
_ADMISSION = Admission()
_TURN_SECONDS = 0.1
_ASK_SECONDS = 0.3  # how often a waiting script asks for its place


def begin_work(key: str, tasks: Sequence[Task], record: bool = False) -> None:
    """Queue `tasks` for `finish_work`. Raises InputError, and changes nothing, if they pass the app's limits."""
    check_work(tasks)
    st.session_state.update({f"{key}.stopped": False, f"{key}.batch": Batch(tasks, record)})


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
    with _ADMISSION.attending(batch):
        try:
            if not st.session_state.get(f"{key}.stopped"):
                with slot:
                    _wait_for_kernels(batch)
                if not _ADMISSION.place(batch):
                    _take_turn(batch)
                if not batch.done:  # quick work is spared the flash of a progress bar
                    with slot.container(horizontal=True, vertical_alignment="center"):
                        _work_with_bar(key, batch, status or _count_runs)
        except InputError:
            slot.empty()
            cancel_work(key)
            raise
        slot.empty()
        held = st.session_state.setdefault("work.held", {})
        cancel_work(key)
        held[key] = _ADMISSION.finish(batch)  # no use of the session, at which a click could lose the batch
    return batch


def _end_if_asked() -> None:
    """At any use of the session, Streamlit ends a script whose tab has closed or has asked for a rerun."""
    st.session_state.get("page")


def _take_turn(batch: Batch) -> None:
    _end_if_asked()
    batch.advance(Turns(_ADMISSION.seconds(batch)), _TURN_SECONDS, watch=_end_if_asked)


def _wait_in_queue(batch: Batch) -> Iterator[str]:
    """Yields the sentence to show, whenever the place changes. Ends when the batch may run."""
    shown = 0
    while place := _ADMISSION.place(batch):
        if place != shown:
            yield t("server.queue", place=place)
        shown = place
        time.sleep(_ASK_SECONDS)
        _end_if_asked()


def _stop(key: str) -> None:
    """A button's own value is lost if another input ends the script before it is read."""
    st.session_state[f"{key}.stopped"] = True


def _work_with_bar(key: str, batch: Batch, status: Callable[[Batch], str]) -> None:
    bar = st.empty()
    st.button(t("app.work.stop"), key=f"{key}.stop", icon=":material/stop:", on_click=_stop, args=(key,))
    for sentence in _wait_in_queue(batch):
        bar.progress(0.0, sentence)
    while not batch.done and batch.seconds < MAX_STUDY_SECONDS:  # how long a proof takes is not known beforehand
        bar.progress(min(batch.progress, 1.0), status(batch))
        _take_turn(batch)


def _count_runs(batch: Batch) -> str:
    return t("app.work.runs", done=int(batch.progress * len(batch.tasks)), total=len(batch.tasks))


def run_now(tasks: Sequence[Task]) -> list[Result]:
    """The results of a few short tasks, with no Stop button."""
    batch, note = Batch(tasks), None
    _wait_for_kernels(batch)
    with _ADMISSION.attending(batch):
        for sentence in _wait_in_queue(batch):
            note = note or st.empty()
            note.caption(sentence)
        if note:
            note.empty()
        while not batch.done:
            _take_turn(batch)
        _ADMISSION.finish(batch)
    return list(batch.results().values())

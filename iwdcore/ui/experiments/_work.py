"""Runs a study for the Experiments page and keeps its outcome in the session."""

from collections.abc import Callable
from time import monotonic

import streamlit as st

from iwdcore.studies._batch import Batch
from iwdcore.ui.experiments._outcome import Outcome
from iwdcore.ui.experiments._setup import Setup, opening_setup, set_inputs
from iwdcore.ui.frame.base._language import errors_as_messages, t
from iwdcore.ui.frame.base._shared_cache import shared
from iwdcore.ui.frame.server._work_queue import begin_work, cancel_work, finish_work, run_now
from iwdcore.ui.frame.state._instances import OWN, bring_instance, own_instance
from iwdcore.ui.frame.state._store import protect_stored, save_now

_OPENING = "opening"
_ASKED = "experiments.asked"
_SAVE_SECONDS = 1.0  # between two saves of a study under way; more as it grows, since each holds all its runs


@shared(1)
def _opening_outcome() -> Outcome:
    """Of the study that the page opens on, which a whole class starts with one vote."""
    setup = opening_setup()
    study = setup.study()
    return Outcome(setup, study, study.table(dict(enumerate(run_now(study.tasks)))))


def ask_to_run(kind: str) -> None:
    """A button's own value is lost if another input ends the script before the study begins."""
    st.session_state[_ASKED] = kind


def run_if_never_run(setup: Setup) -> None:
    """The opening study only. Any other may be long, so it waits for Run."""
    kept = st.session_state.get(f"experiments.{setup.kind}.kept", {})
    if setup == opening_setup() and not kept.get("outcome") and not kept.get("begun"):
        ask_to_run(setup.kind)


def _saving_status(begun: Outcome) -> Callable[[Batch], str]:
    """The progress bar's words. Now and then it also stores the finished runs, which a reload would lose."""
    running, slot = st.session_state[f"experiments.{begun.setup.kind}.running"], st.empty()
    due, saves = 0.0, 0

    def status(batch: Batch) -> str:
        nonlocal due, saves
        finished = batch.results()
        if monotonic() >= due:
            running["outcome"], saves = begun.with_results(finished), saves + 1
            with slot:
                save_now(f"study{saves}")
            due = monotonic() + max(_SAVE_SECONDS, batch.seconds / 10)
        return t("app.work.runs", done=len(finished), total=len(batch.tasks))

    return status


def take_outcome(kept: dict[str, object], outcome: Outcome) -> None:
    """A study that has no run to show leaves the earlier one in place."""
    kept["had_no_runs"] = outcome.runs.empty
    if not outcome.runs.empty:
        kept.update(outcome=outcome, repeats={}, repeating={}, trial=None, trying=None)


def carry_out(setup: Setup) -> Outcome | None:
    """Begin the study if asked to, go on with one under way, and return the latest outcome. A refusal loses none."""
    key, start = f"experiments.{setup.kind}", st.session_state.get(_ASKED) == setup.kind
    # Any use of the session may end the script for a rerun. Writing to these dictionaries cannot, so no runs are lost.
    kept, running = (st.session_state.setdefault(f"{key}.{name}", {}) for name in ("kept", "running"))
    if start:
        protect_stored("experiments.left", False)  # to run a link's set-up makes it the visitor's own
        with errors_as_messages():
            study = setup.study()
            empty = Outcome(setup, study, study.table({}), own_instance() if OWN in setup.design["instances"] else None)
            if setup == opening_setup():
                kept["begun"] = _OPENING
                cancel_work(key)
            else:
                begin_work(key, study.tasks)
                kept["begun"] = empty
            kept["had_no_runs"], running["outcome"] = False, empty
    st.session_state[_ASKED] = None
    if begun := kept.get("begun"):
        save_now("study")
        if begun is _OPENING:
            with st.spinner(t("paper.waiting")):
                take_outcome(kept, _opening_outcome())
                kept["begun"] = None
        else:
            with errors_as_messages():
                if batch := finish_work(key, _saving_status(begun)):
                    take_outcome(kept, begun.with_results(batch.results()))
            kept["begun"] = None
    running.clear()
    if kept.get("had_no_runs"):
        st.info(t("experiments.no_runs"), icon=":material/pause_circle:")
    outcome: Outcome | None = kept.get("outcome")
    return outcome


def _restore_inputs(outcome: Outcome) -> None:
    if own := outcome.own_instance:
        bring_instance(own)
    set_inputs(outcome.setup)


def say_if_stale(outcome: Outcome, setup: Setup) -> None:
    """Unless `setup` still describes the outcome's study, the visitor's own instance included."""
    if outcome.setup != setup or outcome.study.instances != setup.study().instances:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.info(t("experiments.stale"), icon=":material/history:")
            st.button(t("experiments.restore"), key="experiments.restore", on_click=_restore_inputs, args=(outcome,))

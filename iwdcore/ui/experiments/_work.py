"""Runs a study for the Experiments page and keeps its outcome in the session."""

import math
from typing import NamedTuple

import pandas as pd
import streamlit as st

from iwdcore.studies._statistics import Estimate, estimate, samples_by_arm
from iwdcore.studies._study import ABLATION, Study
from iwdcore.ui.experiments._setup import Setup, read_setup
from iwdcore.ui.frame.base._language import errors_as_messages, t
from iwdcore.ui.frame.base._shared_cache import shared
from iwdcore.ui.frame.server._work_queue import begin_work, cancel_work, finish_work, run_now
from iwdcore.ui.frame.state._instances import display_name
from iwdcore.ui.frame.state._link import Link
from iwdcore.ui.frame.widgets._settings import name_of, parameter_label

_OPENING = "opening"
_ASKED = "experiments.asked"
_LONGEST_NAME = 40


def _shortened(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"


class Outcome(NamedTuple):
    setup: Setup
    study: Study
    runs: pd.DataFrame  # the finished ones

    @property
    def partial(self) -> bool:
        return len(self.runs) < self.study.size

    def estimates(self) -> dict[str, Estimate]:
        """Each arm's mean error."""
        samples, unknown = samples_by_arm(self.runs), Estimate(math.nan, math.nan, math.nan)
        return {arm.name: estimate(samples[arm.name]) if arm.name in samples else unknown for arm in self.study.arms}

    def instance_labels(self) -> dict[str, str]:
        return {instance.name: _shortened(display_name(instance)) for instance in self.study.instances}

    def arm_labels(self) -> dict[str, str]:
        if self.setup.kind == "ablation":
            return {arm.name: t(f"experiments.arm.{key}") for key, arm in ABLATION.items()}
        return {
            arm.name: ", ".join(f"{parameter_label(name)} = {value:.12g}" for name, value in arm.changes.items())
            or name_of(arm.algorithm)
            for arm in self.study.arms
        }


@shared(1)
def _opening_outcome() -> Outcome:
    """Of the study that the page opens on, which a whole class starts with one vote."""
    setup = read_setup(Link({}))
    study = setup.study()
    return Outcome(setup, study, study.table(dict(enumerate(run_now(study.tasks)))))


def ask_to_run(kind: str) -> None:
    """A button's own value is lost if another input ends the script before the study begins."""
    st.session_state[_ASKED] = kind


def carry_out(setup: Setup) -> Outcome | None:
    """Begin the study if asked to, go on with one under way, and return the latest outcome. A refusal loses none."""
    key, start = f"experiments.{setup.kind}", st.session_state.get(_ASKED) == setup.kind
    # Any use of the session may end the script for a rerun. Writing to this dictionary cannot, so no runs are lost.
    kept = st.session_state.setdefault(f"{key}.kept", {})
    if start and setup == read_setup(Link({})):
        kept["begun"] = _OPENING
        cancel_work(key)
    elif start:
        with errors_as_messages():
            study = setup.study()
            begin_work(key, study.tasks)
            kept["begun"] = setup, study
    st.session_state[_ASKED] = None
    if kept.get("begun") is _OPENING:
        with st.spinner(t("paper.waiting")):
            kept.update(outcome=_opening_outcome(), repeats={}, repeating={}, begun=None)
    with errors_as_messages():
        if batch := finish_work(key):
            begun, study = kept.pop("begun")
            kept.update(outcome=Outcome(begun, study, study.table(batch.results())), repeats={}, repeating={})
    return kept.get("outcome")


def is_current(outcome: Outcome, setup: Setup) -> bool:
    """Whether `setup` still describes the outcome's study, the visitor's own instance included."""
    return outcome.setup == setup and outcome.study.instances == setup.study().instances

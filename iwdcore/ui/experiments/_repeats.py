"""A warning beside each small finding, with a button that tries it again on fresh seeds."""

from collections.abc import Iterable, Sequence
from contextlib import suppress

import streamlit as st

from iwdcore._errors import InputError
from iwdcore.studies._luck import is_small, judge_repeats, repeat_study
from iwdcore.studies._statistics import Contrast
from iwdcore.studies._study import Study
from iwdcore.ui.experiments._headline import verdict
from iwdcore.ui.experiments._outcome import Outcome
from iwdcore.ui.experiments._results import number
from iwdcore.ui.frame.base._language import errors_as_messages, t
from iwdcore.ui.frame.server._limits import MAX_STUDY_RUNS
from iwdcore.ui.frame.server._work_queue import begin_work, finish_work
from iwdcore.ui.frame.state import _inputs as inputs

_TIMES = 5

Repeat = tuple[float, bool]  # the difference, and whether the finding came back


def repeats_finding(repeats: Sequence[Repeat]) -> str:
    back, total = sum(again for _, again in repeats), len(repeats)
    grade = "unclear" if total < _TIMES else "real" if 2 * back > total else "luck" if 5 * back <= total else "unclear"
    count = t("experiments.repeat.count", back=back, total=total, gaps=", ".join(number(x, "+.2f") for x, _ in repeats))
    return f"{count} {t(f'experiments.repeat.{grade}')}"


def _begin(key: str, study: Study, test: Contrast, done: int) -> Study:
    """Several repeats, or only one if they would pass the app's limits."""
    again = repeat_study(study, test, _TIMES, done)
    with suppress(InputError):
        if again.size <= MAX_STUDY_RUNS:
            begin_work(key, again.tasks)
            return again
    again = repeat_study(study, test, 1, done)
    begin_work(key, again.tasks)
    return again


def _repeat(outcome: Outcome, test: Contrast) -> list[Repeat]:
    """Draws the button, does the work that it asks for, and returns all of the test's repeats."""
    name, prefix = f"{test.arm} / {test.baseline}", f"experiments.{outcome.setup.kind}"
    key, kept = f"{prefix}.repeat.{name}", st.session_state[f"{prefix}.kept"]
    done: list[Repeat] = kept["repeats"].get(name, [])
    begun = kept.setdefault("repeating", {})
    with errors_as_messages():
        if inputs.button(t("experiments.repeat.button"), key=key, icon=":material/casino:"):
            begun[name] = _begin(key, outcome.study, test, len(done))
        if name in begun and (batch := finish_work(key)) and (results := batch.results()):
            found = judge_repeats(begun.pop(name).table(results).set_axis(list(results)), outcome.study, test)
            done = kept["repeats"][name] = done + [(x.difference.mean, x.finding == test.finding) for x in found]
    return done


def show_small_findings(outcome: Outcome, tests: Iterable[Contrast]) -> None:
    for test in filter(is_small, tests):
        with st.container(border=True, gap="xsmall"):
            doubt = f"{t('experiments.repeat.alarm')} {verdict(outcome, test)}"
            st.markdown(f":yellow[:material/warning:] {doubt} {t('experiments.repeat.doubt')}")
            if repeats := _repeat(outcome, test):
                st.markdown(repeats_finding(repeats))

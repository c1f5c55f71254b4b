"""The steps that show a study. Three of them show the one ablation, each a part of it."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from iwdcore.ui.experiments._exports import show_exports
from iwdcore.ui.experiments._guess import ask_for_guess, judge_guess
from iwdcore.ui.experiments._headline import counts, headline, verdict
from iwdcore.ui.experiments._inputs import study_inputs
from iwdcore.ui.experiments._keeping import keep_outcome
from iwdcore.ui.experiments._outcome import Outcome
from iwdcore.ui.experiments._repeats import show_small_findings
from iwdcore.ui.experiments._results import (
    PARTS,
    show_comparison,
    show_differences,
    show_numbers,
    show_parts,
    show_sweep,
    show_variants,
    show_where,
)
from iwdcore.ui.experiments._setup import Setup, latest_setup, opening_setup
from iwdcore.ui.experiments._trial import offer_trial
from iwdcore.ui.experiments._work import carry_out, run_if_never_run, say_if_stale
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.state._instances import OWN, link_data
from iwdcore.ui.frame.teaching._lesson import prose, task

WriteAddress = Callable[[Setup], str]


def _outcome_of(setup: Setup) -> Outcome | None:
    """Does the work that was asked for, and warns of results that are old or partial."""
    outcome = carry_out(setup)
    if outcome:
        say_if_stale(outcome, setup)
        if outcome.partial:
            done, total = len(outcome.runs), outcome.study.size
            st.warning(t("experiments.partial", done=done, total=total), icon=":material/pause_circle:")
    return outcome if outcome and len(outcome.runs) else None


def _folded_inputs(write_address: WriteAddress) -> Setup:
    """On the path the set-up is out of sight, unless a link or the visitor has changed it."""
    keep_outcome("ablation")
    with st.expander(t("experiments.change"), expanded=latest_setup("ablation") != opening_setup(), type="compact"):
        setup = study_inputs("ablation")
    write_address(setup)
    return setup


def ablation_step(write_address: WriteAddress) -> None:
    words, figure = st.columns(2, gap="large")
    setup = _folded_inputs(write_address)
    with words:
        prose(t("experiments.ablation.lead"))
        with (prediction := st.container(border=True, gap="xsmall")):
            guess = ask_for_guess()
    with figure:
        if outcome := _outcome_of(setup):
            if guess:
                prediction.markdown(judge_guess(guess, outcome))
            st.markdown(headline(outcome))
            show_parts(outcome)
            show_where(outcome)
        else:
            show_variants(PARTS)


def effects_step(write_address: WriteAddress) -> None:
    words, figure = st.columns(2, gap="large")
    setup = _folded_inputs(write_address)
    run_if_never_run(setup)
    with words:
        prose(t("experiments.effects.intro"))
    with figure:
        outcome = _outcome_of(setup)
    if outcome is None:
        figure.markdown(t("experiments.press_run"))
        return
    tests = {question: test for question, test in outcome.tests.items() if question != "printed"}
    with figure:
        show_differences(outcome, tests)
        st.caption(t("experiments.effects.rows"))
    with words:
        task(t("experiments.effects.task"))
        show_small_findings(outcome, tests.values())


def _show_study(outcome: Outcome) -> None:
    kind = outcome.setup.kind
    words, figure = st.columns([2, 3], gap="large")
    with words:
        if kind == "ablation" and "printed" in outcome.tests:
            st.markdown(verdict(outcome, outcome.tests["printed"]))
        st.markdown(headline(outcome))
        if kind == "sweep":
            prose(t("experiments.sweep.notes"))
            offer_trial(outcome)
        elif kind == "compare":
            st.markdown(counts(outcome))
        for limit in ("generations", "time_limit"):
            if limit in outcome.setup.settings:
                st.caption(t(f"experiments.caution.{limit}"))
    with figure:
        (show_sweep if kind == "sweep" else show_comparison)(outcome)
    on_effects_step = [test for question, test in outcome.tests.items() if kind == "ablation" and question != "printed"]
    show_small_findings(outcome, [test for test in outcome.tests.values() if test not in on_effects_step])
    show_numbers(outcome)
    show_exports(outcome)


def whole_study(kind: str, write_address: WriteAddress) -> None:
    """Off the path: every input, chart, table and export."""
    keep_outcome(kind)
    setup = study_inputs(kind)
    address = write_address(setup)
    if outcome := _outcome_of(setup):
        _show_study(outcome)
    else:
        prose(t(f"experiments.{kind}.intro"))
    if kind == "ablation":
        with st.expander(t("experiments.ablation.variants")) if outcome else st.container():
            show_variants()
            prose(t("experiments.ablation.notes"))
    if OWN in setup.design["instances"] and not link_data([OWN]):
        st.caption(t("app.link.too_large"))
    else:
        fold = st.expander(t("experiments.link"), icon=":material/link:", key="experiments_link", on_change="rerun")
        if fold.open:  # a code box makes the browser fetch half a megabyte
            fold.code(address, language=None, wrap_lines=True)


STUDY_STEPS: dict[str, Callable[[WriteAddress], None]] = {
    "ablation": ablation_step,
    "effects": effects_step,
    "variants": partial(whole_study, "ablation"),
    "sweep": partial(whole_study, "sweep"),
    "compare": partial(whole_study, "compare"),
}

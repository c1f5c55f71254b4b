"""Three kinds of study: a guided ablation, a parameter sweep, and a free comparison."""

from functools import partial

import streamlit as st

from iwdcore.studies._statistics import Contrast
from iwdcore.ui.experiments._exports import show_exports
from iwdcore.ui.experiments._headline import headline
from iwdcore.ui.experiments._inputs import study_inputs
from iwdcore.ui.experiments._keeping import keep_outcome
from iwdcore.ui.experiments._luck import RACES, luck_section, races_shown
from iwdcore.ui.experiments._repeats import show_small_findings
from iwdcore.ui.experiments._results import show_comparison, show_sweep, show_tests, tests_of
from iwdcore.ui.experiments._setup import KINDS, adopt_link
from iwdcore.ui.experiments._work import ask_to_run, carry_out, is_current
from iwdcore.ui.frame.base._language import t
from iwdcore.ui.frame.base._option_labels import option_labels
from iwdcore.ui.frame.shell._page import next_page_link, start_page
from iwdcore.ui.frame.state._address import incoming_link, write_address
from iwdcore.ui.frame.state._instances import OWN, link_data
from iwdcore.ui.frame.state._store import keep, one_of
from iwdcore.ui.frame.teaching._predictions import revise_prediction
from iwdcore.ui.frame.teaching._vote_panel import offer_vote
from iwdcore.ui.frame.widgets._fresh_seeds import fresh_seeds_button
from iwdcore.ui.frame.widgets._verdict import finding

GUESSES = ("better", "not_found", "worse")


def start_on_guess() -> None:
    if not st.session_state.get("experiments.ablation.kept"):
        ask_to_run("ablation")


def ask_for_guess() -> str | None:
    """The right answer is not known beforehand: the runs that follow decide it."""
    keep("experiments.guess", one_of(GUESSES))
    question, options = t("experiments.guess.question"), {guess: t(f"experiments.guess.{guess}") for guess in GUESSES}
    guess = st.radio(
        f"**{t('app.predict')}** {question}",
        GUESSES,
        format_func=option_labels("experiments.guess", GUESSES, options.__getitem__),
        index=None,
        horizontal=True,
        key="experiments.guess",
        on_change=start_on_guess,
        persist_state="session",
    )
    offer_vote("experiments.guess", question, list(options.values()))
    return guess


def answer(guess: str, soil: Contrast) -> str:
    if soil.finding not in GUESSES:
        return finding(soil)
    options, right = [t(f"experiments.guess.{each}") for each in GUESSES], GUESSES.index(soil.finding)
    revise_prediction("experiments.guess", t("experiments.guess.question"), options, GUESSES.index(guess), right)
    mark = t("app.right") if guess == soil.finding else t("app.wrong", answer=options[right])
    return f"{mark} {finding(soil)}"


start_page("experiments")
with incoming_link() as link:
    if link:
        adopt_link(link)
        st.session_state["experiments.luck"] = link.number("luck", RACES) if "luck" in link else 0
st.session_state.setdefault("experiments.study", KINDS[0])
with st.container(horizontal=True, horizontal_alignment="distribute", vertical_alignment="center"):
    kind = st.segmented_control(
        t("experiments.study"),
        KINDS,
        format_func={kind: t(f"experiments.{kind}.name") for kind in KINDS}.__getitem__,
        key="experiments.study",
        required=True,
        label_visibility="collapsed",
        persist_state="session",
        wrap=True,
    )
    assert kind is not None
    fresh_seeds_button(f"experiments.{kind}", then=partial(ask_to_run, kind), help=t("experiments.fresh_help"))
keep_outcome(kind)
setup = study_inputs(kind)
data = link_data(setup.design["instances"])
address = write_address(setup.query() | ({"luck": races_shown()} if races_shown() else {}) | data)

guess = None
if kind == "ablation":
    lead = st.empty()
    prediction = st.container(border=True, gap="xsmall")
    with prediction:
        guess = ask_for_guess()
outcome = carry_out(setup)

if outcome is None:
    if kind == "ablation":
        lead.markdown(t("experiments.ablation.lead"))
    st.markdown(t(f"experiments.{kind}.intro"))
else:
    if not is_current(outcome, setup):
        st.info(t("experiments.stale"), icon=":material/history:")
    if outcome.partial:
        done, total = len(outcome.runs), outcome.study.size
        st.warning(t("experiments.partial", done=done, total=total), icon=":material/pause_circle:")
if outcome and len(outcome.runs):
    tests = tests_of(outcome)
    if guess:
        prediction.markdown(answer(guess, tests[0]))
    st.markdown(headline(outcome, tests))
    if kind == "sweep":
        show_sweep(outcome)
    else:
        show_comparison(outcome, tests)
    for limit in ("generations", "time_limit"):
        if limit in outcome.setup.settings:
            st.caption(t(f"experiments.caution.{limit}"))
    if kind == "ablation":
        st.expander(t("experiments.ablation.variants")).markdown(t("experiments.ablation.intro"))
    show_small_findings(outcome, tests)
    if kind == "ablation":
        luck_section()
        st.expander(t("experiments.ablation.why")).markdown(t("experiments.ablation.notes"))
    if tests:
        show_tests(outcome, tests)
    show_exports(outcome, tests)
elif kind == "ablation" and races_shown():
    luck_section()

if OWN in setup.design["instances"] and not data:
    st.caption(t("app.link.too_large"))
else:
    with st.expander(t("experiments.link"), icon=":material/link:"):
        st.code(address, language=None, wrap_lines=True)
next_page_link()
